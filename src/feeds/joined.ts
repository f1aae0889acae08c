import type { DateTime } from 'luxon';
import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { describeInterval, lengthOf } from '../time/timeframe.js';
import { concatBars, type LoadedFeed, sliceBars } from './bars.js';
import { DataFeed } from './data-feed.js';

/** The options of `rolloverdata`. Without `checkdate`, a contract is followed until its bars end. */
export interface RolloverOptions {
  /** The new feed's name. Default: the first contract's. */
  name?: string;
  /** Whether the roll may happen on this bar of the current contract. */
  checkdate?: (when: DateTime, current: DataFeed) => boolean;
  /** Where `checkdate` allows it, whether the roll happens, such as once the next contract has more volume. */
  checkcondition?: (current: DataFeed, next: DataFeed) => boolean;
}

/** Several feeds, one after another. Prices are not adjusted at the joins. */
export class JoinedFeed extends DataFeed {
  constructor(
    private readonly parts: readonly DataFeed[],
    private readonly options: RolloverOptions,
  ) {
    super(parts[0].name);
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
    const loaded = this.parts.map((part) => part.lend());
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
      const to = this.rollIndex(position, from);
      if (from === bars.time.length) {
        warnings.push(
          `Feed ${position + 1} of "${this.name}" was not used, as it ends too early. Join feeds oldest first.`,
        );
      } else since = bars.time[to] ?? bars.time[to - 1] + 1;
      return {
        bars: sliceBars(bars, from, to),
        actions: actions.filter(({ time }) => time >= start && time < since),
      };
    });
    const bars = concatBars(pieces.map((piece) => piece.bars));
    return { ...loaded[0], bars, actions: pieces.flatMap((piece) => piece.actions), warnings };
  }

  /** The first bar of a part, from `from` on, that the next part delivers instead. */
  private rollIndex(position: number, from: number): number {
    const { checkdate, checkcondition } = this.options;
    const [current, next] = this.parts.slice(position);
    const { time } = current.load().bars;
    if (!next || !checkdate) return time.length;
    const playbacks = [current.rewind(false), next.rewind(false)];
    for (let index = from; index < time.length; index++) {
      for (const playback of playbacks) {
        do playback.advanceTo(time[index]);
        while (playback.clock.moved);
      }
      if (next.length === 0 || !checkdate(current.datetime.datetime(), current)) continue;
      if (checkcondition?.(current, next) ?? true) return index;
    }
    return time.length;
  }
}
