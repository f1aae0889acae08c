import { BacktestError } from '../base/errors.js';
import { mustBe } from '../checks/values.js';
import { readTime, type TimeInput } from '../time/time-input.js';
import { DAY, SECOND } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import { type Bar, collectBars } from './bar-rows.js';
import { type LoadedFeed, PRICE_COLUMNS } from './bars.js';
import { epochOf } from './csv/epochs.js';
import { parseNumber } from './csv/numbers.js';
import { PRICES } from './csv/value-columns.js';
import { DataFeed } from './data-feed.js';
import { checkFeedOptions, type FeedOptions, rangeOf } from './feed-options.js';
import { hasPrices, loadRows } from './grid/rows-in-memory.js';
import { isObject } from './grid/records.js';
import { loadBars } from './load.js';

/** One bar in `ArrayData`'s own form. Any other field that holds a number becomes an extra line. */
export interface BarInput {
  /** An ISO string, a `Date`, a Luxon `DateTime` or an epoch in seconds or milliseconds. */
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
export interface ArrayOptions<Row extends object = BarInput> extends FeedOptions {
  /**
   * The bars: as `BarInput`, oldest first, or as any records or lists that a JSON file could have, such as
   * ccxt's rows. They are read once, up to `todate`, so a generator will do.
   */
  dataname: Iterable<Row>;
}

/** A feed from an array or any other iterable of bars. Rows with no prices give a feed of signals alone. */
export class ArrayData<Row extends object = BarInput> extends DataFeed {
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
    const { dataname } = this.#options;
    const { head, rows } = peek(dataname, 3);
    if (!isBarInput(head[0])) return loadRows(label, rows, !Array.isArray(dataname), this.#options);
    const walls: number[] = [];
    const offsets: number[] = [];
    const priced = head[0]?.close !== undefined || head.length === 0;
    const bars = this.#bars(label, rows as Iterable<BarInput>, countsFromZero(head), priced, walls, offsets);
    const { columns } = collectBars(label, bars);
    if (!priced) for (const name of PRICES) columns[name].fill(NaN);
    const offset = offsets.some(Boolean) ? Float64Array.from(offsets) : offsets[0];
    const rangeless = (head as BarInput[]).every(({ high, low }) => (high ?? low) === undefined);
    return loadBars(label, { wall: Float64Array.from(walls), offset, columns, rangeless }, this.#options);
  }

  /** Yields whole bars, noting each one's time as it was written. */
  *#bars(
    label: string,
    rows: Iterable<BarInput>,
    fromZero: boolean,
    priced: boolean,
    walls: number[],
    offsets: number[],
  ): Generator<Bar> {
    const { tz, tzinput } = this.#options;
    const zone = Zone.named(tzinput ?? tz);
    const [, last] = rangeOf(this.#options);
    let epoch = -Infinity;
    for (const row of rows) {
      const given: Partial<BarInput> = row ?? {};
      const { datetime } = given;
      const what = `${label}, bar ${walls.length + 1}: datetime`;
      const time =
        typeof datetime === 'number' ? new Date(fromZero ? datetime : epochOf(datetime)) : datetime;
      const { wall, offset } = readTime(what, time);
      if (walls.length > 0 && offsets.length > 0 !== (offset !== undefined)) {
        throw mustBe(
          what,
          `written ${offsets.length ? 'with' : 'without'} a zone, as the first is`,
          datetime,
        );
      }
      epoch = offset === undefined ? zone.toEpoch(wall, epoch) : wall - offset;
      if (epoch > last + DAY && walls.length > 1) return;
      if (!priced && given.close !== undefined)
        throw new BacktestError(
          `${label}, bar 1: close is missing, though bar ${walls.length + 1} has one. Give every bar a close.`,
        );
      walls.push(wall);
      if (offset !== undefined) offsets.push(offset);
      const {
        close = priced ? undefined : 0,
        open = close,
        high,
        low,
        volume = 0,
        openinterest = 0,
        ...rest
      } = numbersIn(given);
      yield {
        ...rest,
        datetime: epoch,
        open,
        high: high ?? Math.max(open!, close!),
        low: low ?? Math.min(open!, close!),
        close,
        volume,
        openinterest,
      } as Bar;
    }
  }
}

/** The first few items, and all of them still to be read. */
function peek<T>(items: Iterable<T>, count: number): { head: T[]; rows: Iterable<T> } {
  if (Array.isArray(items)) return { head: items.slice(0, count), rows: items };
  const iterator = items[Symbol.iterator]();
  const head: T[] = [];
  let done = false;
  while (head.length < count && !done) {
    const next = iterator.next();
    if (next.done) done = true;
    else head.push(next.value);
  }
  function* all(): Generator<T> {
    yield* head;
    if (!done) yield* { [Symbol.iterator]: () => iterator };
  }
  return { head, rows: all() };
}

function isBarInput(row: unknown): row is BarInput | undefined {
  if (!isObject(row)) return !Array.isArray(row);
  const { datetime } = row;
  const spelt = typeof datetime === 'string' && !/^\d{4}-\d\d-\d\d/.test(datetime);
  return datetime !== undefined && !spelt && (row.close !== undefined || !hasPrices(row));
}

/** Made-up bars often count milliseconds from 0. Real times of that size are seconds, and not all whole thousands. */
function countsFromZero(head: readonly unknown[]): boolean {
  const times = head.map((row) => (row as Partial<BarInput> | undefined)?.datetime);
  return (
    times.every((time) => typeof time === 'number' && time % SECOND === 0) &&
    Math.abs(times[0] as number) < 1e9
  );
}

/** The fields that are numbers, or numbers as text. A standard field that is neither stays, to be refused. */
function numbersIn(fields: Partial<BarInput>): Record<string, number | undefined> {
  const numbers: Record<string, unknown> = {};
  // The standard fields may be getters of a class.
  const { datetime, open, high, low, close, volume, openinterest, ...rest } = fields;
  for (const [name, value] of Object.entries<unknown>({
    ...rest,
    open,
    high,
    low,
    close,
    volume,
    openinterest,
  })) {
    const number =
      typeof value === 'string' && /\d/.test(value)
        ? (parseNumber(value.trim(), '.', 'price') ?? value)
        : value;
    if (typeof number === 'number' || (PRICE_COLUMNS as readonly string[]).includes(name))
      numbers[name] = number;
    else if (value === null) numbers[name] = NaN;
  }
  return numbers as Record<string, number | undefined>;
}
