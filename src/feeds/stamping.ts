import { periodEnder } from '../time/periods.js';
import { DAY, type Interval, isIntraday, lengthOf } from '../time/timeframe.js';
import { END_OF_DAY, startOfDay } from '../time/wall-time.js';
import { Zone } from '../time/zone.js';
import type { Session, SourceBars } from './bars.js';

/** The instant of each source bar. A daily or longer bar keeps its date and is stamped with the session's end. */
export function stampTimes(
  source: SourceBars,
  interval: Interval,
  session: Session,
  tzinput?: string,
): Float64Array {
  const { wall, offset } = source;
  const zone = Zone.named(session.tz);
  if (isIntraday(interval.timeframe)) {
    if (offset === undefined) return Zone.named(tzinput ?? session.tz).epochColumn(wall);
    if (offset === 0) return wall;
    return wall.map((time, i) => time - (typeof offset === 'number' ? offset : offset[i]));
  }
  // An epoch has no written date: it falls on the date that the feed's zone shows, unless it is UTC midnight.
  const dateOf = (time: number): number =>
    startOfDay(offset === 0 && time % DAY !== 0 ? zone.toWall(time) : time);
  return wall.map((time) => zone.toEpoch(dateOf(time) + session.end));
}

/** Moves the times of bars stamped with their opening to the moment at which they end. */
export function restampAtEnd(time: Float64Array, interval: Interval, session: Session): Float64Array {
  const zone = Zone.named(session.tz);
  if (interval.timeframe === 'Ticks') return time;
  if (!isIntraday(interval.timeframe)) {
    return time.map((open) => zone.toEpoch(lastDayOf(zone.toWall(open), interval) + session.end));
  }
  const length = lengthOf(interval);
  return time.map((open) => {
    const wall = zone.toWall(open);
    const untilClose = startOfDay(wall) + session.end - wall;
    const cutShort = session.end !== END_OF_DAY && untilClose > 0 && untilClose < length;
    return open + (cutShort ? untilClose : length);
  });
}

function lastDayOf(wall: number, interval: Interval): number {
  if (interval.timeframe === 'Weeks') return startOfDay(wall) + lengthOf(interval) - DAY;
  const endOf = periodEnder(interval);
  let end = wall;
  for (let period = 0; period < interval.compression; period++) end = endOf(end);
  return end - DAY;
}
