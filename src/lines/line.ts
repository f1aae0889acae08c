import { absolute, add, comparison, delayed, divide, multiply, subtract } from './arithmetic.js';
import { requireWhole } from '../checks/values.js';
import { Clock, type Cursor } from './clock.js';
import { BacktestError, show } from '../base/errors.js';
import type { Formula } from './kernel.js';
import { Scope } from '../base/scope.js';

/** A line, or a number that stands for a constant one. */
export type Operand = Line | number;

/** @internal The key of the storage behind a line. A symbol cannot collide with a subclass's fields. */
export const SERIES = Symbol('series');

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** @internal Makes computed lines while a run is being set up. */
export const lineMaker = new Scope<{ derive: typeof derive }>(
  'Indicators and line arithmetic are set up once, in the fields or constructor of a strategy. ' +
    'Inside next(), work with numbers, as in this.data.close.get(0) - this.sma.get(0).',
);

/**
 * @internal A line computed from others. `period` is how many bars of its inputs one value needs.
 * Inputs on slower feeds are sampled at the pace of the fastest. A `stepped` line is never computed in advance.
 */
export function derive(inputs: Operand[], period: number, formula: Formula, mode?: 'stepped'): Line {
  return lineMaker.current.derive(inputs, period, formula, mode);
}

/** A series of numbers with one value per bar, read relative to now. Feeds and indicators are lines too. */
export abstract class Line {
  /** @internal */
  abstract get [SERIES](): Series;

  /** The value now (0), one bar ago (−1), and so on. Before the first bar it is NaN; reading ahead throws. */
  abstract get(ago?: number): number;

  /** The number of bars seen so far. */
  get length(): number {
    return this[SERIES].cursor.index + 1;
  }

  /** The latest `size` values, oldest first, ending `ago` bars from now. */
  window(size: number, ago = 0): number[] {
    requireWhole('The size of a window', size);
    return Array.from({ length: size }, (_, i) => this.get(ago - size + 1 + i));
  }

  /** The current value, so that `fast > slow` compares numbers. */
  valueOf(): number {
    if (lineMaker.isOpen) {
      throw new BacktestError(
        'A line has no value until the first bar, so operators such as > and - cannot combine lines here. ' +
          'Use its methods, as in fast.gt(slow) or high.sub(low).',
      );
    }
    return this.get(0);
  }

  /** The current value as text. */
  toString(): string {
    return String(this.get(0));
  }

  /** @internal What `console.log` shows. The fields would fill the screen, with bars that are yet to come. */
  [INSPECT](): string {
    return describeLine(this);
  }

  /** A new line: this plus `other`. */
  add(other: Operand): Line {
    return derive([this, other], 1, add);
  }

  /** A new line: this minus `other`. */
  sub(other: Operand): Line {
    return derive([this, other], 1, subtract);
  }

  /** A new line: this times `other`. */
  mul(other: Operand): Line {
    return derive([this, other], 1, multiply);
  }

  /** A new line: this divided by `other`, and NaN where that is 0. */
  div(other: Operand): Line {
    return derive([this, other], 1, divide);
  }

  /** A new line: this without its sign. */
  abs(): Line {
    return derive([this], 1, absolute);
  }

  /** A new line: 1 where this is above `other`, else 0. */
  gt(other: Operand): Line {
    return derive([this, other], 1, comparison(0, 0, 1));
  }

  /** A new line: 1 where this is at or above `other`, else 0. */
  ge(other: Operand): Line {
    return derive([this, other], 1, comparison(0, 1, 1));
  }

  /** A new line: 1 where this is below `other`, else 0. */
  lt(other: Operand): Line {
    return derive([this, other], 1, comparison(1, 0, 0));
  }

  /** A new line: 1 where this is at or below `other`, else 0. */
  le(other: Operand): Line {
    return derive([this, other], 1, comparison(1, 1, 0));
  }

  /** A new line: 1 where this equals `other`, else 0. */
  eq(other: Operand): Line {
    return derive([this, other], 1, comparison(0, 1, 0));
  }

  /** A new line: 1 where this differs from `other`, else 0. */
  ne(other: Operand): Line {
    return derive([this, other], 1, comparison(1, 0, 1));
  }

  /** A new line: this as it was `bars` bars ago. It only looks back, so `delay(1)` and `delay(-1)` are the same. */
  delay(bars = 1): Line {
    const back = requireWhole('The bars of a delay', Math.abs(bars), 0);
    return derive([this], back + 1, delayed(back));
  }
}

// `bt run` does not check types, and Python's `line[0]` would be undefined, which makes every comparison false.
for (const ago of [1, 0, -1, -2, -3, -4, -5]) {
  const refuse = (fix: string): never => {
    throw new BacktestError(`A line cannot be indexed with [${ago}]. ${fix}`);
  };
  Object.defineProperty(Line.prototype, ago, {
    get: () => refuse(ago > 0 ? 'The bar before is get(-1).' : `Write get(${ago}).`),
    set: () => refuse("Write set(value) to fill the current bar of an indicator's or observer's own line."),
  });
}

const IDLE = new Clock(new Float64Array(0), 0);

/** @internal The one concrete kind of line: an array and a cursor into it. */
export class Series extends Line {
  values: Float64Array = IDLE.arrivals;
  clock = IDLE;
  cursor: Cursor = IDLE.bar;
  /** The bars up to and including the first value. */
  minperiod = 1;
  /** Whether the values arrive step by step, instead of being there from the start. */
  stepped = false;
  /** Called before another line is computed from this one. */
  beforeUse: (() => void) | undefined = undefined;

  get [SERIES](): Series {
    return this;
  }

  bind(values: Float64Array, clock: Clock, cursor: Cursor, stepped: boolean): this {
    this.values = values;
    this.clock = clock;
    this.cursor = cursor;
    this.stepped = stepped;
    return this;
  }

  get(ago = 0): number {
    if (ago > 0 || (ago | 0) !== ago) throw badOffset(ago);
    const index = this.cursor.index + ago;
    return index < 0 ? NaN : this.values[index];
  }

  /** `get` as a function, which reads the current value without a second call. */
  reader(): (ago?: number) => number {
    // A stepped line may get a `get` of its own, which refuses early reads.
    if (this.stepped) return (ago) => this.get(ago);
    return (ago = 0) => {
      const { index } = this.cursor;
      return ago === 0 && index >= 0 ? this.values[index] : this.get(ago);
    };
  }
}

/** @internal A line as text that cannot pass for a number that was stored. */
export function describeLine(line: Line): string {
  return `[${line instanceof Series ? 'Line' : line.constructor.name}: ${line.get(0)}]`;
}

function badOffset(ago: unknown): BacktestError {
  return new BacktestError(
    Number.isInteger(ago) && (ago as number) > 0
      ? `get(${ago}) would read ahead, to a bar that has not happened yet. For the past, use get(-${ago}).`
      : `get() takes 0 for now or a negative whole number for the past, not ${show(ago)}.`,
  );
}
