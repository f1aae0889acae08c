import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';
import { BadRow, option } from './refusal.js';
import { ADJUSTED } from './value-columns.js';

/** Scales each bar's prices so that its close is the adjusted close, and perhaps its volume the other way. */
export function adjustPrices(draft: Draft, options: ReadOptions, volumeToo: boolean): void {
  const { columns } = draft;
  const [close, adjusted] = [columns.get('close')!, columns.get(ADJUSTED)];
  if (!adjusted) {
    throw draft.file.plan.heading.lacking(
      'there is no adjusted close to adjust the prices by.',
      `Name it with ${option('adjcolumn')}, or set adjclose to false (leave out --adjust).`,
    );
  }
  const factors = close.map((price, i) => price / adjusted[i]);
  const isUsable = (factor: number): boolean => factor > 0 && factor < Infinity;
  if (!factors.every(isUsable)) {
    const bad = [...factors.keys()].filter((bar) => !isUsable(factors[bar]));
    draft.reject(bad, options, (bar) => {
      const value = Number.isNaN(adjusted[bar]) ? 'empty' : adjusted[bar];
      const fault = `${draft.labelOf(ADJUSTED)} is ${value} and the close is ${close[bar]}, so the bar cannot be adjusted`;
      return new BadRow(fault, 'Correct the row or remove it.', draft.lineOf(bar));
    });
    return adjustPrices(draft, options, volumeToo);
  }
  for (const name of ['open', 'high', 'low']) {
    // A price equal to the close stays equal to it, or rounding could leave the close outside its bar.
    columns.set(
      name,
      columns.get(name)!.map((price, i) => (price === close[i] ? adjusted[i] : price / factors[i])),
    );
  }
  columns.set('close', adjusted);
  if (volumeToo)
    columns.set(
      'volume',
      columns.get('volume')!.map((volume, i) => volume * factors[i]),
    );
}

/** Rounds some lines as Python does: exact halves go to the even digit. */
export function roundLines({ columns }: Draft, names: readonly string[], decimals: number): void {
  const scale = 10 ** decimals;
  const round = (value: number): number =>
    Math.abs(value * 2 ** (decimals + 1)) % 2 === 1
      ? (2 * Math.round((value * scale) / 2)) / scale
      : +value.toFixed(decimals);
  for (const name of names) columns.set(name, columns.get(name)!.map(round));
}
