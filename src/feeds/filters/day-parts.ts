import { BacktestError } from '../../base/errors.js';
import { mustBe, requireNonNegative } from '../../checks/values.js';
import { DAY, lengthOf } from '../../time/timeframe.js';
import { TradingHours } from '../../time/trading-hours.js';
import { type Bar, blankLike } from '../bar-rows.js';
import { EFFECT, Filter, type FilterEffect } from '../filter.js';

function flatAt(bar: Bar, price: number, volume: number): Bar {
  return { ...bar, open: price, high: price, low: price, close: price, volume };
}

/** Delivers each daily bar as two: its open, high and low at the session's start, and its close at the end. */
export class DaySplitter_Close extends Filter<typeof DaySplitter_Close> {
  /** `closevol` is the share of the volume that goes with the close. */
  static params = { closevol: 0.5 };
  /** @internal */
  readonly [EFFECT]: FilterEffect = {
    warning:
      "DaySplitter_Close shows each day's high and low at its start, before they happen. " +
      'To act at the open without that, use DayStepsFilter or cheat_on_open.',
  };

  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    const { closevol } = this.p;
    if (requireNonNegative('closevol', closevol) > 1)
      throw mustBe('closevol', 'a fraction from 0 to 1', closevol);
    if (lengthOf(this.feed) !== DAY)
      throw new BacktestError('DaySplitter_Close splits daily bars. Load such bars.');
    const { tz, sessionstart: start, sessionend: end } = this.feed;
    const hours = new TradingHours({ tz, start, end });
    for (const bar of bars) {
      const volume = Math.floor(bar.volume * (1 - closevol));
      const datetime = hours.open(hours.dateOf(bar.datetime));
      yield { ...bar, datetime, close: (bar.open + bar.high + bar.low) / 3, volume, openinterest: 0 };
      yield flatAt(bar, bar.close, bar.volume - volume);
    }
  }
}

/** Delivers each bar in two steps, growing in place as under replay: first its open alone, then all of it. */
export class DayStepsFilter extends Filter {
  /** @internal */
  readonly [EFFECT]: FilterEffect = { inSteps: true };

  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    for (const bar of bars) {
      // Extra columns are known only with the whole bar.
      yield { ...flatAt(blankLike(bar), bar.open, 0), datetime: bar.datetime, openinterest: 0 };
      yield bar;
    }
  }
}
