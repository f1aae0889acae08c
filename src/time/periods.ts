import { DAY, type Interval, isIntraday, lengthOf } from './timeframe.js';
import { formatDate, startOfDay, weekdayOf } from './wall-time.js';
import { Zone } from './zone.js';

const END_OF_TIME = Date.UTC(10_000, 0, 1);

/**
 * Makes the function that gives, for a wall time, the start of the next period. Intraday periods count from
 * midnight and weeks end on Sunday. `compression` applies to intraday periods only.
 */
export function periodEnder(interval: Interval): (wall: number) => number {
  switch (interval.timeframe) {
    case 'Days':
      return (wall) => startOfDay(wall) + DAY;
    case 'Weeks':
      return (wall) => startOfDay(wall) + (8 - weekdayOf(wall)) * DAY;
    case 'Months':
      return (wall) => {
        const date = new Date(wall);
        return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1);
      };
    case 'Years':
      return (wall) => Date.UTC(new Date(wall).getUTCFullYear() + 1, 0);
    case 'NoTimeFrame':
      return () => END_OF_TIME;
    default: {
      const length = lengthOf(interval);
      return (wall) => {
        const midnight = startOfDay(wall);
        return midnight + Math.min(DAY, (Math.floor((wall - midnight) / length) + 1) * length);
      };
    }
  }
}

/** The times of a run's steps, as far as periods go. */
export interface StepTimes {
  /** Epoch milliseconds. */
  readonly time: Float64Array;
  /** The wall time on each step's trading day. */
  readonly calendar: Float64Array;
  readonly zone: Zone;
}

/**
 * Cuts steps into periods. Days and longer ones follow the calendar. Shorter ones follow elapsed time, so that the
 * hour that repeats when clocks go back is two periods.
 */
export class PeriodCutter {
  /** The time after the period in which a time lies, on the scale of `times`. */
  readonly endAfter: (time: number) => number;
  private readonly intraday: boolean;

  constructor(
    readonly interval: Interval,
    private readonly steps: StepTimes,
  ) {
    const { zone } = steps;
    const wallEnd = periodEnder(interval);
    const length = lengthOf(interval);
    this.intraday = isIntraday(interval.timeframe);
    this.endAfter =
      this.intraday && zone !== Zone.UTC
        ? (epoch) => zone.reach(epoch, wallEnd(zone.toWall(epoch)), length)
        : wallEnd;
  }

  get times(): Float64Array {
    return this.intraday ? this.steps.time : this.steps.calendar;
  }

  /** The key of the period that ends at `end`: its last day, minute or second. */
  key(end: number): string {
    if (!this.intraday) return formatDate(end - DAY);
    return this.steps.zone.format(end - lengthOf({ ...this.interval, compression: 1 }), true);
  }
}
