// Decides when each bar of a run's resampled feeds is seen.
import { firstAtLeast } from '../base/search.js';
import type { LoadedFeed, Outlook } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { ResampledFeed, ReshapedFeed, type Reshaping, sourcesOf } from '../feeds/reshaped.js';
import { lengthOf } from '../time/timeframe.js';

/** When bars are seen. */
interface Schedule {
  /** A bar that is never seen is left out. */
  readonly arrivals: Float64Array;
  /** For each bar, how many steps of that same time come first, if any do. */
  readonly ties?: readonly number[];
}

/** A resampled feed in a run. */
export interface Resampled extends Reshaping, Schedule {
  /** The nearest feed of the run that it is made from. */
  readonly inRun: DataFeed | undefined;
}

export function scheduleResampled(feeds: readonly DataFeed[], outlook: Outlook): Map<DataFeed, Resampled> {
  const scheduled = new Map<DataFeed, Resampled>();
  const resampled = feeds.filter((feed) => feed instanceof ResampledFeed);
  if (resampled.length === 0) return scheduled;
  const members = new Set(feeds);
  const sourceInRun = (feed: DataFeed): DataFeed | undefined =>
    sourcesOf(feed).find((each) => members.has(each));
  const reach = reachOfShorter(feeds, outlook);

  const scheduleOf = (feed: DataFeed): Schedule =>
    feed instanceof ResampledFeed ? schedule(feed) : { arrivals: feed.load(outlook).bars.time };
  const schedule = (feed: ResampledFeed): Resampled => {
    const known = scheduled.get(feed);
    if (known) return known;
    const reshaping = feed.reshape(outlook);
    const inRun = sourceInRun(feed);
    const bringers = bringersOf(reshaping, inRun !== undefined, reach(lengthOf(feed)));
    const made = {
      ...reshaping,
      ...broughtBy(bringers, scheduleOf(feed.source), inRun !== undefined),
      inRun,
    };
    if (members.has(feed)) scheduled.set(feed, made);
    return made;
  };

  // The others follow their sources, so these are settled first.
  const plain = feeds.filter((feed) => !(feed instanceof ReshapedFeed)).map((feed) => feed.load(outlook));
  arriveTogether(resampled.filter((feed) => !sourceInRun(feed)).map(schedule), plain);
  for (const feed of resampled) schedule(feed);
  return scheduled;
}

/** Gives the last time of any feed whose bars are shorter than a length, or −Infinity without one. */
function reachOfShorter(feeds: readonly DataFeed[], outlook: Outlook): (length: number) => number {
  const lasts = new Map<number, number>();
  for (const feed of feeds) {
    const last = (sourcesOf(feed).at(-1) ?? feed).load(outlook).bars.time.at(-1)!;
    lasts.set(lengthOf(feed), Math.max(last, lasts.get(lengthOf(feed)) ?? -Infinity));
  }
  return (length) => Math.max(...[...lasts].map(([each, last]) => (each < length ? last : -Infinity)));
}

/** For each longer bar, the index of the source bar that it comes with. `reach` is how far shorter bars go on. */
function bringersOf({ source, groups }: Reshaping, withSource: boolean, reach: number): number[] {
  const { starts, completions, lastEdge } = groups;
  const rows = source.bars.time.length;
  // Beside shorter bars, a period that the data ends in the middle of is not over.
  const unfinished = completions.at(-1)! >= rows && reach > -Infinity && (withSource || reach < lastEdge);
  const bringers: number[] = [];
  for (let bar = 0; bar < starts.length - Number(unfinished); bar++) {
    const own = withSource ? Math.min(completions[bar], rows - 1) : (starts[bar + 1] ?? rows) - 1;
    // After a gap, one source bar can complete two periods. A step of its own for the second would play it twice.
    bringers.push(Math.max(own, (bringers.at(-1) ?? -1) + 1));
  }
  return bringers;
}

/** `stepped` says whether the source's bars are steps of the run. */
function broughtBy(bringers: readonly number[], source: Schedule, stepped: boolean): Schedule {
  const seen = bringers.filter((row) => row < source.arrivals.length);
  const arrivals = Float64Array.from(seen, (row) => source.arrivals[row]);
  if (!stepped) return { arrivals };
  const tiesOf = (row: number): number =>
    source.arrivals[row - 1] === source.arrivals[row]
      ? row - firstAtLeast(source.arrivals, source.arrivals[row])
      : 0;
  const ties = seen.map((row) => source.ties?.[row] ?? tiesOf(row));
  return ties.some(Boolean) ? { arrivals, ties } : { arrivals };
}

/** Bars of one timeframe and period arrive with the latest of them, so that a holiday does not part two feeds. */
function arriveTogether(feeds: readonly Resampled[], plain: readonly LoadedFeed[]): void {
  for (const length of new Set(feeds.map(({ feed }) => lengthOf(feed)))) {
    const peers = feeds.filter(({ feed }) => lengthOf(feed) === length && feed.timeframe !== 'Ticks');
    const plainTimes = new Set(
      plain.filter((feed) => lengthOf(feed) === length).flatMap(({ bars }) => [...bars.time]),
    );
    if (peers.length < 2 && plainTimes.size === 0) continue;
    const latest = new Map<number, number>();
    for (const { arrivals, groups } of peers) {
      arrivals.forEach((arrival, bar) => {
        const [period, stamp] = [groups.periods[bar], groups.stamps[bar]];
        latest.set(
          period,
          Math.max(arrival, latest.get(period) ?? -Infinity, plainTimes.has(stamp) ? stamp : -Infinity),
        );
      });
    }
    for (const { arrivals, groups } of peers) {
      for (let bar = 0; bar < arrivals.length; bar++)
        arrivals[bar] = Math.max(latest.get(groups.periods[bar])!, bar > 0 ? arrivals[bar - 1] : -Infinity);
    }
  }
}
