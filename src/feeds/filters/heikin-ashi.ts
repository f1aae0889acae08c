import type { Bar } from '../bar-rows.js';
import { EFFECT, Filter, type FilterEffect } from '../filter.js';

/** Replaces each bar with its Heikin-Ashi candle. Orders then fill at these averages, which nobody could trade. */
export class HeikinAshi extends Filter {
  /** @internal */
  readonly [EFFECT]: FilterEffect = { makesUp: 'prices' };

  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    let previous: Bar | undefined;
    for (const bar of bars) {
      const body = previous ?? bar;
      const open = (body.open + body.close) / 2;
      const close = (bar.open + bar.high + bar.low + bar.close) / 4;
      const [high, low] = previous
        ? [Math.max(open, close, bar.high), Math.min(open, close, bar.low)]
        : [bar.high, bar.low];
      yield (previous = { ...bar, open, high, low, close });
    }
  }
}
