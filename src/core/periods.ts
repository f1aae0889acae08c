import { DAY, type Interval, isIntraday, lengthOf } from './timeframe.js';
import { startOfDay, weekdayOf } from './wall-time.js';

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

/** The wall time that names the period ending at `end`: its last day, minute or second. */
export function periodLabel(end: number, { timeframe }: Interval): number {
  return end - (isIntraday(timeframe) ? lengthOf({ timeframe, compression: 1 }) : DAY);
}
