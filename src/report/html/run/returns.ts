// The charts of returns: by calendar period, as a distribution, and in a moving window.
import { equityOf } from '../../../analyzers/figures/equity.js';
import { ROLLING_PERIOD } from '../../../analyzers/figures/rolling.js';
import { SAMPLING, samplingOf } from '../../../analyzers/figures/sampling.js';
import { plural } from '../../../base/text.js';
import type { Strategy } from '../../../components/strategy.js';
import {
  finite_or_null,
  Moments,
  rate_per_period,
  Regression,
  sharpe,
  simple_return,
  volatility,
} from '../../../statistics/index.js';
import { DAY } from '../../../time/timeframe.js';
import type { Rolling } from '../model/charts.js';
import { pack, packTimes } from '../model/packed.js';
import type { Histogram, PeriodReturns } from '../model/run-page.js';
import { histogramOf } from './histogram.js';

/** With the length of a period's label, and the most that a chart shows before it takes longer ones. */
const CALENDAR = [
  { timeframe: 'Days', noun: 'day', length: 10, most: 45 },
  { timeframe: 'Months', noun: 'month', length: 7, most: 26 },
  { timeframe: 'Years', noun: 'year', length: 4, most: Infinity },
] as const;
/** More periods a year than this are days. */
const DAILY = 200;
/** The window for bars of a week or more, and the shortest that is worth drawing. */
const [COARSE_WINDOW, LEAST_WINDOW] = [24, 12];

/** `held` is the benchmark's worth on each step, and NaN outside its bars. */
export function periodReturnsOf(strategy: Strategy, held: Float64Array): PeriodReturns | undefined {
  const { journal } = strategy;
  const { timeframe, noun, length } = CALENDAR.find(
    (each) => journal.periods(each.timeframe).count <= each.most,
  )!;
  const periods = journal.periods(timeframe);
  if (periods.count < 2) return undefined;
  const { start, values } = equityOf(strategy);
  const returnsOf = (curve: Float64Array): (number | null)[] => {
    let before = start;
    return Array.from({ length: periods.count }, (_, i) => {
      const after = curve.subarray(periods.first(i), periods.last(i) + 1).findLast(Number.isFinite);
      if (after === undefined) return null;
      const change = before > 0 ? finite_or_null(simple_return(before, after)) : null;
      before = after;
      return change;
    });
  };
  const labels = Array.from({ length: periods.count }, (_, i) => periods.key(i).slice(0, length));
  return { heading: `Return by ${noun}`, labels, own: returnsOf(values), held: returnsOf(held) };
}

/** The returns behind the ratios, up to any ruin. */
function sampleOf(strategy: Strategy): {
  steps: Int32Array;
  returns: Float64Array;
  perYear: number;
  noun: string;
} {
  const { start, values } = equityOf(strategy);
  const { steps: all, perYear } = samplingOf(strategy, SAMPLING);
  const ruin = start > 0 ? values.findIndex((value) => value <= 0) : 0;
  const steps = ruin < 0 ? all : all.filter((step) => step < ruin);
  const returns = Float64Array.from(steps, (step, i) =>
    simple_return(i ? values[steps[i - 1]] : start, values[step]),
  );
  return { steps, returns, perYear, noun: perYear > DAILY ? 'day' : 'bar' };
}

export function returnHistogramOf(strategy: Strategy): Histogram | undefined {
  const { returns, noun } = sampleOf(strategy);
  // Days out of the market would tower over all others.
  const moved = [...returns].filter((each) => each !== 0);
  const still = returns.length - moved.length;
  const note = still > 0 ? `Without ${plural(still, noun)} on which nothing changed.` : undefined;
  return histogramOf(noun === 'day' ? 'Daily returns' : 'Returns of bars', noun, moved, note);
}

/** `priced` is 1 on the steps on which the benchmark has a bar. */
export function rollingOf(
  strategy: Strategy,
  held: Float64Array,
  priced: Float64Array,
  riskfreerate: number,
): Rolling | undefined {
  const { steps, returns, perYear, noun } = sampleOf(strategy);
  const window = Math.min(perYear > DAILY ? ROLLING_PERIOD : COARSE_WINDOW, Math.floor(steps.length / 3));
  if (window < LEAST_WINDOW || returns.every((each) => each === 0)) return undefined;
  const rate = rate_per_period(riskfreerate, perYear);
  const pairs = pairsOf(equityOf(strategy).values, held, priced, steps);
  const ends = [...steps.keys()].slice(window - 1);
  const moments = ends.map((end) => new Moments(returns.subarray(end + 1 - window, end + 1)));
  const betas = ends.map((end) => {
    const regression = new Regression();
    for (const pair of pairs.slice(end + 1 - window, end + 1)) if (pair) regression.add(...pair);
    return regression.a.count < window / 2 ? NaN : regression.beta;
  });
  const { walltime } = strategy.journal;
  return {
    window: plural(window, noun),
    wall: packTimes(ends.map((end) => Math.floor(walltime[steps[end]] / DAY) * DAY)),
    sharpe: pack(
      moments.map((each) => sharpe(each, rate, perYear)),
      3,
    ),
    volatility: pack(
      moments.map((each) => volatility(each, perYear)),
      5,
    ),
    beta: pack(betas, 3),
  };
}

/** For each period, both returns since the benchmark's bar before. A stale price would pass for a return of 0. */
function pairsOf(
  own: Float64Array,
  held: Float64Array,
  priced: Float64Array,
  steps: Int32Array,
): ([number, number] | undefined)[] {
  let before = -1;
  return Array.from(steps, (last, i) => {
    const first = i > 0 ? steps[i - 1] + 1 : 0;
    const step = first + priced.subarray(first, last + 1).lastIndexOf(1);
    if (step < first) return undefined;
    const from = before;
    before = step;
    return from < 0
      ? undefined
      : [simple_return(own[from], own[step]), simple_return(held[from], held[step])];
  });
}
