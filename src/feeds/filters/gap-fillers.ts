import { BacktestError } from '../../base/errors.js';
import { DAY, isIntraday, lengthOf } from '../../time/timeframe.js';
import { END_OF_DAY, startOfDay } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import { type Bar, blankLike } from '../bar-rows.js';
import { EFFECT, Filter, type FilterEffect } from '../filter.js';

const FILL_PARAMS = { fill_price: null as number | null, fill_vol: NaN, fill_oi: NaN };

function flatBar(datetime: number, price: number, { fill_vol, fill_oi }: Readonly<typeof FILL_PARAMS>): Bar {
  return {
    datetime,
    open: price,
    high: price,
    low: price,
    close: price,
    volume: fill_vol,
    openinterest: fill_oi,
  };
}

/** Adds the missing intraday bars of each session, flat at the last close or at `fill_price`. */
export class SessionFiller extends Filter<typeof SessionFiller> {
  static params = { ...FILL_PARAMS, skip_first_fill: true };
  /** @internal */
  readonly [EFFECT]: FilterEffect = { makesUp: 'bars' };

  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    const { timeframe, sessionstart, sessionend } = this.feed;
    if (!isIntraday(timeframe) || timeframe === 'Ticks') {
      throw new BacktestError(
        'SessionFiller fills bars of seconds or minutes. For daily bars, use CalendarDays.',
      );
    }
    if (sessionstart >= sessionend) {
      throw new BacktestError('SessionFiller needs a session within one day. Choose a tz in which it is.');
    }
    let previous: Bar | undefined;
    for (const bar of bars) {
      const price = this.p.fill_price ?? previous?.close ?? bar.open;
      const since = previous?.datetime ?? (this.p.skip_first_fill ? bar.datetime : -Infinity);
      for (const time of this.slots(since, bar.datetime)) {
        // The first bar decides which lines the feed has.
        yield { ...(!previous && blankLike(bar)), ...flatBar(time, price, this.p) };
      }
      yield (previous = bar);
    }
  }

  /** The times of the bars missing between two instants, in the sessions of those two. */
  private *slots(since: number, until: number): Iterable<number> {
    const { tz, sessionstart, sessionend, stamp } = this.feed;
    const zone = Zone.named(tz);
    const length = lengthOf(this.feed);
    const days = [since, until].filter(Number.isFinite).map((time) => startOfDay(zone.toWall(time)));
    for (const day of new Set(days)) {
      // A bar that is known by its end cannot end as the session starts, but it can at the next midnight.
      const byEnd = stamp === 'open';
      const close = zone.lastEpoch(day + sessionend) + Number(byEnd && sessionend === END_OF_DAY);
      const first = zone.toEpoch(day + sessionstart) + (byEnd ? length : 0);
      for (let time = Math.max(since + length, first); time < until && time <= close; time += length)
        yield time;
    }
  }
}

/** Adds the missing calendar days, flat at the last close, at `fill_price`, or with −1 at the last midpoint. */
export class CalendarDays extends Filter<typeof CalendarDays> {
  static params = FILL_PARAMS;
  /** @internal */
  readonly [EFFECT]: FilterEffect = { makesUp: 'bars' };

  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    if (lengthOf(this.feed) !== DAY) {
      throw new BacktestError('CalendarDays fills daily bars. For intraday bars, use SessionFiller.');
    }
    const zone = Zone.named(this.feed.tz);
    let previous: Bar | undefined;
    for (const bar of bars) {
      if (previous) {
        const { fill_price } = this.p;
        const price = fill_price === -1 ? (previous.high + previous.low) / 2 : fill_price || previous.close;
        const today = startOfDay(zone.toWall(bar.datetime));
        for (let wall = zone.toWall(previous.datetime) + DAY; wall < today; wall += DAY) {
          yield flatBar(zone.lastEpoch(wall), price, this.p);
        }
      }
      yield (previous = bar);
    }
  }
}
