import { mustBe } from '../checks/values.js';
import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator, paramOf } from './built-in.js';
import { runningTotal } from './kernels/recursive.js';
import { barsSinceExtreme, HIGHEST, LOWEST, windowExtreme } from './kernels/window-extreme.js';
import { windowSum } from './kernels/window-sum.js';

/** The highest of the last `period` values. */
export class Highest extends BuiltInIndicator<typeof Highest> {
  static params = { period: 1 };
  static plotinfo = { subplot: false };

  lines = { highest: windowExtreme(this.data, this.p.period, HIGHEST) };
}

/** The lowest of the last `period` values. */
export class Lowest extends BuiltInIndicator<typeof Lowest> {
  static params = { period: 1 };
  static plotinfo = { subplot: false };

  lines = { lowest: windowExtreme(this.data, this.p.period, LOWEST) };
}

/** How many bars ago the highest of the last `period` values was; the most recent of equals. */
export class FindFirstIndexHighest extends BuiltInIndicator<typeof FindFirstIndexHighest> {
  static params = { period: 1 };

  lines = { index: barsSinceExtreme(this.data, this.p.period, HIGHEST, 'newest') };
}

/** How many bars ago the lowest of the last `period` values was; the most recent of equals. */
export class FindFirstIndexLowest extends BuiltInIndicator<typeof FindFirstIndexLowest> {
  static params = { period: 1 };

  lines = { index: barsSinceExtreme(this.data, this.p.period, LOWEST, 'newest') };
}

/** How many bars ago the highest of the last `period` values was; the oldest of equals. */
export class FindLastIndexHighest extends BuiltInIndicator<typeof FindLastIndexHighest> {
  static params = { period: 1 };

  lines = { index: barsSinceExtreme(this.data, this.p.period, HIGHEST, 'oldest') };
}

/** How many bars ago the lowest of the last `period` values was; the oldest of equals. */
export class FindLastIndexLowest extends BuiltInIndicator<typeof FindLastIndexLowest> {
  static params = { period: 1 };

  lines = { index: barsSinceExtreme(this.data, this.p.period, LOWEST, 'oldest') };
}

/** The sum of the last `period` values. */
export class SumN extends BuiltInIndicator<typeof SumN> {
  static params = { period: 1 };

  lines = { sumn: windowSum(this.data, this.p.period) };
}

/** `seed` plus every value so far. */
export class Accum extends BuiltInIndicator<typeof Accum> {
  static params = { seed: 0 };

  lines = { accum: runningTotal(this.data, this.p.seed) };
}

/** 1 if any of the last `period` values is not 0, else 0. */
export class AnyN extends BuiltInIndicator<typeof AnyN> {
  static params = { period: 1 };

  lines = { anyn: windowExtreme(this.data.ne(0), this.p.period, HIGHEST) };
}

/** 1 if none of the last `period` values is 0, else 0. */
export class AllN extends BuiltInIndicator<typeof AllN> {
  static params = { period: 1 };

  lines = { alln: windowExtreme(this.data.ne(0), this.p.period, LOWEST) };
}

/** What `func` makes of the last `period` values, oldest first. It is not asked about a window that holds NaN. */
export class ApplyN extends BuiltInIndicator<typeof ApplyN> {
  static params = { period: 1, func: null as ((values: number[]) => number) | null };

  lines = { apply: this.#applied() };

  #applied(): Line {
    const { period, func } = this.p;
    const what = paramOf(this, 'func');
    if (typeof func !== 'function') throw mustBe(what, 'a function such as (values) => values[0]', func);
    return derive([this.data], period, (out, [input]) => (from, to) => {
      for (let i = from; i < to; i++) {
        const values: number[] = [];
        for (let bar = i - period + 1; bar <= i; bar++) values.push(input[bar]);
        const result = values.includes(NaN) ? NaN : func(values);
        if (typeof result !== 'number') throw mustBe(`${what} gave a bad result. It`, 'a number', result);
        out[i] = result;
      }
    });
  }
}
