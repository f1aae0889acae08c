import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import { finite_or_null, is_noise } from '../../statistics/index.js';
import { Column } from '../support/column.js';
import { type Curve, remadeWith, returnOf } from '../support/curve.js';
import { yearOf } from '../support/sampling.js';

export type { Curve };

/** Links the growth between deposits into one curve. */
class Chain {
  private readonly levels = new Column();
  private deposit = 0;
  /** The curve's level and the portfolio's value just after the latest deposit. */
  private base: number;
  private funds: number;

  constructor(
    private readonly journal: Journal,
    private level: number,
  ) {
    this.base = level;
    this.funds = journal.start_value;
  }

  get values(): Float64Array {
    const { deposits, value, start_value } = this.journal;
    const done = this.levels.length;
    const levels = this.levels.growTo(value.length);
    for (let step = done; step < value.length; step++) {
      let paidIn = 0;
      while (this.deposit < deposits.length && deposits[this.deposit].step === step)
        paidIn += deposits[this.deposit++].amount;
      // A deposit comes after the step's close, so it earned nothing. Its rounding must not pass for a drawdown.
      const own = value[step] - paidIn;
      const moved = !is_noise(Math.abs(own - (step ? value[step - 1] : start_value)), paidIn && value[step]);
      if (this.deposit === 0 && this.base === start_value) this.level = own;
      else if (moved && this.base > 0 && this.funds > 0) this.level = this.base * (own / this.funds);
      levels[step] = this.level;
      if (paidIn !== 0) [this.base, this.funds] = [this.level, value[step]];
    }
    return levels;
  }
}

/**
 * What the starting cash has grown to, with `add_cash` taken out: the time-weighted curve. Without deposits it is the
 * portfolio's value. A run that starts with nothing starts from its first deposit, and an emptied account stands still.
 */
export class Equity implements Curve {
  private readonly chainFrom = remadeWith((start) => new Chain(this.journal, start));
  private firstFunded = 0;

  constructor(private readonly journal: Journal) {}

  get start(): number {
    const { start_value, deposits } = this.journal;
    if (start_value !== 0 || deposits.length === 0) return start_value;
    const { value } = this.journal;
    while (value[this.firstFunded] <= 0) this.firstFunded++;
    return value[this.firstFunded] ?? 0;
  }

  get values(): Float64Array {
    return this.journal.deposits.length === 0 ? this.journal.value : this.chainFrom(this.start).values;
  }
}

/** The time-weighted curve as it stands. */
export function equityOf({ journal }: Strategy): Curve {
  const { start, values } = new Equity(journal);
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
  const equity = equityOf(strategy);
  const [years, months] = [strategy.journal.periods('Years'), strategy.journal.periods('Months')];
  const figure = (periods: typeof years, i: number): number | null =>
    (i ? equity.values[periods.last(i - 1)] : equity.start) > 0
      ? finite_or_null(returnOf(equity, periods, i))
      : null;
  const rows = new Map<number, YearOfReturns>();
  for (let i = 0; i < years.count; i++) {
    const year = yearOf(years, i);
    rows.set(year, { year, months: Array<number | null>(12).fill(null), total: figure(years, i) });
  }
  for (let i = 0; i < months.count; i++)
    rows.get(yearOf(months, i))!.months[new Date(months.end(i) - 1).getUTCMonth()] = figure(months, i);
  return [...rows.values()];
}
