import type { Fill } from '../../../broker/fill.js';
import { firstAtLeast } from '../../../base/search.js';
import { PLACEMENT } from '../../../components/component.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { Playback } from '../../../feeds/playback.js';
import type { MarkKind } from '../model/charts.js';

/** A feed as one run met it. */
export interface PlayedFeed {
  readonly feed: DataFeed;
  readonly playback: Playback;
  /** The first bar after any `startdate`. */
  readonly from: number;
  /** The bar after the last that was played, which `runstop` may have made early. */
  readonly to: number;
  /** Those of all strategies. */
  readonly fills: MarkedFill[];
}

export interface MarkedFill {
  readonly fill: Fill;
  readonly kind: MarkKind;
}

export function playedFeedsOf(strategies: readonly Strategy[]): PlayedFeed[] {
  // A feed's own playback is that of the latest run, which may be another Cerebro's.
  const { timeline } = strategies[0][PLACEMENT].host;
  const { feeds } = timeline;
  const played = new Map<DataFeed, PlayedFeed>();
  timeline.playbacks.forEach((playback, i) => {
    const to = playback.clock.bar.index + 1;
    // A resampled bar arrives after its time, and a replayed one before.
    const from = Math.min(
      firstAtLeast(playback.clock.arrivals, timeline.arrivals[0]),
      firstAtLeast(playback.bars.time.subarray(0, to), timeline.arrivals[0]),
    );
    played.set(feeds[i], { feed: feeds[i], playback, from, to, fills: [] });
  });
  for (const { journal } of strategies) {
    const exits = new Map(
      journal.closed_trades.map(({ ref, pnlcomm }) => [ref, pnlcomm < 0 ? 'loss' : 'win'] as const),
    );
    const lastOrders = new Map(journal.fills.map(({ trade, order }) => [trade, order.ref]));
    const sides = new Map<number, number>();
    for (const fill of journal.fills) {
      if (!sides.has(fill.trade)) sides.set(fill.trade, Math.sign(fill.size));
      const exit = lastOrders.get(fill.trade) === fill.order.ref ? exits.get(fill.trade) : undefined;
      const kind = sides.get(fill.trade)! * fill.size > 0 ? 'entry' : (exit ?? 'trim');
      played.get(fill.data)!.fills.push({ fill, kind });
    }
  }
  return [...played.values()];
}
