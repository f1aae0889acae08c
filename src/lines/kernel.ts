/**
 * Fills a line's values for the bars from `from` up to but not including `to`.
 *
 * On preloaded data it is called block by block. On stepped data it is called bar by bar, and under replay several
 * times for the same bar while that bar's inputs change. It is not called before the line's minimum period.
 */
export type Kernel = (from: number, to: number) => void;

/** Binds a formula to its arrays. `first` is the first bar on which every input has a value. */
export interface Formula {
  (out: Float64Array, inputs: Float64Array[], first: number): Kernel;
  key?: string;
}

/** Lets the runs of a sweep share a costly line. `key` must hold all that the formula depends on, but for its period. */
export function shareable(key: string, formula: Formula): Formula {
  formula.key = key;
  return formula;
}

/** For a kernel that carries `state` from bar to bar: a replayed bar starts from the same state each time. */
export function remembering(state: object, kernel: Kernel): Kernel {
  const beforeBar = { ...state };
  let bar = -1;
  return (from, to) => {
    if (from === bar) Object.assign(state, beforeBar);
    else Object.assign(beforeBar, state);
    bar = from;
    kernel(from, to);
  };
}
