/** The position of "now" in a line's values. It is −1 before the first bar. */
export class Cursor {
  index = -1;
}

/** The pace shared by a feed and every line computed from it, for one run. */
export class Clock {
  /** The feed's current bar. */
  readonly bar = new Cursor();
  /** The bar that computed lines are at. It trails `bar` at the open, when the close is not yet known. */
  readonly computed = new Cursor();
  /** Whether the current step brought a bar, or more of one. */
  moved = false;

  constructor(
    /** When each bar first appears, in epoch milliseconds. */
    readonly arrivals: Float64Array,
    /** A bar's nominal length in milliseconds. */
    readonly barLength: number,
  ) {}
}
