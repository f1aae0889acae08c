import { AsyncLocalStorage } from 'node:async_hooks';
import { Patch } from '../patch.js';

const METHODS = ['log', 'info', 'debug', 'warn', 'error', 'table', 'dir'];

/** While an async strategy waits, the rest of the program may print. */
const hushed = new AsyncLocalStorage<true>();

const patch = new Patch(
  () => [
    ...METHODS.map((name) => [console, name] as const),
    [process.stdout, 'write'],
    [process.stderr, 'write'],
  ],
  (name, args, call) => {
    if (!hushed.getStore()) return call();
    // A stream's caller may wait for this.
    if (name === 'write' && typeof args.at(-1) === 'function') process.nextTick(args.at(-1) as () => void);
    return true;
  },
);

/** Drops what `work` prints. A strategy's log of hundreds of runs on changed prices would only mislead. */
export function silently<Value>(work: () => Promise<Value>): Promise<Value> {
  return patch.during(() => hushed.run(true, work));
}
