/**
 * Fills a line's values for the bars from `from` up to but not including `to`.
 *
 * On preloaded data it is called once. On stepped data it is called bar by bar, and under replay several
 * times for the same bar while that bar's inputs change. So a kernel may fold bar `i - 1` into its running
 * state once it sees bar `i`, but never bar `i` itself. It is not called before the line's minimum period.
 */
export type Kernel = (from: number, to: number) => void;

/** Binds a formula to its arrays. `first` is the first bar on which every input has a value. */
export type Formula = (out: Float64Array, inputs: Float64Array[], first: number) => Kernel;
