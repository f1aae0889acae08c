import { inBlocks } from '../../base/blocks.js';
import { formatCount } from '../../base/text.js';
import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';
import { BadRow, option, Refusal } from './refusal.js';
import { PRICES } from './value-columns.js';

/** Adjusted prices stray from their range by rounding. */
const NOISE = 1e-9;
/** From one bar's close to the next one's open. A 3-for-2 split is 1.5, less an ordinary day's move. */
const SUSPECT_JUMP = 1.45;

/** Refuses bars that cannot be right, and warns of those that are unlikely. */
export function checkPrices(draft: Draft, options: ReadOptions): void {
  if (!draft.priced) return;
  const [open, high, low, close, volume] = [...PRICES, 'volume'].map((name) => draft.columns.get(name)!);
  const odd: number[] = [];
  inBlocks(0, close.length, (from, to) => findOddBars([open, high, low, close, volume], from, to, odd));
  const inverted = odd.filter((bar) => high[bar] < low[bar]);
  if (inverted.length > 0) {
    draft.reject(inverted, options, (bar) => highBelowLow(draft, bar, inverted.length, options));
    return checkPrices(draft, options);
  }

  const outside = (price: Float64Array, bar: number): boolean =>
    Math.max(price[bar] - high[bar], low[bar] - price[bar]) > NOISE * Math.abs(price[bar]);
  draft.warnOfFirst(
    odd.filter((bar) => outside(close, bar) || outside(open, bar)),
    (bar) => {
      const which = outside(close, bar) ? `close ${close[bar]}` : `open ${open[bar]}`;
      return `the ${which} is outside the range from the low ${low[bar]} to the high ${high[bar]}.`;
    },
  );
  const lowest = (bar: number): number => Math.min(open[bar], low[bar], close[bar]);
  draft.warnOfFirst(
    odd.filter((bar) => lowest(bar) <= 0),
    (bar) =>
      `a price is at or below zero (${lowest(bar)}), so returns and sizes that rest on it may mean nothing.`,
  );
  draft.warnOfFirst(
    odd.filter((bar) => volume[bar] < 0),
    (bar) => `the volume is negative (${volume[bar]}).`,
  );
  if (options.splits) return;
  draft.warnOfFirst(
    odd.filter(
      (bar) => bar > 0 && lowest(bar) > 0 && lowest(bar - 1) > 0 && isSplitLike(open[bar] / close[bar - 1]),
    ),
    (bar) => {
      const change = (open[bar] / close[bar - 1] - 1) * 100;
      return (
        `the price ${change < 0 ? 'falls' : 'rises'} ${formatCount(Math.abs(change))}% between bars, from ${close[bar - 1]} ` +
        `to ${open[bar]}: possibly an unadjusted split. If so, use adjclose (--adjust) or ${option('splits')}.`
      );
    },
  );
}

/** Adds to `odd` the bars that deserve a closer look. Nearly always there are none, so this one pass is the whole cost. */
function findOddBars(
  [open, high, low, close, volume]: Float64Array[],
  from: number,
  to: number,
  odd: number[],
): void {
  let before = from > 0 ? close[from - 1] : open[0];
  for (let i = from; i < to; i++) {
    const o = open[i];
    const h = high[i];
    const l = low[i];
    const c = close[i];
    const inRange = l > 0 && o >= l && o <= h && c >= l && c <= h && volume[i] >= 0;
    if (!inRange || o > before * SUSPECT_JUMP || o * SUSPECT_JUMP < before) odd.push(i);
    before = c;
  }
}

/** Short of a halving or doubling, only a ratio near 3 for 2 is told from news. */
function isSplitLike(ratio: number): boolean {
  return ratio < 0.55 || ratio > 1.85 || Math.abs(ratio * 1.5 - 1) < 0.03;
}

function highBelowLow(draft: Draft, bar: number, count: number, { skip_bad_rows }: ReadOptions): BadRow {
  const [high, low] = [draft.columns.get('high')!, draft.columns.get('low')!];
  const fault = `the high ${high[bar]} is below the low ${low[bar]}`;
  if (count === 1 || count * (skip_bad_rows ? 2 : 3) <= high.length)
    return new BadRow(fault, 'Correct the row or remove it.', draft.lineOf(bar));
  const rows =
    count === high.length ? 'every row' : `${formatCount(count)} of ${formatCount(high.length)} rows`;
  throw new Refusal(
    `${fault}. That is so on ${rows}, so the columns may be mislabelled or in another order: ` +
      'give their numbers, from 0, with open, high, low and close (--open, --high, --low, --close).',
    draft.lineOf(bar),
  );
}
