import { mustBe } from '../checks/values.js';
import { readTime, type TimeInput } from '../time/time-input.js';
import { DAY } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import { type Bar, collectBars } from './bar-rows.js';
import type { LoadedFeed } from './bars.js';
import { DataFeed } from './data-feed.js';
import { checkFeedOptions, type FeedOptions, rangeOf } from './feed-options.js';
import { loadBars } from './load.js';

/** One bar as `ArrayData` takes it. Any other field that holds a number becomes an extra line. */
export interface BarInput {
  /** An ISO string, a `Date`, a Luxon `DateTime` or epoch milliseconds. */
  datetime: TimeInput | number;
  /** Default: the close. */
  open?: number;
  /** Default: the higher of open and close. */
  high?: number;
  /** Default: the lower of open and close. */
  low?: number;
  close: number;
  /** Default: 0. */
  volume?: number;
  /** Default: 0. */
  openinterest?: number;
}

/** The options of `ArrayData`. */
export interface ArrayOptions<Row extends BarInput = BarInput> extends FeedOptions {
  /** The bars, oldest first. They are read once, up to `todate`, so a generator will do. */
  dataname: Iterable<Row>;
}

/** A feed from an array or any other iterable of bars. */
export class ArrayData<Row extends BarInput = BarInput> extends DataFeed {
  readonly #options: ArrayOptions<Row>;

  constructor(options: ArrayOptions<Row>) {
    checkFeedOptions('ArrayData', options, ['dataname']);
    if (typeof options.dataname !== 'object' || !options.dataname?.[Symbol.iterator]) {
      throw mustBe('The dataname of ArrayData', 'an array or another iterable of bars', options.dataname);
    }
    super(options.name ?? '');
    this.#options = options;
  }

  /** @internal */
  protected read(): LoadedFeed {
    const label = this.name ? `The feed "${this.name}"` : 'ArrayData';
    const walls: number[] = [];
    const offsets: number[] = [];
    const { columns } = collectBars(label, this.#rows(label, walls, offsets));
    const offset = offsets.some(Boolean) ? Float64Array.from(offsets) : offsets[0];
    return loadBars(label, { wall: Float64Array.from(walls), offset, columns }, this.#options);
  }

  /** Yields whole bars, noting each one's time as it was written. */
  *#rows(label: string, walls: number[], offsets: number[]): Generator<Bar> {
    const { dataname, tz, tzinput } = this.#options;
    const zone = Zone.named(tzinput ?? tz);
    const [, last] = rangeOf(this.#options);
    let epoch = -Infinity;
    for (const row of dataname) {
      const { datetime, close, open = close, high, low, volume = 0, openinterest = 0, ...rest } = row ?? {};
      const what = `${label}, bar ${walls.length + 1}: datetime`;
      const { wall, offset } = readTime(what, typeof datetime === 'number' ? new Date(datetime) : datetime);
      if (walls.length > 0 && offsets.length > 0 !== (offset !== undefined)) {
        throw mustBe(
          what,
          `written ${offsets.length ? 'with' : 'without'} a zone, as the first is`,
          datetime,
        );
      }
      epoch = offset === undefined ? zone.toEpoch(wall, epoch) : wall - offset;
      if (epoch > last + DAY && walls.length > 1) return;
      walls.push(wall);
      if (offset !== undefined) offsets.push(offset);
      yield {
        ...Object.fromEntries(Object.entries(rest).filter(([, value]) => typeof value === 'number')),
        datetime: epoch,
        open,
        high: high ?? Math.max(open, close),
        low: low ?? Math.min(open, close),
        close,
        volume,
        openinterest,
      };
    }
  }
}
