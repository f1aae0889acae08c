import { requireKeys, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import {
  describeInterval,
  type Interval,
  lengthOf,
  requireTimeFrame,
  type TimeFrame,
} from '../time/timeframe.js';
import { BarGrower } from './bar-grower.js';
import { type LoadedFeed, sliceBars } from './bars.js';
import { DataFeed } from './data-feed.js';
import { groupBars, type Groups } from './grouping.js';
import { Playback } from './playback.js';

/** The options of `resampledata` and `replaydata`. */
export interface ResampleOptions {
  /** The unit of the new bars. Default: days. */
  timeframe?: TimeFrame;
  /** Units per new bar. Default: 1. */
  compression?: number;
  /** The new feed's name. Default: the source's. */
  name?: string;
}

/** A feed whose bars are made of a source's shorter ones. */
abstract class ReshapedFeed extends DataFeed {
  private readonly interval: Interval;
  protected groups!: Groups;

  constructor(
    protected readonly source: DataFeed,
    options: ResampleOptions,
  ) {
    super(source.name);
    requireKeys('option for resampling', options, ['timeframe', 'compression', 'name']);
    const timeframe = requireTimeFrame(options.timeframe ?? 'Days');
    if (timeframe === 'Ticks' || timeframe === 'NoTimeFrame') {
      throw new BacktestError(
        `Bars cannot be resampled to ${timeframe}. Choose a timeframe from Seconds to Years.`,
      );
    }
    this.interval = { timeframe, compression: requireWhole('compression', options.compression ?? 1) };
  }

  get files(): readonly string[] {
    return this.source.files;
  }

  addfilter(): never {
    throw new BacktestError('A resampled or replayed feed takes no filter. Add the filter to its source.');
  }

  protected read(): LoadedFeed {
    const source = this.source.lend();
    if (lengthOf(this.interval) < lengthOf(source)) {
      throw new BacktestError(
        `The feed "${this.source.name}" has bars of ${describeInterval(source)}, which cannot be split into ` +
          `bars of ${describeInterval(this.interval)}. Choose a longer timeframe, or load shorter bars.`,
      );
    }
    this.groups = groupBars(source, this.interval);
    const grower = new BarGrower(source, this.groups.starts);
    for (let i = 0; i < source.bars.time.length; i++) grower.take(i);
    grower.bars.time.set(this.groups.stamps);
    return { ...source, ...this.interval, bars: grower.bars };
  }
}

/** Delivers each longer bar once it is complete. */
export class ResampledFeed extends ReshapedFeed {
  protected play(besideFaster: boolean): Playback {
    const feed = this.load();
    const arrivals = Float64Array.from(this.groups.completions);
    const { time } = this.source.load().bars;
    if (besideFaster) {
      const count = spreadOver(time, arrivals);
      return new Playback(feed, arrivals.subarray(0, count), sliceBars(feed.bars, 0, count));
    }
    const last = arrivals.length - 1;
    if (Number.isNaN(arrivals[last])) arrivals[last] = Math.max(feed.bars.time[last], time.at(-1)!);
    return new Playback(feed, arrivals);
  }
}

/**
 * After a gap, one source bar can complete two periods. The second then waits for the next source bar, since a step
 * of its own would play that source bar twice. Gives the number of bars that arrive at all.
 */
function spreadOver(sourceTimes: Float64Array, arrivals: Float64Array): number {
  for (let i = 0; i < arrivals.length; i++) {
    if (arrivals[i] <= arrivals[i - 1])
      arrivals[i] = sourceTimes[firstAtLeast(sourceTimes, arrivals[i - 1] + 1)] ?? NaN;
    if (Number.isNaN(arrivals[i])) return i;
  }
  return arrivals.length;
}

/** Steps once per source bar, growing the current longer bar in place. */
export class ReplayedFeed extends ReshapedFeed {
  protected play(): Playback {
    const feed = this.load();
    return new Replay(feed, this.source.load(), this.groups.starts);
  }
}

class Replay extends Playback {
  private readonly grower: BarGrower;

  constructor(feed: LoadedFeed, source: LoadedFeed, starts: readonly number[]) {
    const grower = new BarGrower(source, starts);
    const { time } = source.bars;
    super(
      feed,
      time,
      source.bars,
      grower.bars,
      Float64Array.from(starts, (start) => time[start]),
    );
    this.grower = grower;
  }

  protected deliver(tick: number): void {
    this.grower.take(tick);
    this.clock.bar.index = this.grower.index;
  }
}
