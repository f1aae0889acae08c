// depth = (peak − value) / peak; Ulcer index = √mean(depth²) of every value.
// A fall runs from a peak until that is reached again. A value that differs from the peak only by rounding is at it.
import { inBlocks } from '../base/blocks.js';
import { is_noise } from './numbers.js';

/** How far a value is under a peak, as a part of `whole`: 100 gives percent. Any fall from a peak of nothing is whole. */
export function drawdown(peak: number, value: number, whole = 1): number {
  if (is_noise(peak - value, peak)) return 0;
  return peak > 0 ? (whole * (peak - value)) / peak : whole;
}

/** One fall from a peak. Its places are indexes into the series, with −1 for the starting value. */
export interface Fall {
  /** A fraction of the peak. It passes 1 if the value goes under zero. */
  readonly depth: number;
  /** The last value at the peak. */
  readonly peak: number;
  /** The first of the lowest values. */
  readonly trough: number;
  /** The first value back at the peak, or the number of values if there has been none. */
  readonly end: number;
}

type OpenFall = { -readonly [Key in keyof Fall]: number };

const ONE_VALUE = new Float64Array(1);

/** The falls of a series of values, in constant time and space. */
export class Drawdowns {
  /** The number of values. */
  count = 0;
  /** The depth of the latest value. */
  depth = 0;
  private high: number;
  private low = NaN;
  private open: OpenFall | undefined = undefined;
  private readonly kept: Fall[] = [];
  private ended = 0;
  private endedDepths = 0;
  private squares = 0;

  /** `start` is the first peak, and `keep` the number of falls that `deepest` gives. */
  constructor(
    start: number,
    private readonly keep = 1,
  ) {
    this.high = start;
  }

  /** Takes the next value. */
  add(value: number): void {
    ONE_VALUE[0] = value;
    this.take(ONE_VALUE, 0, 1);
  }

  /** Takes the values of a whole series that it has not had yet. That is far quicker than one at a time. */
  catch_up(series: Float64Array): this {
    inBlocks(this.count, series.length, (from, to) => this.take(series, from, to));
    return this;
  }

  /** The deepest falls, deepest first. Of equal ones, the earlier goes first. */
  get deepest(): Fall[] {
    const falls = [...this.kept];
    if (this.open) this.rank(falls, { ...this.open });
    return falls;
  }

  /** The depth of the deepest fall, or 0. */
  get max(): number {
    return this.deepest[0]?.depth ?? 0;
  }

  /** The mean depth of the falls, or 0. */
  get average(): number {
    return (this.endedDepths + (this.open?.depth ?? 0)) / (this.ended + (this.open ? 1 : 0) || 1);
  }

  /** The root of the mean squared depth of every value, or 0. */
  get ulcer_index(): number {
    return Math.sqrt(this.squares / (this.count || 1));
  }

  private take(values: Float64Array, from: number, to: number): void {
    let { count, depth, high, low, squares, open } = this;
    for (let i = from; i < to; i++, count++) {
      const value = values[i];
      depth = drawdown(high, value);
      if (depth > 0) {
        squares += depth * depth;
        if (open !== undefined && is_noise(low - value, high)) continue;
        open ??= { depth, peak: count - 1, trough: count, end: 0 };
        open.depth = depth;
        open.trough = count;
        low = value;
        continue;
      }
      if (value > high) high = value;
      if (open !== undefined) this.close(open, count);
      open = undefined;
    }
    if (open !== undefined) open.end = count;
    this.count = count;
    this.depth = depth;
    this.high = high;
    this.low = low;
    this.squares = squares;
    this.open = open;
  }

  private close(fall: OpenFall, end: number): void {
    fall.end = end;
    this.ended += 1;
    this.endedDepths += fall.depth;
    this.rank(this.kept, fall);
  }

  private rank(falls: Fall[], fall: Fall): void {
    let place = falls.length;
    while (place > 0 && !is_noise(fall.depth - falls[place - 1].depth)) place--;
    if (place >= this.keep) return;
    falls.splice(place, 0, fall);
    if (falls.length > this.keep) falls.pop();
  }
}
