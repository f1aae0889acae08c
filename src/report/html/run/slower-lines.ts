// A weekly filter explains daily trades, so it is drawn beside them too.
import type { Clock } from '../../../lines/clock.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { PlayedFeed } from './played-feed.js';
import type { Drawable } from './plots.js';

/** By feed, the indicators of the feeds that are resampled from it, as they stood on each of its bars. */
export function slowerLinesOf(
  played: readonly PlayedFeed[],
  indicators: Map<Clock, Drawable[]>,
): Map<DataFeed, Drawable[]> {
  const byFeed = new Map(played.map((each) => [each.feed, each]));
  const found = new Map<DataFeed, Drawable[]>();
  for (const slow of played) {
    const fast = byFeed.get((slow.feed as { source?: DataFeed }).source!);
    if (!fast) continue;
    const drawables = (indicators.get(slow.playback.clock) ?? []).map(({ label, lines, subplot }) => ({
      label,
      subplot,
      lines: lines.map((line, i) => ({
        ...line,
        label: i === 0 ? `${line.label} of ${slow.feed.name}` : line.label,
        values: asKnown(line.values, slow, fast),
      })),
    }));
    found.set(fast.feed, [...(found.get(fast.feed) ?? []), ...drawables]);
  }
  return found;
}

/** A resampled bar arrives after its time and a replayed one before, so its last value is known at the later. */
function asKnown(values: Float64Array, slow: PlayedFeed, fast: PlayedFeed): Float64Array {
  const { clock, bars } = slow.playback;
  let next = 0;
  return Float64Array.from(fast.playback.clock.arrivals, (now) => {
    while (next < slow.to && Math.max(clock.arrivals[next], bars.time[next]) <= now) next++;
    return values[next - 1] ?? NaN;
  });
}
