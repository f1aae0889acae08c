// Finds the files that a strategy reads for itself, which no rerun can change.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SweepRequest } from '../optimize/sweep.js';
import { filesOf } from '../setup/class-source.js';
import { locationsOf } from '../setup/load-bundle.js';

type Listener = (path: string) => void;
type Opener = (path: unknown, ...rest: unknown[]) => unknown;

const OPENERS = ['open', 'openSync', 'readFile', 'readFileSync', 'createReadStream'];
const CODE = /\.([cm]?[jt]sx?|node)$|[/\\]node_modules[/\\]|[/\\]package\.json$/;

const listeners = new Set<Listener>();
let restore: (() => void)[] = [];

/** Has `listener` told of each file that is opened for reading, until the function that it gives is called. */
function listen(listener: Listener): () => void {
  if (listeners.size === 0) {
    restore = [fs, fs.promises].flatMap((api) =>
      OPENERS.flatMap((name) => (name in api ? wrap(api, name) : [])),
    );
    syncBuiltinESMExports();
  }
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    for (const undo of restore) undo();
    syncBuiltinESMExports();
  };
}

function wrap(api: object, name: string): () => void {
  const functions = api as Record<string, Opener>;
  const original = functions[name];
  functions[name] = function (this: unknown, path, ...rest) {
    const text = typeof path === 'number' ? undefined : pathOf(path);
    if (text !== undefined && !(name.startsWith('open') && onlyWrites(rest[0])))
      for (const listener of listeners) listener(text);
    return original.call(this, path, ...rest);
  };
  return () => (functions[name] = original);
}

function pathOf(path: unknown): string | undefined {
  const href = (path as Partial<URL> | null)?.href;
  if (href?.startsWith('file:')) return fileURLToPath(href);
  return typeof path === 'string' || Buffer.isBuffer(path) ? resolve(String(path)) : undefined;
}

function onlyWrites(flags: unknown): boolean {
  return typeof flags === 'number'
    ? (flags & fs.constants.O_WRONLY) !== 0
    : typeof flags === 'string' && /[wa]/.test(flags);
}

/** Adds to `opened` the files that `work` reads, but for code. */
export function whileRunning<Value>(opened: Set<string>, work: () => Value): Value {
  const stop = listen((path) => CODE.test(path) || opened.add(path));
  try {
    return work();
  } finally {
    stop();
  }
}

/** Loads a strategy, and gives with it the files, but for code, that it imports or reads as it loads. */
export async function whileLoading<Request extends SweepRequest>(
  load: () => Promise<Request>,
): Promise<[Request, Set<string>]> {
  // The rest of the program goes on meanwhile, so each reading is traced to the code that made it.
  const readings: { path: string; trace: Error }[] = [];
  const stop = listen((path) => readings.push({ path, trace: new Error() }));
  const loaded = await load().finally(stop);
  const { spec } = loaded.subject;
  const own = typeof spec === 'string' ? [] : filesOf(spec.strategy);
  const read = readings.filter(({ trace }) =>
    locationsOf(trace).some(({ file }) => own.includes(resolve(file))),
  );
  return [loaded, new Set([...own, ...read.map(({ path }) => path)].filter((path) => !CODE.test(path)))];
}
