import type { Clock, Cursor } from './clock.js';
import { BacktestError, show } from '../base/errors.js';
import { type Line, Series } from './line.js';

/** A line that an indicator's or observer's `next()` fills in. */
export interface OutputLine extends Line {
  /** Sets the current bar's value. A bar that is never set stays NaN. */
  set(value: number): void;
}

/** @internal */
export class OutputSeries extends Series implements OutputLine {
  constructor(clock: Clock, cursor: Cursor) {
    super();
    this.bind(new Float64Array(clock.arrivals.length).fill(NaN), clock, cursor, true);
  }

  set(value: number): void {
    if (typeof value !== 'number') {
      throw new BacktestError(
        `set() takes a number, not ${show(value)}. To read a line's value, use get(0).`,
      );
    }
    if (this.cursor.index < 0)
      throw new BacktestError('There is no bar yet to set a value on: call set() in next().');
    this.values[this.cursor.index] = value;
  }
}
