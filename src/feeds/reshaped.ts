import { BacktestError } from '../base/errors.js';
import { describeInterval, lengthOf } from '../time/timeframe.js';
import { BarGrower } from './bar-grower.js';
import type { LoadedFeed, Outlook } from './bars.js';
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
    if (grouping.anchored && source.session.start === 0 && !source.session.calendar) {
      throw new BacktestError(
        `The feed "${this.source.name}" has no session to count bars from. Give it a sessionstart (--sessionstart).`,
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
      stampHint: undefined,
      inSteps: false,
    };
    return { source, groups, feed };
  }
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
