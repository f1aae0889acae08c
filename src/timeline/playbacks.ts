// Decides, for the feeds of one run, which bars the strategy sees and which bars orders meet.
import type { Outlook } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { Playback, playbackOf, Replay } from '../feeds/playback.js';
import { ReplayedFeed, ResampledFeed, sourcesOf } from '../feeds/reshaped.js';
import { Tape, TiedTape } from '../feeds/tape.js';
import { type Resampled, scheduleResampled } from './arrivals.js';

/** `market` says whether orders on a resampled feed meet its source's bars, where that is in the run. */
export function playbacksOf(feeds: readonly DataFeed[], outlook: Outlook, market: boolean): Playback[] {
  const resampled = scheduleResampled(feeds, outlook);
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

function hasDetail(feed: DataFeed): boolean {
  return feed instanceof ResampledFeed && feed.options.detail === true;
}

function playOne(feed: DataFeed, outlook: Outlook, resampled: Resampled | undefined): Playback {
  let playback: Playback;
  if (resampled) {
    const { feed: long, groups, arrivals, ties } = resampled;
    const opens = (_: Float64Array, bar: number): number => groups.opens[bar];
    playback = new Playback(
      long,
      ties ? new TiedTape(long, arrivals, opens, ties) : new Tape(long, arrivals, opens),
    );
  } else if (feed instanceof ReplayedFeed) {
    const { feed: long, source, groups } = feed.reshape(outlook);
    playback = new Replay(long, source, groups.starts);
  } else return playbackOf(feed.load(outlook));
  playback.finest = sourcesOf(feed).at(-1)!.load(outlook);
  return playback;
}
