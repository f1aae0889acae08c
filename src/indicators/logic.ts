import { add, both, choice, comparison, either, maximum, minimum } from '../lines/arithmetic.js';
import type { Formula } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';
import type { InputCount, PlotInfo } from './indicator.js';

/** 1 where no input is 0, else 0. */
export class And extends BuiltInIndicator {
  static inputs: InputCount = [2, Infinity];

  lines = { value: folded(this.datas, both) };
}

/** 1 where any input is not 0, else 0. */
export class Or extends BuiltInIndicator {
  static inputs: InputCount = [2, Infinity];

  lines = { value: folded(this.datas, either) };
}

/** The second input where the first is not 0, else the third. */
export class If extends BuiltInIndicator {
  static inputs = 3;
  static plotinfo: PlotInfo = {};

  lines = { value: derive([...this.datas], 1, choice) };
}

/** The highest of the inputs. */
export class Max extends BuiltInIndicator {
  static inputs: InputCount = [2, Infinity];
  static plotinfo: PlotInfo = {};

  lines = { value: folded(this.datas, maximum) };
}

/** The lowest of the inputs. */
export class Min extends BuiltInIndicator {
  static inputs: InputCount = [2, Infinity];
  static plotinfo: PlotInfo = {};

  lines = { value: folded(this.datas, minimum) };
}

/** The sum of the inputs. */
export class Sum extends BuiltInIndicator {
  static inputs: InputCount = [1, Infinity];
  static plotinfo: PlotInfo = {};

  lines = { value: folded(this.datas, add) };
}

/** 1 where any of one or more inputs is not 0, else 0. */
export class Any extends BuiltInIndicator {
  static inputs: InputCount = [1, Infinity];

  lines = { value: folded([this.data, ...this.datas], either) };
}

/** 1 where none of one or more inputs is 0, else 0. */
export class All extends BuiltInIndicator {
  static inputs: InputCount = [1, Infinity];

  lines = { value: folded([this.data, ...this.datas], both) };
}

/** −1, 0 or 1 as the first input is under, at or over the second. */
export class Cmp extends BuiltInIndicator {
  static inputs: InputCount = 2;

  lines = { value: derive([...this.datas], 1, comparison(-1, 0, 1)) };
}

/** The third, fourth or fifth input as the first is under, at or over the second. */
export class CmpEx extends BuiltInIndicator {
  static inputs: InputCount = 5;
  static plotinfo: PlotInfo = {};

  lines = {
    value: derive([...this.datas], 1, (out, [a, b, under, level, over]) => (from, to) => {
      for (let i = from; i < to; i++)
        out[i] = a[i] < b[i] ? under[i] : a[i] > b[i] ? over[i] : a[i] === b[i] ? level[i] : NaN;
    }),
  };
}

/** The first input over the second, or `zero` where that is 0. */
export class DivByZero extends BuiltInIndicator<typeof DivByZero> {
  static inputs: InputCount = 2;
  static params = { zero: 0 };

  lines = { value: derive([...this.datas], 1, quotient(this.p.zero, this.p.zero)) };
}

/** The first input over the second, or `dual` where both are 0, or `single` where only the second is. */
export class DivZeroByZero extends BuiltInIndicator<typeof DivZeroByZero> {
  static inputs: InputCount = 2;
  static params = { single: Infinity, dual: 0 };

  lines = { value: derive([...this.datas], 1, quotient(this.p.single, this.p.dual)) };
}

function quotient(single: number, dual: number): Formula {
  return (out, [a, b]) =>
    (from, to) => {
      for (let i = from; i < to; i++) out[i] = b[i] !== 0 ? a[i] / b[i] : a[i] === 0 ? dual : single;
    };
}

function folded(lines: readonly Line[], formula: Formula): Line {
  return lines.reduce((result, line) => derive([result, line], 1, formula));
}
