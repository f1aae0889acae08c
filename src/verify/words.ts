import { formatNumber } from '../base/text.js';
import type { Check } from '../report/html/model/verdict.js';

/** What a check says. The verdict adds its name, and writes a figure that is not finite as null. */
export type Finding = Omit<Check, 'name'>;

export function skipped(message: string): Finding {
  return { status: 'skipped', message, figures: {} };
}

export function percent(fraction: number, decimals = 0): string {
  return `${formatNumber(100 * fraction, decimals)} %`;
}

/** A percentage with two decimals, or as many more as it takes to show a digit of it. */
export function finePercent(fraction: number): string {
  return percent(fraction, Math.min(8, Math.max(2, -Math.floor(Math.log10(Math.abs(100 * fraction) || 1)))));
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** Joins those that there are. */
export function sentences(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
