// Decides, for the feeds of one run, when each bar is seen and which bars orders meet.
import { firstAtLeast } from '../base/search.js';
import type { LoadedFeed, Outlook } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Playback, playbackOf, Replay } from '../feeds/playback.js';
import { ReplayedFeed, ResampledFeed, ReshapedFeed, type Reshaping } from '../feeds/reshaped.js';
import { Tape } from '../feeds/tape.js';
import { lengthOf } from '../time/timeframe.js';

/** A resampled feed with its bars' arrivals, which are still open to change. */
interface Resampled extends Reshaping {
  arrivals: Float64Array;
  /** The nearest feed of the run that it is made from. */
  readonly inRun: DataFeed | undefined;
}

/** `market` says whether orders on a resampled feed meet its source's bars, where that is in the run. */
export function playbacksOf(feeds: readonly DataFeed[], outlook: Outlook, market: boolean): Playback[] {
  const shortest = feeds.reduce((least, feed) => Math.min(least, lengthOf(feed)), Infinity);
  const members = new Set(feeds);
  const resampled = new Map<DataFeed, Resampled>();
  for (const feed of feeds) {
    if (!(feed instanceof ResampledFeed)) continue;
    const reshaping = feed.reshape(outlook);
    const inRun = sourcesOf(feed).find((source) => members.has(source));
    const arrivals = arrivalsOf(reshaping, inRun !== undefined, lengthOf(feed) > shortest);
    resampled.set(feed, { ...reshaping, arrivals, inRun });
  }
  if (resampled.size > 0) {
    const plain = feeds.filter((feed) => !(feed instanceof ReshapedFeed)).map((feed) => feed.load(outlook));
    arriveTogether(
      [...resampled.values()].filter(({ inRun }) => !inRun),
      plain,
    );
  }

  const playbacks = new Map(feeds.map((feed) => [feed, playOne(feed, outlook, resampled.get(feed))]));
  const detailed = feeds.some((feed) => hasDetail(feed) && !resampled.get(feed)!.inRun);
  // Between two steps of a detailed run, the broker goes through the bars of all feeds at a pace of its own.
  if (detailed) for (const playback of playbacks.values()) playback.traded = playback.tape.rewound();
  const sourceTape = (feed: DataFeed): Tape => {
    const { inRun, source } = resampled.get(feed) ?? {};
    if (inRun) return sourceTape(inRun);
    return source && hasDetail(feed) ? new Tape(source) : playbacks.get(feed)!.traded;
  };
  const finer = new Map([...resampled.keys()].map((feed) => [playbacks.get(feed)!, sourceTape(feed)]));
  for (const feed of resampled.keys()) {
    const playback = playbacks.get(feed)!;
    const [own, source] = [playback.traded, finer.get(playback)!];
    if (hasDetail(feed)) playback.traded = source;
    else if (source !== own) [playback.traded, playback.alternative] = market ? [source, own] : [own, source];
  }
  return [...playbacks.values()];
}

/** The feeds that one is made from, nearest first. */
export function sourcesOf(feed: DataFeed): DataFeed[] {
  return feed instanceof ReshapedFeed ? [feed.source, ...sourcesOf(feed.source)] : [];
}

function hasDetail(feed: DataFeed): boolean {
  return feed instanceof ResampledFeed && feed.options.detail === true;
}

function playOne(feed: DataFeed, outlook: Outlook, resampled: Resampled | undefined): Playback {
  let playback: Playback;
  if (resampled) {
    const { opens } = resampled.groups;
    playback = new Playback(
      resampled.feed,
      new Tape(resampled.feed, resampled.arrivals, (_, bar) => opens[bar]),
    );
  } else if (feed instanceof ReplayedFeed) {
    const { feed: long, source, groups } = feed.reshape(outlook);
    playback = new Replay(long, source, groups.starts);
  } else return playbackOf(feed.load(outlook));
  playback.finest = sourcesOf(feed).at(-1)!.load(outlook);
  return playback;
}

function arrivalsOf({ source, groups }: Reshaping, withSource: boolean, besideFaster: boolean): Float64Array {
  const { time } = source.bars;
  const { starts, completions } = groups;
  const lasts = Float64Array.from(starts, (_, bar) => time[(starts[bar + 1] ?? time.length) - 1]);
  // Beside shorter bars, a period that the data ends in the middle of is not over.
  const count = starts.length - Number(besideFaster && Number.isNaN(completions.at(-1)));
  if (!withSource) return lasts.subarray(0, count);
  const arrivals = Float64Array.from(completions, (when, bar) => (Number.isNaN(when) ? lasts[bar] : when));
  return spreadOver(time, arrivals.subarray(0, count));
}

/**
 * After a gap, one source bar can complete two periods. The second then waits for the next source bar, since a step
 * of its own would play that source bar twice.
 */
function spreadOver(sourceTimes: Float64Array, arrivals: Float64Array): Float64Array {
  for (let i = 1; i < arrivals.length; i++) {
    if (arrivals[i] > arrivals[i - 1]) continue;
    const next = firstAtLeast(sourceTimes, arrivals[i - 1] + 1);
    if (next === sourceTimes.length) return arrivals.subarray(0, i);
    arrivals[i] = sourceTimes[next];
  }
  return arrivals;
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
