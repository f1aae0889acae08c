import { both, choice, either, maximum, minimum } from '../lines/arithmetic.js';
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

function folded(lines: readonly Line[], formula: Formula): Line {
  return lines.reduce((result, line) => derive([result, line], 1, formula));
}
