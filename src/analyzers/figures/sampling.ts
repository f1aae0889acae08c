// How the analyzers that backtrader lacks turn a curve into returns, and returns into yearly figures.
import { periodEnder } from '../../time/periods.js';
import { deviation, finiteOrNull, isNoise, mean } from '../../statistics/sample.js';
import { DAY, type Interval, isIntraday, lengthOf } from '../../time/timeframe.js';
import { weekdayOf } from '../../time/wall-time.js';
import type { Strategy } from '../../components/strategy.js';
import { requirePositiveOrNull, requireRate } from '../support/checks.js';
import { DAYS, intervalOf, lastSteps, periodParams, ratePerPeriod } from '../support/periods.js';

const YEAR = lengthOf({ timeframe: 'Years', compression: 1 });

/** The period of a return, and how many make a year (null: inferred). */
export const SAMPLING = { ...periodParams('Days'), periods_per_year: null as number | null };

/** The same for figures that need the yearly risk-free rate. */
export const RATED_SAMPLING = { ...SAMPLING, riskfreerate: 0.01 };

export type SamplingParams = typeof SAMPLING & { readonly riskfreerate?: number };

/** Checks the params, and gives the period that they ask for. */
export function checkSampling(strategy: Strategy, params: SamplingParams): Interval {
  if (params.riskfreerate !== undefined) requireRate(params.riskfreerate);
  requirePositiveOrNull('periods_per_year', params.periods_per_year);
  return intervalOf(params, strategy.data);
}

export interface Sampling {
  readonly interval: Interval;
  /** The last step of each period. */
  readonly steps: Int32Array;
  readonly perYear: number;
  /** The risk-free rate of one period. */
  readonly rate: number;
}

/** The periods of a run. `choose` may leave some out, by their last steps. */
export function samplingOf(
  strategy: Strategy,
  params: SamplingParams,
  choose = (steps: Int32Array): Int32Array => steps,
): Sampling {
  const { walltime } = strategy.journal;
  const interval = checkSampling(strategy, params);
  const steps = choose(lastSteps(walltime, interval));
  const perYear = params.periods_per_year ?? inferPeriodsPerYear(walltime, steps, interval);
  return { interval, steps, perYear, rate: ratePerPeriod(params.riskfreerate ?? 0, perYear) };
}

/** A measured number of periods a year that is within the tolerance of a customary one is taken to be that one. */
const CUSTOMARY = [[365, 0.05], [252, 0.05], ...[52, 26, 12, 4, 2, 1].map((count) => [count, 0.1])];

/** Under this, weekends and holidays make a count of days too rough to scale up. */
const LONG_ENOUGH = YEAR / 2;

function inferPeriodsPerYear(wall: Float64Array, steps: Int32Array, interval: Interval): number {
  if (isIntraday(interval.timeframe) && steps.length > 0) {
    const times = new Float64Array(steps.length).map((_, i) => wall[steps[i]]);
    const days = lastSteps(times, DAYS);
    return (inferPeriodsPerYear(times, days, DAYS) * steps.length) / days.length;
  }
  if (steps.length < 2)
    return interval.timeframe === 'Days' ? 252 : Math.round(YEAR / lengthOf(interval)) || 1;
  const endAfter = periodEnder(interval);
  const span = endAfter(wall[steps[steps.length - 1]]) - endAfter(wall[steps[0]]);
  const gap = span / (steps.length - 1);
  if (span < LONG_ENOUGH && gap <= 4 * DAY)
    return tradingDays(new Set(Array.from(steps, (step) => weekdayOf(wall[step]))));
  const measured = YEAR / gap;
  return CUSTOMARY.find(([count, tolerance]) => Math.abs(measured / count - 1) <= tolerance)?.[0] ?? measured;
}

/** The trading days in a year of a market that is open on these days of the week. */
function tradingDays(weekdays: ReadonlySet<number>): number {
  if (weekdays.has(6) && weekdays.has(7)) return 365;
  return weekdays.size === 6 ? 313 : 252;
}

/** The years from one step to another. */
export function yearsBetween(time: Float64Array, from: number, to: number): number {
  return (time[to] - time[from]) / YEAR;
}

/** (end / start)^(1 / years) − 1. */
export function annualGrowth(start: number, end: number, years: number): number | null {
  return start > 0 && end >= 0 && years > 0 ? finiteOrNull((end / start) ** (1 / years) - 1) : null;
}

/** The deviation × √(periods a year). */
export function annualDeviation(returns: Float64Array, { perYear }: Sampling): number | null {
  if (returns.length < 2) return null;
  const spread = deviation(returns);
  return isNoise(spread) ? 0 : finiteOrNull(spread * Math.sqrt(perYear));
}

/** The mean less the risk-free rate, over a spread, × √(periods a year). The spread is the deviation by default. */
export function annualRatio(
  returns: Float64Array,
  { perYear, rate }: Sampling,
  spread = deviation(returns),
): number | null {
  return isNoise(spread) ? null : finiteOrNull(((mean(returns) - rate) / spread) * Math.sqrt(perYear));
}
