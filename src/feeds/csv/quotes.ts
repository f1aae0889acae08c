import { TENS } from '../../money/money.js';
import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';

/**
 * Makes the close of a table of bids and asks their middle, and says whether it did. A tick may
 * leave out the side that has not changed, so each side counts as last known.
 */
export function settleQuotes(draft: Draft, { close: chosen }: ReadOptions): boolean {
  const { columns, lines, wall } = draft;
  const [bid, ask] = [columns.get('bid'), columns.get('ask')];
  if (lines.has('close') || chosen !== undefined || !bid || !ask) return false;
  const close = new Float64Array(wall.length).fill(NaN);
  const newestFirst = wall[0] > wall[wall.length - 1];
  let [lastBid, lastAsk] = [NaN, NaN];
  for (let i = 0; i < close.length; i++) {
    const bar = newestFirst ? close.length - 1 - i : i;
    // A side of 0 is one with no quote.
    lastBid = bid[bar] || lastBid;
    lastAsk = ask[bar] || lastAsk;
    if (bid[bar] || ask[bar]) close[bar] = middleOf(lastBid, lastAsk);
  }
  columns.set('close', close);
  draft.note(`the prices are the middle of ${draft.labelOf('bid')} and ${draft.labelOf('ask')}.`);
  return true;
}

/** Rounded to 14 digits, so that the middle of two decimals is a decimal. */
function middleOf(bid: number, ask: number): number {
  const middle = (bid + ask) / 2;
  const scale = TENS[14 - Math.ceil(Math.log10(Math.abs(middle)))];
  return scale ? Math.round(middle * scale) / scale : middle;
}
