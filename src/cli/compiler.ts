// Suits V8's optimiser to the work at hand. All of it is measured for Node 20 only.
import type { DataFeed } from '../feeds/data-feed.js';
import { lazy } from '../platform/lazy.js';

/** From about here, V8 optimises most of the engine during a run. */
const LONG_RUN = 100_000;
const FOR_LONG_RUN = '--interrupt-budget=100000 --max-inlined-bytecode-size-cumulative=150';
const LONG_SWEEP_MS = 500;
/** V8's own budget. */
const FOR_LONG_SWEEP = '--interrupt-budget=67584';
/** The budget that bin/bt.js sets, and V8's own inlining. */
const AT_START = '--interrupt-budget=260000 --max-inlined-bytecode-size-cumulative=920';

/**
 * Has V8 optimise sooner and inline less while `work` goes through some bars. Left alone it compiles each small function
 * of the broker again inside every caller, which costs a single run more than it gains.
 */
export async function compilingLess<Result>(
  bars: number,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  if (bars < LONG_RUN) return work();
  setFlags(FOR_LONG_RUN);
  try {
    return await work();
  } finally {
    setFlags(AT_START);
  }
}

/** Has V8 optimise sooner once a sweep has proved long. Even the code that sets a run up is hot then. */
export async function compilingMore<Result>(sweep: () => Promise<Result>): Promise<Result> {
  const timer = setTimeout(() => setFlags(FOR_LONG_SWEEP), LONG_SWEEP_MS).unref();
  try {
    return await sweep();
  } finally {
    clearTimeout(timer);
    setFlags(AT_START);
  }
}

/** It reads the feeds that have not been read. */
export function barsIn(feeds: readonly DataFeed[]): number {
  return feeds.reduce((sum, feed) => sum + feed.load().bars.time.length, 0);
}

/** V8 takes cached code only under the flags that it was made with, so modules are best loaded under `AT_START`. */
function setFlags(flags: string): void {
  if (process.versions.node.startsWith('20.')) lazy('node:v8').setFlagsFromString(flags);
}
