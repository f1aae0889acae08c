import { mustBe } from '../checks/values.js';
import { DAY } from '../time/timeframe.js';
import { weekdayOf } from '../time/wall-time.js';

interface DayOptions {
  weekdays?: readonly number[];
  weekcarry?: boolean;
  monthdays?: readonly number[];
  monthcarry?: boolean;
}

const monthdayOf = (day: number): number => new Date(day).getUTCDate();

/** The days on which a timer fires. Days are the wall times of their midnights. */
export class ListedDays {
  private readonly weekdays: readonly number[];
  private readonly monthdays: readonly number[];

  constructor(private readonly options: DayOptions) {
    this.weekdays = requireDays('weekdays', options.weekdays, 7);
    this.monthdays = requireDays('monthdays', options.monthdays, 31);
  }

  /** Whether it fires on `day`. `previous` is the last day that had a bar, or −Infinity. */
  includes(day: number, previous: number): boolean {
    const { weekcarry = false, monthcarry = true } = this.options;
    return (
      isListed(this.weekdays, weekdayOf, day, weekcarry ? previous : undefined) &&
      isListed(this.monthdays, monthdayOf, day, monthcarry ? previous : undefined)
    );
  }
}

/** With `carryFrom`, any listed day after that one counts. The first bar catches up on its own week or month. */
function isListed(
  listed: readonly number[],
  numberOf: (day: number) => number,
  day: number,
  carryFrom?: number,
): boolean {
  if (listed.length === 0 || listed.includes(numberOf(day))) return true;
  if (carryFrom === undefined) return false;
  if (carryFrom === -Infinity) return listed.some((number) => number < numberOf(day));
  for (let missed = carryFrom + DAY; missed <= day; missed += DAY) {
    // A short month has no 31st, so that too is a listed day without a bar.
    const skipped = numberOf(missed) === 1 && listed.some((number) => number > numberOf(missed - DAY));
    if (skipped || listed.includes(numberOf(missed))) return true;
  }
  return false;
}

function requireDays(what: string, days: readonly number[] = [], most: number): readonly number[] {
  const odd = Array.isArray(days)
    ? days.find((day) => !Number.isInteger(day) || day < 1 || day > most)
    : days;
  if (odd !== undefined) throw mustBe(what, `a list of whole numbers from 1 to ${most}`, odd);
  return days;
}
