import type { Formula } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';
import type { IndicatorInput } from './input.js';
import { blend, meanOf } from './kernels/pointwise.js';
import { typicalPrice } from './prices.js';

/** The current bar's pivot, with two supports and two resistances. `close` counts it twice; `open` adds it in. */
export class PivotPoint extends BuiltInIndicator<typeof PivotPoint> {
  static params = { open: false, close: false };
  static plotinfo = { subplot: false };

  readonly #pivot = pivotOf(this.data, this.p);
  readonly #range = this.data.high.sub(this.data.low);
  lines = {
    p: this.#pivot,
    s1: mirrored(this.data.high, this.#pivot),
    s2: this.#pivot.sub(this.#range),
    r1: mirrored(this.data.low, this.#pivot),
    r2: this.#pivot.add(this.#range),
  };
}

/** The current bar's pivot, with supports and resistances at three shares of its range. */
export class FibonacciPivotPoint extends BuiltInIndicator<typeof FibonacciPivotPoint> {
  static params = { ...PivotPoint.params, level1: 0.382, level2: 0.618, level3: 1 };
  static plotinfo = { subplot: false };

  readonly #pivot = pivotOf(this.data, this.p);
  readonly #range = this.data.high.sub(this.data.low);
  lines = {
    p: this.#pivot,
    s1: this.#level(-this.p.level1),
    s2: this.#level(-this.p.level2),
    s3: this.#level(-this.p.level3),
    r1: this.#level(this.p.level1),
    r2: this.#level(this.p.level2),
    r3: this.#level(this.p.level3),
  };

  #level(share: number): Line {
    return blend([this.#pivot, this.#range], [1, share]);
  }
}

/** DeMark's pivot, which counts the high twice on an up bar, the low on a down bar, else the close. */
export class DemarkPivotPoint extends BuiltInIndicator<typeof DemarkPivotPoint> {
  /** As in backtrader, these are accepted and have no effect. */
  static params = FibonacciPivotPoint.params;
  static plotinfo = { subplot: false };

  readonly #pivot = derive([this.data.open, this.data.high, this.data.low, this.data.close], 1, demark);
  lines = {
    p: this.#pivot,
    s1: mirrored(this.data.high, this.#pivot),
    r1: mirrored(this.data.low, this.#pivot),
  };
}

function pivotOf(data: IndicatorInput, p: typeof PivotPoint.params): Line {
  const { high, low, close } = data;
  if (p.close) return blend([high, low, close], [1, 1, 2], 4);
  return p.open ? meanOf(high, low, close, data.open) : typicalPrice(data);
}

/** As far from the pivot as `price` is, on its other side. */
function mirrored(price: Line, pivot: Line): Line {
  return blend([pivot, price], [2, -1]);
}

const demark: Formula =
  (out, [open, high, low, close]) =>
  (from, to) => {
    for (let i = from; i < to; i++) {
      const move = close[i] - open[i];
      const doubled = move > 0 ? high[i] : move < 0 ? low[i] : move === 0 ? close[i] : NaN;
      out[i] = (high[i] + low[i] + close[i] + doubled) / 4;
    }
  };
