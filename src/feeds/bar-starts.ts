import { DAY, type Interval, isIntraday, lengthOf } from '../time/timeframe.js';
import type { TradingHours } from '../time/trading-hours.js';
import { weekdayOf } from '../time/wall-time.js';
import type { LoadedFeed } from './bars.js';

const FRIDAY = 5;

/** Gives the instant at which the period of a bar starts, from the bars' times and its index. */
export type PeriodStart = (time: Float64Array, index: number) => number;

/** For bars that carry the time of their end. */
export function periodStartOf(feed: LoadedFeed, hours: TradingHours): PeriodStart {
  const { timeframe, compression, openStamped } = feed;
  if (timeframe === 'Ticks' && compression === 1) return (time, index) => time[index];
  if (timeframe === 'Ticks' || timeframe === 'NoTimeFrame') return () => -Infinity;
  const length = lengthOf(feed);
  if (isIntraday(timeframe)) return (time, index) => time[index] - length;
  // Bars of several days skip weekends, so only the bar before says where they start.
  if (timeframe === 'Days' && compression > 1) return () => -Infinity;
  return (time, index) => {
    const day = hours.dateOf(time[index]);
    // A week that was dated with its opening need not start on a Monday.
    if (timeframe === 'Weeks' && openStamped) return hours.open(day + DAY - length);
    const midweek = timeframe === 'Weeks' && weekdayOf(day) < FRIDAY;
    // Weeks that all end on a Wednesday start on a Thursday.
    if (midweek && index > 0 && day - hours.dateOf(time[index - 1]) === length) return -Infinity;
    return hours.open(firstDayOf(day, feed));
  };
}

/** The first day of the bar whose last period holds `day`. */
export function firstDayOf(day: number, { timeframe, compression }: Interval): number {
  const date = new Date(day);
  if (timeframe === 'Weeks') return day - (weekdayOf(day) - 1 + 7 * (compression - 1)) * DAY;
  if (timeframe === 'Months') return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1 - compression);
  if (timeframe === 'Years') return Date.UTC(date.getUTCFullYear() + 1 - compression, 0);
  return day;
}
