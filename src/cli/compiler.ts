import { lazy } from '../platform/lazy.js';

/** From about here, V8 optimises most of the engine during a run. */
const LONG_RUN = 100_000;
const FOR_LONG_RUN = '--interrupt-budget=100000 --max-inlined-bytecode-size-cumulative=150';
/** The budget that bin/bt.js sets, and V8's own inlining. */
const AT_START = '--interrupt-budget=260000 --max-inlined-bytecode-size-cumulative=920';

/**
 * Has V8 optimise sooner and inline less while `work` plays some bars. Left alone it compiles each small function of the broker again inside
 * every caller, which costs a single run more than it gains. That is measured for Node 20 only.
 */
export async function compilingLess<Result>(bars: number, work: () => Promise<Result>): Promise<Result> {
  if (bars < LONG_RUN || !process.versions.node.startsWith('20.')) return work();
  const { setFlagsFromString } = lazy('node:v8');
  setFlagsFromString(FOR_LONG_RUN);
  try {
    return await work();
  } finally {
    // V8 takes cached code only under the flags that it was made with.
    setFlagsFromString(AT_START);
  }
}
