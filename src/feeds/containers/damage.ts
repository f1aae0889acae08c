import { BacktestError, messageOf } from '../../base/errors.js';
import { excerpt } from '../csv/other-formats.js';
import { Refusal } from '../csv/refusal.js';

/** Turns whatever a decoder threw into a refusal. `what` reads like "the Parquet file". */
export function asDamage(what: string, error: unknown): unknown {
  const uninstalled = /MODULE_NOT_FOUND/.test(`${(error as NodeJS.ErrnoException | undefined)?.code}`);
  if (error instanceof Refusal || error instanceof BacktestError || uninstalled) return error;
  // A decoder that trips over bad bytes says only what it was doing.
  const tripped = /^(Type|Range)Error$/.test((error as Error).name) || /undefined/.test(messageOf(error));
  const cause = tripped ? '' : ` (${excerpt(messageOf(error))})`;
  return new Refusal(`${what} is damaged or cut off${cause}. Download or save it again.`);
}
