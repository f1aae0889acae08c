import { mustBe } from '../checks/values.js';
import { DAY } from '../time/timeframe.js';
import type { TradingHours } from '../time/trading-hours.js';
import { weekdayOf } from '../time/wall-time.js';

interface DayOptions {
  weekdays?: readonly number[];
  weekcarry?: boolean;
  monthdays?: readonly number[];
  monthcarry?: boolean;
}

/** In `monthdays`, the month's last trading day. */
const LAST = -1;
const MONTHS = { timeframe: 'Months', compression: 1 } as const;

const monthdayOf = (day: number): number => new Date(day).getUTCDate();

/** The days on which a timer fires. Days are the wall times of their midnights. */
export class ListedDays {
  private readonly weekdays: readonly number[];
  private readonly monthdays: readonly number[];

  constructor(
    private readonly options: DayOptions,
    private readonly hours: TradingHours,
  ) {
    this.weekdays = requireDays('weekdays', options.weekdays, 7);
    this.monthdays = requireDays('monthdays', options.monthdays, 31, LAST);
  }

  /** Whether it fires on `day`. `previous` is the last day that had a bar, or −Infinity. */
  includes(day: number, previous: number): boolean {
    const { weekcarry = false, monthcarry = true } = this.options;
    return (
      isListed(() => this.weekdays, weekdayOf, day, weekcarry ? previous : undefined) &&
      isListed((each) => this.monthdaysOf(each), monthdayOf, day, monthcarry ? previous : undefined)
    );
  }

  private monthdaysOf(day: number): readonly number[] {
    return this.monthdays.map((number) =>
      number === LAST ? monthdayOf(this.hours.lastTradingDay(day, MONTHS)) : number,
    );
  }
}

/** With `carryFrom`, any listed day after that one counts. The first bar catches up on its own week or month. */
function isListed(
  listedAt: (day: number) => readonly number[],
  numberOf: (day: number) => number,
  day: number,
  carryFrom?: number,
): boolean {
  const listed = listedAt(day);
  if (listed.length === 0 || listed.includes(numberOf(day))) return true;
  if (carryFrom === undefined) return false;
  if (carryFrom === -Infinity) return listed.some((number) => number < numberOf(day));
  for (let missed = carryFrom + DAY; missed <= day; missed += DAY) {
    // A short month has no 31st, so that too is a listed day without a bar.
    const skipped =
      numberOf(missed) === 1 && listedAt(missed - DAY).some((number) => number > numberOf(missed - DAY));
    if (skipped || listedAt(missed).includes(numberOf(missed))) return true;
  }
  return false;
}

function requireDays(
  what: string,
  days: readonly number[] = [],
  most: number,
  special?: number,
): readonly number[] {
  const odd = Array.isArray(days)
    ? days.find((day) => day !== special && !(Number.isInteger(day) && day >= 1 && day <= most))
    : days;
  const also = special === undefined ? '' : `, or ${special} for the last trading day`;
  if (odd !== undefined) throw mustBe(what, `a list of whole numbers from 1 to ${most}${also}`, odd);
  return days;
}
