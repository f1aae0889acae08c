import { periodEnder } from '../time/periods.js';
import { DAY, type Interval, isIntraday, lengthOf } from '../time/timeframe.js';
import { hoursOf, type TradingHours, USUAL_DAY } from '../time/trading-hours.js';
import { END_OF_DAY, startOfDay } from '../time/wall-time.js';
import { firstDayOf, periodStartOf } from './bar-starts.js';
import type { LoadedFeed } from './bars.js';

/** The longer bars that are wanted. */
export interface Grouping extends Interval {
  /** Whether intraday bars are counted from the session's start, and not from midnight. */
  readonly anchored: boolean;
  /** How many milliseconds earlier intraday edges come. */
  readonly shift: number;
  /** Whether a bar carries its last source bar's time, and not its edge. */
  readonly keepsTime: boolean;
}

/** How a source's bars fall into longer ones. Each list has one entry per longer bar. */
export interface Groups {
  /** The index of its first source bar. */
  readonly starts: number[];
  /** When its period starts. */
  readonly opens: number[];
  readonly stamps: number[];
  /** A name for its period that feeds of other zones and hours share. */
  readonly periods: number[];
  /** The index of the source bar that shows it to be complete. The last one's can lie past the source's end. */
  readonly completions: number[];
  /** When the last one's period is over. That is never, if it lacks some of its periods or ticks. */
  lastEdge: number;
}

/** The period in which a source bar lies. */
interface Period {
  readonly name: number;
  readonly open: number;
  /** Its last instant. */
  readonly edge: number;
  /** A source bar at or after this shows that no other will follow. */
  readonly complete: number;
  /** The longer bar's time, given that of its last source bar. */
  stamp(last: number): number;
}

export function groupBars(source: LoadedFeed, grouping: Grouping): Groups {
  if (grouping.timeframe === 'Ticks') return groupByCount(source, grouping.compression);
  const { time } = source.bars;
  const intraday = isIntraday(grouping.timeframe);
  const hours = hoursOf(source);
  const periodOf = (intraday ? intradayPeriods : grouping.timeframe === 'Days' ? days : longPeriods)(
    hours,
    grouping,
    source,
  );
  // A bar that opened before midnight and ends on it belongs to the day before.
  const lead = source.openStamped && !intraday && hours.closesAt(USUAL_DAY) === END_OF_DAY ? 1 : 0;
  const periodsPerBar = intraday ? 1 : grouping.compression;

  const startOfSource = periodStartOf(source, hours);

  const groups = noGroups();
  for (let end = 0; end < time.length;) {
    let period = periodOf(time[end] - lead);
    let periods = 1;
    groups.starts.push(end);
    // Its first source bar can be older than the period: trading before the open, or a week across two months.
    const inside = isIntraday(source.timeframe) && time[end] > period.open;
    groups.opens.push(inside ? period.open : Math.min(period.open, startOfSource(time, end)));
    for (; ; periods++) {
      do end++;
      while (end < time.length && time[end] - lead <= period.edge);
      if (periods === periodsPerBar || end === time.length) break;
      period = periodOf(time[end] - lead);
    }
    const last = time[end - 1];
    groups.periods.push(period.name);
    groups.stamps.push(grouping.keepsTime ? last : period.stamp(last - lead));
    groups.completions.push(periods === periodsPerBar && last >= period.complete ? end - 1 : end);
    groups.lastEdge = periods === periodsPerBar ? period.edge : Infinity;
  }
  return groups;
}

function noGroups(): Groups {
  return { starts: [], opens: [], stamps: [], periods: [], completions: [], lastEdge: Infinity };
}

function groupByCount({ bars: { time }, timeframe }: LoadedFeed, count: number): Groups {
  const groups = noGroups();
  for (let start = 0; start < time.length; start += count) {
    const last = time[Math.min(time.length, start + count) - 1];
    groups.starts.push(start);
    groups.opens.push(timeframe === 'Ticks' ? time[start] : -Infinity);
    groups.stamps.push(last);
    groups.periods.push(last);
    groups.completions.push(start + count - 1);
  }
  return groups;
}

function intradayPeriods(hours: TradingHours, grouping: Grouping): (epoch: number) => Period {
  const { zone } = hours;
  const { anchored, shift } = grouping;
  const length = lengthOf(grouping);
  return (epoch) => {
    const shifted = epoch + shift;
    const wall = zone.toWall(shifted);
    const day = startOfDay(wall);
    const opening = day + (anchored ? hours.opensAt(day) : 0);
    const origin = wall >= opening ? opening : opening - DAY;
    const closesAt = hours.closesAt(day);
    const limit = Math.min(
      origin + DAY,
      wall - shift <= day + closesAt && closesAt !== END_OF_DAY ? day + closesAt + shift : Infinity,
    );
    const end = origin + Math.ceil((wall - origin) / length) * length;
    const edge = zone.reach(shifted, Math.min(limit, end), length) - shift;
    const cut = Math.max(0, end - limit);
    return {
      name: edge,
      open: edge + cut - length,
      edge,
      complete: edge,
      stamp: (last) => (last >= edge || cut > 0 ? edge : edge + shift),
    };
  };
}

function days(hours: TradingHours): (epoch: number) => Period {
  return (epoch) => {
    const day = hours.sessionOf(epoch);
    const edge = Math.max(epoch, hours.close(day));
    return { name: day, open: hours.open(day), edge, complete: edge, stamp: () => edge };
  };
}

function longPeriods(
  hours: TradingHours,
  { timeframe }: Grouping,
  { session }: LoadedFeed,
): (epoch: number) => Period {
  const one = { timeframe, compression: 1 };
  const endOf = periodEnder(one);
  const bySession = hours.overnight && !session.cutAtMidnight;
  return (epoch) => {
    const day = hours.tradingDayOf(epoch);
    const lastDay = endOf(day) - DAY;
    return {
      name: lastDay,
      open: hours.open(firstDayOf(day, one)),
      edge: bySession ? hours.close(lastDay) : hours.endOfDay(lastDay),
      complete: session.calendar ? hours.close(hours.lastTradingDay(day, one)) : Infinity,
      stamp: (last) => Math.max(hours.close(hours.tradingDayOf(last)), last),
    };
  };
}
