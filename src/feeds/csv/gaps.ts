import { DAY, isIntraday, lengthOf } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import type { LoadedFeed } from '../bars.js';

const MOST_SHOWN = 3;
/** Thursday to Tuesday: a weekend with a holiday on each side. */
const LONGEST_CLOSURE = 5 * DAY;

/** Stretches with no bars, each given by the bars on either side. */
export interface Gaps {
  readonly count: number;
  readonly longest: readonly { from: string; to: string }[];
}

/** Where bars are missing. Nights, weekends and single holidays do not count. */
export function findGaps(feed: LoadedFeed): Gaps {
  const { time } = feed.bars;
  const zone = Zone.named(feed.session.tz);
  const wall = zone.wallColumn(time);
  const intraday = isIntraday(feed.timeframe);
  const step = feed.timeframe === 'Ticks' ? DAY : lengthOf(feed) * 1.6;
  const found: number[] = [];
  for (let i = 1; i < time.length; i++) {
    const days = startOfDay(wall[i]) - startOfDay(wall[i - 1]);
    if (time[i] - time[i - 1] > step && (days === 0 || days > LONGEST_CLOSURE)) found.push(i);
  }
  const length = (i: number): number => time[i] - time[i - 1];
  const longest = found.sort((a, b) => length(b) - length(a)).slice(0, MOST_SHOWN);
  return {
    count: found.length,
    longest: longest.map((i) => ({
      from: zone.format(time[i - 1], intraday),
      to: zone.format(time[i], intraday),
    })),
  };
}
