import { firstAtLeast } from '../base/search.js';
import { periodEnder } from '../time/periods.js';
import { DAY, type Interval, isIntraday, lengthOf } from '../time/timeframe.js';
import type { Session } from '../time/trading-hours.js';
import { END_OF_DAY, startOfDay, weekdayOf } from '../time/wall-time.js';
import { Zone } from '../time/zone.js';
import type { LoadedFeed, SourceBars, StampHint } from './bars.js';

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
  return wall.map((time) => zone.lastEpoch(dateOf(time) + session.end));
}

/** What suggests that a feed's times mark opens, where that would change them. */
export function stampHintOf(
  feed: LoadedFeed,
  layout: StampHint | undefined,
  sessionGiven: boolean,
): StampHint | undefined {
  const { timeframe, session, bars } = feed;
  if (timeframe === 'Ticks' || timeframe === 'NoTimeFrame' || lengthOf(feed) === DAY) return undefined;
  const zone = Zone.named(session.tz);
  if (isIntraday(timeframe)) {
    if (layout || !sessionGiven || session.start === session.end) return layout;
    const atStart = bars.time.some((time) => timeOfDay(zone.toWall(time)) === session.start);
    return atStart ? { sure: false, sign: 'it has a bar at the very start of its session' } : undefined;
  }
  const walls = Array.from(bars.time, (time) => zone.toWall(time));
  const most = (test: (wall: number) => boolean): boolean => 2 * walls.filter(test).length > walls.length;
  if (timeframe === 'Weeks' && most((wall) => weekdayOf(wall) === 1))
    return { sure: true, sign: 'most of its weekly rows are Mondays' };
  if (timeframe === 'Months' && most((wall) => new Date(wall).getUTCDate() <= 4))
    return { sure: true, sign: 'most of its monthly rows fall on days 1 to 4' };
  if (timeframe === 'Years' && most((wall) => wall - Date.UTC(new Date(wall).getUTCFullYear(), 0) < 4 * DAY))
    return { sure: true, sign: 'most of its yearly rows fall on 1 to 4 January' };
  const sundays = timeframe === 'Weeks' && most((wall) => weekdayOf(wall) === 7);
  return layout ?? (sundays ? { sure: false, sign: 'most of its weekly rows are Sundays' } : undefined);
}

function timeOfDay(wall: number): number {
  return wall - startOfDay(wall);
}

/** Moves the times of bars that are stamped with their opening to the moment at which they end. */
export function restampAtEnd(feed: LoadedFeed): LoadedFeed {
  const opens = feed.bars.time;
  const ends = endsOf(opens, feed, feed.session);
  // What is dated with a bar's opening belongs to that bar, and not to the one that ends just then.
  const move = (time: number): number => {
    const bar = firstAtLeast(opens, time);
    return opens[bar] === time ? ends[bar] : time + 1;
  };
  return {
    ...feed,
    bars: { ...feed.bars, time: ends },
    actions: feed.actions.map((action) => ({ ...action, time: move(action.time) })),
    joins: feed.joins?.map((join) => ({ ...join, time: move(join.time) })),
    madeUp: feed.madeUp?.map(({ by, times }) => ({ by, times: times?.map(move) })),
    openStamped: true,
  };
}

function endsOf(opens: Float64Array, interval: Interval, session: Session): Float64Array {
  const zone = Zone.named(session.tz);
  if (interval.timeframe === 'Ticks') return opens;
  if (!isIntraday(interval.timeframe)) {
    return opens.map((open, i) => {
      const last = lastDayOf(zone.toWall(open), interval);
      // A week that starts late, after a holiday, still ends before the next one starts.
      const next = i + 1 < opens.length ? startOfDay(zone.toWall(opens[i + 1])) : Infinity;
      return Math.max(open, zone.lastEpoch(Math.min(last, next - DAY) + session.end));
    });
  }
  const length = lengthOf(interval);
  return opens.map((open) => {
    const untilClose = session.end - timeOfDay(zone.toWall(open));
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
