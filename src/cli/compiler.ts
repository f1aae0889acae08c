// Suits V8's optimiser and collector to the work at hand. All of it is measured for Node 20 only.
import type { DataFeed } from '../feeds/data-feed.js';
import { lazy } from '../platform/lazy.js';

/** From about here, V8 optimises most of the engine during a run. */
const LONG_RUN = 100_000;
const LONG_SWEEP_MS = 500;

/** V8's own settings, but for the budget that bin/bt.js sets. */
const AT_START = {
  'interrupt-budget': 260_000,
  'max-inlined-bytecode-size-cumulative': 920,
  'max-bytecode-size-for-early-opt': 81,
  'heap-growing-percent': 0,
  'semi-space-growth-factor': 2,
  'parallel-scavenge': true,
};

type Flags = Partial<typeof AT_START>;

/** Left alone, V8 compiles each small function by itself and again inside every caller, which costs more than it gains. */
const LESS_INLINING: Flags = {
  'interrupt-budget': 50_000,
  'max-inlined-bytecode-size-cumulative': 220,
  'max-bytecode-size-for-early-opt': 0,
};

/** Next to nothing outlives a step, so more threads or more room would only be more to look after. */
const LEAN_COLLECTOR: Flags = { 'parallel-scavenge': false, 'semi-space-growth-factor': 1 };

/** The heap may grow fourfold between full collections, which is the most that V8 would choose by itself. */
const FOR_LONG_RUN: Flags = { ...LESS_INLINING, ...LEAN_COLLECTOR, 'heap-growing-percent': 300 };
const FOR_LONG_SWEEP: Flags = { ...LESS_INLINING, 'parallel-scavenge': false };

/** Each indicator's loop is hot at once. Its array counts as growth of the heap, though it leaves nothing to collect. */
const FOR_LONG_LINES: Flags = { ...LEAN_COLLECTOR, 'interrupt-budget': 10_000, 'heap-growing-percent': 1000 };

let inForce: Flags | undefined;

/** Does `work`, which goes through some bars. If it sets up a run first, it says so, and calls `begin` after that. */
export async function compilingForBars<Result>(
  bars: number,
  work: (begin: () => void) => Result | Promise<Result>,
  setsUp = false,
): Promise<Result> {
  if (bars < LONG_RUN) return work(() => {});
  setFlags(setsUp ? FOR_LONG_LINES : FOR_LONG_RUN);
  try {
    return await work(() => setFlags(FOR_LONG_RUN));
  } finally {
    setFlags(AT_START);
  }
}

/** Has V8 optimise sooner once a sweep has proved long. Even the code that sets a run up is hot then. */
export async function compilingForSweep<Result>(sweep: () => Promise<Result>): Promise<Result> {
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
function setFlags(changes: Flags): void {
  if (changes === inForce || !process.versions.node.startsWith('20.')) return;
  inForce = changes;
  const words = Object.entries({ ...AT_START, ...changes }).map(([name, value]) =>
    typeof value === 'boolean' ? `--${value ? '' : 'no-'}${name}` : `--${name}=${value}`,
  );
  lazy('node:v8').setFlagsFromString(words.join(' '));
}
