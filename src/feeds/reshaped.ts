import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { describeInterval, isIntraday, lengthOf, type TimeFrame } from '../time/timeframe.js';
import { BarGrower } from './bar-grower.js';
import type { CorporateAction, LoadedFeed, Outlook } from './bars.js';
import { DataFeed, type SourceChange } from './data-feed.js';
import { groupBars, type Grouping, type Groups } from './grouping.js';
import { groupingOf, type ResampleOptions } from './resample-options.js';

/** Longer bars, with the source bars that they are made of. */
export interface Reshaping {
  readonly source: LoadedFeed;
  readonly groups: Groups;
  readonly feed: LoadedFeed;
}

/** A feed whose bars are made of a source's shorter ones. */
export abstract class ReshapedFeed extends DataFeed {
  readonly grouping: Grouping;
  private readonly made = new WeakMap<LoadedFeed, Reshaping>();

  constructor(
    readonly source: DataFeed,
    readonly options: ResampleOptions,
  ) {
    super(source.name);
    this.grouping = groupingOf(options);
  }

  // These need no bars, which depend on the run's rules and calendar.
  get timeframe(): TimeFrame {
    return this.grouping.timeframe;
  }

  get compression(): number {
    return this.grouping.compression;
  }

  get warnings(): readonly string[] {
    return this.source.warnings;
  }

  get files(): readonly string[] {
    return this.source.files;
  }

  sources(): LoadedFeed[] {
    return this.source.sources();
  }

  addfilter(): never {
    throw new BacktestError('A resampled or replayed feed takes no filter. Add the filter to its source.');
  }

  reshape(outlook?: Outlook): Reshaping {
    const source = this.source.lend(outlook);
    const { anchored, timeframe } = this.grouping;
    // Only a run knows whether its calendar has the hours.
    if (
      outlook &&
      anchored &&
      isIntraday(timeframe) &&
      source.session.start === 0 &&
      !source.session.calendar
    ) {
      throw new BacktestError(
        `The feed "${this.source.name}" has no session to count bars from. Give it a sessionstart (--sessionstart).`,
      );
    }
    if (!this.made.has(source)) this.made.set(source, this.make(source));
    return this.made.get(source)!;
  }

  load(outlook?: Outlook): LoadedFeed {
    return this.reshape(outlook).feed;
  }

  protected read(): LoadedFeed {
    return this.load();
  }

  protected remade(change: SourceChange): DataFeed {
    return Reflect.construct(this.constructor, [this.source.rebuilt(change), this.options]) as DataFeed;
  }

  private make(source: LoadedFeed): Reshaping {
    const { grouping } = this;
    const { timeframe, compression } = grouping;
    if (timeframe !== 'Ticks' && lengthOf(grouping) < lengthOf(source)) {
      throw new BacktestError(
        `The feed "${this.source.name}" has bars of ${describeInterval(source)}, which cannot be split into ` +
          `bars of ${describeInterval(grouping)}. Choose a longer timeframe, or load shorter bars.`,
      );
    }
    const groups = groupBars(source, grouping);
    const grower = new BarGrower(source, groups.starts);
    for (let i = 0; i < source.bars.time.length; i++) grower.take(i);
    grower.bars.time.set(groups.stamps);
    const feed = {
      ...source,
      timeframe,
      compression,
      bars: grower.bars,
      actions: actionsOn(groups, source),
      // Only these can end at midnight.
      openStamped: source.openStamped && (isIntraday(timeframe) || grouping.keepsTime),
      stampHint: undefined,
      inSteps: false,
    };
    return { source, groups, feed };
  }
}

/** The feeds that one is made from, nearest first. */
export function sourcesOf(feed: DataFeed): DataFeed[] {
  return feed instanceof ReshapedFeed ? [feed.source, ...sourcesOf(feed.source)] : [];
}

/** Each action falls on the longer bar that has its source bar, whatever time that is stamped with. */
function actionsOn({ starts, stamps }: Groups, { actions, bars }: LoadedFeed): CorporateAction[] {
  return actions.flatMap((action) => {
    const bar = firstAtLeast(bars.time, action.time);
    return bar < bars.time.length ? { ...action, time: stamps[firstAtLeast(starts, bar + 1) - 1] } : [];
  });
}

/** Delivers each longer bar once it is complete. */
export class ResampledFeed extends ReshapedFeed {}

/** Steps once per source bar, growing the current longer bar in place. */
export class ReplayedFeed extends ReshapedFeed {
  constructor(source: DataFeed, options: ResampleOptions) {
    super(source, options);
    if (options.detail)
      throw new BacktestError("A replay's orders meet each source bar already. Leave detail (--detail) out.");
  }
}
