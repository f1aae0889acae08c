import { firstAtLeast } from '../base/search.js';
import type { Playback } from '../feeds/playback.js';
import type { Tape } from '../feeds/tape.js';
import { periodEnder } from '../time/periods.js';
import { DAY, lengthOf } from '../time/timeframe.js';

/** Tells each playback how to know that it has ended. */
export function watchEndings(playbacks: readonly Playback[], time: { readonly now: number }): void {
  if (playbacks.length < 2) return;
  const endings = new Endings(playbacks.map(({ tape }) => tape));
  const shown = new Set(playbacks.map(({ tape }) => tape.bars));
  for (const playback of playbacks) {
    const { traded, alternative = traded } = playback;
    // A feed that is made from another of the run ends with it.
    const judged = lengthOf(alternative.feed) < lengthOf(traded.feed) ? alternative : traded;
    const tape = shown.has(judged.bars) ? judged : playback.tape;
    let endsAt: number | undefined;
    playback.hasEnded = () => tape.exhausted && time.now >= (endsAt ??= endings.of(tape));
  }
}

/** Finds when the market shows that it has gone on without a feed. */
class Endings {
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
