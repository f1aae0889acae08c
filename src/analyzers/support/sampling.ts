// How a run is cut into periods, and how many of them make a year.
import type { Journal } from '../../components/journal.js';
import type { Periods } from '../../components/periods.js';
import type { Strategy } from '../../components/strategy.js';
import { PeriodsPerYear, years_between } from '../../statistics/index.js';
import type { TimeFrame } from '../../time/timeframe.js';
import { requirePositiveOrNull, requireRate, type YearLength } from './checks.js';

export interface PeriodParams {
  timeframe: TimeFrame | null;
  compression: number | null;
}

/** The params `timeframe` and `compression` with their defaults. Null means the first feed's. */
export function periodParams(timeframe: TimeFrame | null): PeriodParams {
  return { timeframe, compression: timeframe === null ? null : 1 };
}

/** The period of a return, and how many make a year (null: inferred). */
export const SAMPLING = { ...periodParams('Days'), periods_per_year: null as number | null };

/** The same for figures that need the yearly risk-free rate. */
export const RATED_SAMPLING = { ...SAMPLING, riskfreerate: 0.01 };

export type SamplingParams = typeof SAMPLING & { readonly riskfreerate?: number };

export function checkSampling(params: SamplingParams): void {
  if (params.riskfreerate !== undefined) requireRate(params.riskfreerate);
  requirePositiveOrNull('periods_per_year', params.periods_per_year);
}

/** The periods that params ask for. */
export class Sampling {
  readonly journal: Journal;
  readonly timeframe: TimeFrame;
  readonly periods: Periods;
  readonly year: PeriodsPerYear;

  constructor({ journal, data }: Strategy, { timeframe, compression }: PeriodParams) {
    this.journal = journal;
    this.timeframe = timeframe ?? data.timeframe;
    this.periods = journal.periods(this.timeframe, compression ?? data.compression);
    this.year = new PeriodsPerYear(this.timeframe, this.periods, () => journal.periods('Days'));
  }

  perYear(given: YearLength): number {
    return given === 'auto' ? this.year.inferred : (given ?? this.year.customary);
  }
}

/** The years from one step to another. */
export function yearsBetween(journal: Journal, from: number, to: number): number {
  return years_between(journal.walltime_at(from), journal.walltime_at(to));
}

/** The calendar year of a period that is a day or longer. */
export function yearOf(periods: Periods, period: number): number {
  return new Date(periods.end(period) - 1).getUTCFullYear();
}
