import { finiteOrNull, isNoise } from '../../statistics/sample.js';
import type { Strategy } from '../../components/strategy.js';
import { lastSteps, returnsAt } from '../support/periods.js';

/** A value for each step of the journal, and the one before the first. */
export interface Curve {
  readonly start: number;
  readonly values: Float64Array;
}

/**
 * What the starting cash grew to, with `add_cash` taken out: the time-weighted curve. Without deposits it is the
 * portfolio's value. A run that starts with nothing starts from its first deposit, and an emptied account stands still.
 */
export function equityOf({ journal }: Strategy): Curve {
  const { deposits, value, start_value } = journal;
  if (deposits.length === 0) return { start: start_value, values: value };
  const start = start_value || (value.find((each) => each > 0) ?? 0);
  const values = new Float64Array(value.length);
  let [level, next] = [start, 0];
  // The curve's level and the portfolio's value just after the latest deposit.
  let [base, funds] = [start, start_value];
  for (let step = 0; step < value.length; step++) {
    let paidIn = 0;
    while (next < deposits.length && deposits[next].step === step) paidIn += deposits[next++].amount;
    // A deposit comes after the step's close, so it earned nothing. Its rounding must not pass for a drawdown.
    const own = value[step] - paidIn;
    const moved = !isNoise(Math.abs(own - (step ? value[step - 1] : start_value)), paidIn && value[step]);
    if (moved && base > 0 && funds > 0) level = base * (own / funds);
    values[step] = level;
    if (paidIn !== 0) [base, funds] = [level, value[step]];
  }
  return { start, values };
}

/** One calendar year of returns, as fractions. */
export interface YearOfReturns {
  readonly year: number;
  /** January to December. A month outside the run, or one that starts at or under zero, is null. */
  readonly months: (number | null)[];
  readonly total: number | null;
}

/** The return of each month and year, with deposits taken out. */
export function monthlyReturnsOf(strategy: Strategy): YearOfReturns[] {
  const { walltime } = strategy.journal;
  const { start, values } = equityOf(strategy);
  const per = (timeframe: 'Months' | 'Years'): [Date, number | null][] => {
    const steps = lastSteps(walltime, { timeframe, compression: 1 });
    return Array.from(returnsAt(steps, values, start), (each, i) => [
      new Date(walltime[steps[i]]),
      (i ? values[steps[i - 1]] : start) > 0 ? finiteOrNull(each) : null,
    ]);
  };
  const years = new Map<number, YearOfReturns>();
  for (const [date, total] of per('Years')) {
    const year = date.getUTCFullYear();
    years.set(year, { year, months: Array<number | null>(12).fill(null), total });
  }
  for (const [date, each] of per('Months'))
    years.get(date.getUTCFullYear())!.months[date.getUTCMonth()] = each;
  return [...years.values()];
}
