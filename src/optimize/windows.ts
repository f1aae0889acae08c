// The training and test windows of a walk-forward.
import { requireBoolean, requireKeys, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { formatCount, plural } from '../base/text.js';
import type { Timeline } from '../engine/timeline.js';
import type { NamedFeed, Span } from './job.js';
import type { WalkForwardOptions } from './options.js';

/** The steps from `start` up to but not including `end`. */
export interface Window extends Span {
  readonly start: number;
  readonly end: number;
}

export interface WindowPair {
  readonly train: Window;
  readonly test: Window;
}

/** The test windows follow each other without a gap, up to the last bar. The last may be short. */
export function planWindows(
  options: WalkForwardOptions,
  timeline: Timeline,
  feeds: readonly NamedFeed[],
): WindowPair[] {
  requireKeys('option of walk_forward', options, ['train', 'test', 'anchored']);
  const train = requireWhole('The bars of a training window', options.train, 2);
  const test = requireWhole('The bars of a test window', options.test);
  const anchored = requireBoolean('anchored', options.anchored ?? false);
  const { time } = timeline;
  // Ticks of the same time stay in one window.
  const edge = (step: number): number => {
    while (step < time.length && time[step] === time[step - 1]) step++;
    return Math.min(step, time.length);
  };
  const window = (start: number, end: number): Window => ({
    start,
    end,
    from: time[start],
    to: time[end - 1],
  });

  const pairs = [];
  for (let split = edge(train); split < time.length; split = edge(split + test)) {
    const start = anchored ? 0 : time.indexOf(time[split - train]);
    pairs.push({ train: window(start, split), test: window(split, edge(split + test)) });
  }
  if (pairs.length === 0) {
    throw new BacktestError(
      `A training window of ${plural(train, 'bar')} leaves none of the ${formatCount(time.length)} to test on. ` +
        'Shorten it, or load more bars.',
    );
  }
  const { to, end } = pairs[0].train;
  const late = feeds.find(({ loaded }) => loaded.bars.time[0] > to);
  if (late) {
    throw new BacktestError(
      `The feed "${late.name}" has no bar in the first training window, which ends on ${timeline.key(end - 1)}. ` +
        'Lengthen the window, or start all feeds later (--from).',
    );
  }
  return pairs;
}
