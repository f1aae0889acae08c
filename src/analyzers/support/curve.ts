import type { Periods } from '../../components/periods.js';
import { type Accumulator, simple_return } from '../../statistics/index.js';

/** A value for each step of the journal so far, and the one before the first. */
export interface Curve {
  readonly start: number;
  readonly values: Float64Array;
}

export function endOf({ start, values }: Curve): number {
  return values.length > 0 ? values[values.length - 1] : start;
}

/**
 * Makes something once, and again whenever a number that it rests on changes. A curve's start does so when a run
 * that began with nothing gets its first deposit.
 */
export function remadeWith<Made>(make: (basis: number) => Made): (basis: number) => Made {
  let made: Made | undefined;
  let known = NaN;
  return (basis) => {
    if (made === undefined || !Object.is(basis, known)) made = make((known = basis));
    return made;
  };
}

/** A period's return so far. */
export function returnOf({ start, values }: Curve, periods: Periods, period: number): number {
  return simple_return(period > 0 ? values[periods.last(period - 1)] : start, values[periods.last(period)]);
}

/** Gives the function that brings an accumulator up to date with a curve's return in each period. */
export function followReturns<Sink extends Accumulator>(
  curve: Curve,
  periods: Periods,
  make: () => Sink,
): () => Sink {
  const stateFor = remadeWith((start) => ({ sink: make(), added: 0, before: start }));
  return () => {
    const { start, values } = curve;
    const state = stateFor(start);
    const { sink, added } = state;
    const { count } = periods;
    // The plus tells V8 that it is a number, which it need not box.
    let before = +state.before;
    for (let period = Math.max(0, added - 1); period < count; period++) {
      const after = values[periods.last(period)];
      if (period < added) sink.revise(simple_return(before, after));
      else sink.add(simple_return(before, after));
      if (period + 1 < count) before = after;
    }
    state.before = before;
    state.added = count;
    return sink;
  };
}
