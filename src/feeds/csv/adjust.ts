import type { Draft } from './draft.js';
import { option, Refusal } from './refusal.js';
import { ADJUSTED } from './value-columns.js';

/** Scales each bar's prices so that its close is the adjusted close, and perhaps its volume the other way. */
export function adjustPrices(draft: Draft, volumeToo: boolean): void {
  const { columns } = draft;
  const [close, adjusted] = [columns.get('close')!, columns.get(ADJUSTED)];
  if (!adjusted) {
    throw draft.file.plan.heading.lacking(
      'there is no adjusted close to adjust the prices by.',
      `Name it with ${option('adjcolumn')}, or set adjclose to false (leave out --adjust).`,
    );
  }
  const factors = close.map((price, i) => price / adjusted[i]);
  const bad = factors.findIndex((factor) => !(factor > 0 && factor < Infinity));
  if (bad >= 0) {
    const value = Number.isNaN(adjusted[bad]) ? 'empty' : adjusted[bad];
    throw new Refusal(
      `${draft.labelOf(ADJUSTED)} is ${value} and the close is ${close[bad]}, so the bar cannot be adjusted. Correct the row or remove it.`,
      draft.lineOf(bad),
    );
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
