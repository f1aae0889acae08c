import type { DateTime } from 'luxon';
import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { requireBoolean } from '../checks/values.js';
import { describeInterval, lengthOf } from '../time/timeframe.js';
import { type Bars, concatBars, type Join, type LoadedFeed, type Outlook, sliceBars } from './bars.js';
import { DataFeed } from './data-feed.js';
import { Playback } from './playback.js';

/** The options of `rolloverdata`. Without `checkdate`, a contract is followed until its bars end. */
export interface RolloverOptions {
  /** The new feed's name. Default: the first contract's. */
  name?: string;
  /** Whether the roll may happen on this bar of the current contract. */
  checkdate?: (when: DateTime, current: DataFeed) => boolean;
  /** Where `checkdate` allows it, whether the roll happens, such as once the next contract has more volume. */
  checkcondition?: (current: DataFeed, next: DataFeed) => boolean;
  /** Whether a position is closed in the old contract and reopened in the new, so that the gap is no profit. */
  roll?: boolean;
}

/** Several feeds, one after another. Prices are not adjusted at the joins. */
export class JoinedFeed extends DataFeed {
  private readonly made: { parts: readonly LoadedFeed[]; feed: LoadedFeed }[] = [];

  /** `contracts` says that the parts are different contracts, and not perhaps the files of one symbol. */
  constructor(
    private readonly parts: readonly DataFeed[],
    private readonly options: RolloverOptions,
    private readonly contracts: boolean,
  ) {
    super(parts[0].name);
    requireBoolean('roll', options.roll ?? false);
    if (options.checkcondition && !options.checkdate) {
      throw new BacktestError(
        'checkcondition is asked only where checkdate allows a roll. Add checkdate: () => true.',
      );
    }
  }

  get files(): readonly string[] {
    return this.parts.flatMap((part) => part.files);
  }

  protected read(): LoadedFeed {
    return this.unfiltered();
  }

  protected unfiltered(outlook?: Outlook): LoadedFeed {
    const parts = this.parts.map((part) => part.lend(outlook));
    let known = this.made.find((each) => each.parts.every((part, i) => part === parts[i]));
    if (!known) this.made.push((known = { parts, feed: this.join(parts) }));
    return known.feed;
  }

  private join(loaded: readonly LoadedFeed[]): LoadedFeed {
    const odd = loaded.findIndex((part) => lengthOf(part) !== lengthOf(loaded[0]));
    if (odd > 0) {
      throw new BacktestError(
        `Feeds with bars of ${describeInterval(loaded[0])} and ${describeInterval(loaded[odd])} cannot be joined. ` +
          'Give them the same timeframe and compression.',
      );
    }
    let since = -Infinity;
    const warnings = loaded.flatMap((part) => part.warnings);
    const pieces = loaded.map(({ bars, actions }, position) => {
      const start = since;
      const from = firstAtLeast(bars.time, start);
      const to = this.rollIndex(loaded, position, from);
      if (from === bars.time.length) {
        warnings.push(
          `Feed ${position + 1} of "${this.name}" was not used, as it ends too early. Join feeds oldest first.`,
        );
      } else since = bars.time[to] ?? bars.time[to - 1] + 1;
      return {
        whole: bars,
        bars: sliceBars(bars, from, to),
        actions: actions.filter(({ time }) => time >= start && time < since),
      };
    });
    const used = pieces.filter((piece) => piece.bars.time.length > 0);
    return {
      ...loaded[0],
      bars: concatBars(pieces.map((piece) => piece.bars)),
      actions: pieces.flatMap((piece) => piece.actions),
      joins: used.slice(1).flatMap((piece, i) => this.joinOf(used[i].bars, piece.bars, piece.whole)),
      madeUp: loaded.flatMap((part) => part.madeUp ?? []),
      warnings,
      notes: loaded.flatMap((part) => part.notes ?? []),
    };
  }

  /** `whole` is the new part with the bars that are not played. */
  private joinOf(old: Bars, played: Bars, whole: Bars): Join[] {
    const lastTime = old.time.at(-1)!;
    const oldPrice = old.columns.close.at(-1)!;
    const overlap = firstAtLeast(whole.time, lastTime + 1) - 1;
    const newPrice = overlap < 0 ? whole.columns.open[0] : whole.columns.close[overlap];
    const twoPrices = whole.time[overlap] === lastTime && newPrice !== oldPrice;
    if (!this.contracts && !twoPrices) return [];
    return [{ time: played.time[0], oldPrice, newPrice, roll: this.options.roll ?? false }];
  }

  /** The first bar of a part, from `from` on, that the next part delivers instead. */
  private rollIndex(loaded: readonly LoadedFeed[], position: number, from: number): number {
    const { checkdate, checkcondition } = this.options;
    const [current, next] = this.parts.slice(position);
    const { time } = loaded[position].bars;
    if (!next || !checkdate) return time.length;
    const playbacks = loaded.slice(position, position + 2).map((part) => new Playback(part));
    const restores = [current.attach(playbacks[0]), next.attach(playbacks[1])];
    try {
      for (let index = from; index < time.length; index++) {
        for (const playback of playbacks) {
          do playback.advance(time, index);
          while (playback.clock.moved);
        }
        if (next.length === 0 || !checkdate(current.datetime.datetime(), current)) continue;
        if (checkcondition?.(current, next) ?? true) return index;
      }
      return time.length;
    } finally {
      for (const restore of restores) restore();
    }
  }
}
