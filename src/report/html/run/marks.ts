import type { MarkKind, Marks } from '../model/charts.js';
import { pack } from '../model/packed.js';
import type { MarkedFill } from './played-feed.js';
import { shorten } from './precision.js';

/** Exits come first, as a reversal makes them. */
const KINDS: readonly MarkKind[] = ['win', 'loss', 'trim', 'entry'];

/** A feed's fills by side and kind. `candleOf` takes the feed's length at a fill. */
export function marksOf(fills: readonly MarkedFill[], candleOf: (length: number) => number): Marks[] {
  return KINDS.flatMap((kind) =>
    (['buy', 'sell'] as const).flatMap((side) => {
      const sums = new Map<number, { size: number; amount: number }>();
      for (const { fill, kind: own } of fills) {
        if (own !== kind || fill.size > 0 !== (side === 'buy')) continue;
        const [candle, size] = [candleOf(fill.bar), Math.abs(fill.size)];
        const sum = sums.get(candle) ?? { size: 0, amount: 0 };
        sums.set(candle, { size: sum.size + size, amount: sum.amount + size * fill.price });
      }
      if (sums.size === 0) return [];
      const marks = [...sums].sort(([a], [b]) => a - b);
      return {
        side,
        kind,
        candle: pack(marks.map(([candle]) => candle)),
        size: marks.map(([, { size }]) => shorten(size)),
        price: marks.map(([, { size, amount }]) => shorten(amount / size)),
      };
    }),
  );
}
