import { periodEnder } from '../time/periods.js';
import { DAY, HOUR, type Interval, isIntraday, lengthOf } from '../time/timeframe.js';
import { END_OF_DAY, startOfDay } from '../time/wall-time.js';
import { Zone } from '../time/zone.js';
import type { LoadedFeed } from './bars.js';

/** How a source's bars fall into longer ones. Each list has one entry per longer bar. */
export interface Groups {
  /** The index of its first source bar. */
  readonly starts: number[];
  readonly stamps: number[];
  /** When it is known to be complete. The last one's is NaN if the source ends before that. */
  readonly completions: number[];
}

export function groupBars(source: LoadedFeed, interval: Interval): Groups {
  const { time } = source.bars;
  const zone = Zone.named(source.session.tz);
  const intraday = isIntraday(interval.timeframe);
  const stampedWithEdge = intraday || interval.timeframe === 'Days';
  const edgeAfter = edgeFinder(source, interval, zone);
  // A bar that opened before midnight and ends on it belongs to the day before.
  const lead = source.openStamped && !intraday && source.session.end === END_OF_DAY ? 1 : 0;
  const periodsPerBar = intraday ? 1 : interval.compression;

  const groups: Groups = { starts: [], stamps: [], completions: [] };
  for (let end = 0; end < time.length;) {
    groups.starts.push(end);
    let [periods, edge] = [0, 0];
    for (; periods < periodsPerBar && end < time.length; periods++) {
      edge = edgeAfter(time[end] - lead);
      while (end < time.length && time[end] - lead <= edge) end++;
    }
    const last = time[end - 1];
    const sessionEnd = (): number => zone.toEpoch(startOfDay(zone.toWall(last - lead)) + source.session.end);
    groups.stamps.push(stampedWithEdge ? edge : Math.max(sessionEnd(), last - lead));
    const onEdge = stampedWithEdge && periods === periodsPerBar && last >= edge;
    groups.completions.push(onEdge ? last : (time[end] ?? NaN));
  }
  return groups;
}

/** Makes the function that gives the last instant of the period in which an instant lies. */
function edgeFinder({ session }: LoadedFeed, interval: Interval, zone: Zone): (epoch: number) => number {
  if (interval.timeframe === 'Days') {
    return (epoch) => {
      const wall = zone.toWall(epoch);
      const close = startOfDay(wall) + session.end;
      return Math.max(epoch, zone.toEpoch(wall > close ? close + DAY : close));
    };
  }
  if (!isIntraday(interval.timeframe)) {
    const endOf = periodEnder(interval);
    return (epoch) => Math.max(epoch, zone.toEpoch(endOf(zone.toWall(epoch))) - 1);
  }
  const length = lengthOf(interval);
  return (epoch) => {
    const wall = zone.toWall(epoch);
    const elapsed = wall - startOfDay(wall);
    const limit = elapsed <= session.end && session.end !== END_OF_DAY ? session.end : DAY;
    const remaining = Math.min(limit, Math.ceil(elapsed / length) * length) - elapsed;
    // Short periods keep their length when clocks change; long ones keep their place on the clock.
    return length <= HOUR ? epoch + remaining : Math.max(epoch, zone.toEpoch(wall + remaining, epoch - 1));
  };
}
