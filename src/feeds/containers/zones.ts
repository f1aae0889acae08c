import { BacktestError } from '../../base/errors.js';
import { Zone } from '../../time/zone.js';

/** A zone that a file names, as `Zone` spells it. Nothing for UTC, an abbreviation or an unknown name. */
export function validZone(name: string | null | undefined): string | undefined {
  const spelt = name?.replace(/^(?=[+-]\d)/, 'UTC');
  if (!spelt || !/\/|^UTC[+-](?!00:?00)/.test(spelt)) return undefined;
  try {
    return Zone.named(spelt).name;
  } catch (error) {
    if (error instanceof BacktestError) return undefined;
    throw error;
  }
}
