import { firstAtLeast } from '../base/search.js';
import type { Tape } from '../feeds/tape.js';
import { periodEnder } from '../time/periods.js';
import { DAY, lengthOf } from '../time/timeframe.js';

/** Finds when the market shows that it has gone on without a feed. */
export class Endings {
  private readonly known = new Map<string, number>();

  constructor(private readonly tapes: readonly Tape[]) {}

  /** The first moment at which bars no longer than the tape's own reach a later day, or the end of a later period. */
  of({ feed, bars, hours }: Tape): number {
    const length = lengthOf(feed);
    const lastDay = hours.dateOf(bars.time.at(-1)!);
    const key = `${length} ${lastDay}`;
    if (this.known.has(key)) return this.known.get(key)!;

    const period = { timeframe: feed.timeframe, compression: 1 };
    const long = length >= 7 * DAY && feed.timeframe !== 'Days' && feed.timeframe !== 'NoTimeFrame';
    const after = long ? periodEnder(period) : (day: number) => day + DAY;
    const nextDay = after(lastDay);
    let lastPeriod = nextDay;
    for (let count = 1; long && count < feed.compression; count++) lastPeriod = after(lastPeriod);
    const closingDay = long ? hours.lastTradingDay(lastPeriod, period) : nextDay;

    let first = Infinity;
    for (const other of this.tapes) {
      const otherLength = lengthOf(other.feed);
      if (otherLength > length) continue;
      const day = otherLength === length ? nextDay : closingDay;
      const bar = firstAtLeast(other.bars.time, other.hours.zone.toEpoch(day));
      if (bar < other.arrivals.length) first = Math.min(first, other.arrivals[bar]);
    }
    this.known.set(key, first);
    return first;
  }
}
