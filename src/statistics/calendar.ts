// periods a year = periods / elapsed years, or intraday the days a year × the mean number of periods in a day.
import { DAY, isIntraday, lengthOf, type TimeFrame } from '../time/timeframe.js';
import { weekdayOf } from '../time/wall-time.js';

const YEAR = lengthOf({ timeframe: 'Years', compression: 1 });
const TRADING_DAYS = 252;
const CUSTOMARY: Partial<Record<TimeFrame, number>> = { Days: TRADING_DAYS, Weeks: 52, Months: 12, Years: 1 };

/** A measured number that is within the tolerance of one of these is taken to be that one. */
const USUAL = [[365, 0.05], [TRADING_DAYS, 0.05], ...[52, 26, 12, 4, 2, 1].map((count) => [count, 0.1])];

/** Under this, weekends and holidays make a count of days too rough to scale up. */
const LONG_ENOUGH = YEAR / 2;

/** The days between two times in milliseconds. */
export function days_between(from: number, to: number): number {
  return (to - from) / DAY;
}

/** The years of 365.25 days between two times in milliseconds. */
export function years_between(from: number, to: number): number {
  return (to - from) / YEAR;
}

/** A growing list of periods, such as `journal.periods()` gives. A day or longer ends at the next midnight in UTC. */
export interface PeriodEnds {
  readonly count: number;
  end(period: number): number;
}

/** How many periods make a year. */
export class PeriodsPerYear {
  readonly #timeframe: TimeFrame;
  readonly #periods: PeriodEnds;
  readonly #days: () => PeriodEnds;
  readonly #weekdays = new Set<number>();
  #seen = 0;

  /** `days` gives the days on which the periods lie. It is asked only if they are shorter. */
  constructor(timeframe: TimeFrame, periods: PeriodEnds, days: () => PeriodEnds) {
    this.#timeframe = timeframe;
    this.#periods = periods;
    this.#days = days;
  }

  /** Whether the periods are shorter than a day. */
  get intraday(): boolean {
    return isIntraday(this.#timeframe);
  }

  /** By backtrader's table: 252 days, 52 weeks or 12 months. The whole run as one period counts as a year. */
  get customary(): number {
    return this.intraday
      ? TRADING_DAYS * (this.#periods.count / this.#days().count)
      : (CUSTOMARY[this.#timeframe] ?? 1);
  }

  /** As the periods so far show it. */
  get inferred(): number {
    const { count } = this.#periods;
    if (!this.intraday) return this.#measure(this.#periods, CUSTOMARY[this.#timeframe] ?? 1);
    const days = this.#days();
    return this.#measure(days, TRADING_DAYS) * (count / days.count || 1);
  }

  #measure(periods: PeriodEnds, customary: number): number {
    const { count } = periods;
    if (count < 2) return customary;
    const span = periods.end(count - 1) - periods.end(0);
    const gap = span / (count - 1);
    if (span < LONG_ENOUGH && gap <= 4 * DAY) return this.#byWeekdays(periods);
    const measured = YEAR / gap;
    return USUAL.find((usual) => Math.abs(measured / usual[0] - 1) <= usual[1])?.[0] ?? measured;
  }

  /** The trading days in a year of a market that is open on the days of the week that were seen. */
  #byWeekdays(days: PeriodEnds): number {
    const weekdays = this.#weekdays;
    while (this.#seen < days.count) weekdays.add(weekdayOf(days.end(this.#seen++) - DAY));
    if (weekdays.has(6) && weekdays.has(7)) return 365;
    return weekdays.size === 6 ? 313 : TRADING_DAYS;
  }
}
