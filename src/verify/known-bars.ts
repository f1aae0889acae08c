// Which source bars a run has seen by one of its steps.
import { firstAtLeast } from '../base/search.js';
import type { Strategy } from '../components/strategy.js';
import type { Bars, LoadedFeed } from '../feeds/bars.js';
import { inOutlook } from '../feeds/outlook.js';

/** Whether a run took sources that gave no `stamp` as dated by their opens. */
export function trustedHints({ datas }: Strategy): boolean {
  return datas.some((data) => data.playback.feed.openStamped && !data.sources()[0].openStamped);
}

/** A source's bars with the times that the run gave them. */
export function barsAsRead(source: LoadedFeed, trustsHints: boolean): Bars {
  return inOutlook(source, { trustsHints, cutsAtMidnight: false, calendar: undefined }).bars;
}

/** The first bar after a step's time. A resampled day is stamped a millisecond before its last bar may end. */
export function firstAfter({ time }: Bars, stepTime: number): number {
  return firstAtLeast(time, stepTime + 2);
}
