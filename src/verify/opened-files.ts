// Finds the files that a strategy reads for itself, which no rerun can change.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SweepRequest } from '../optimize/sweep.js';
import { filesOf } from '../setup/class-source.js';
import { locationsOf } from '../setup/load-bundle.js';
import { Patch } from './patch.js';

const OPENERS = ['open', 'openSync', 'readFile', 'readFileSync', 'createReadStream'];
const CODE = /\.([cm]?[jt]sx?|node)$|[/\\]node_modules[/\\]|[/\\]package\.json$/;

/** Told of each file that the work in hand opens for reading. */
const listener = new AsyncLocalStorage<(path: string) => void>();

const patch = new Patch(
  () =>
    [fs, fs.promises].flatMap((api) =>
      OPENERS.filter((name) => name in api).map((name) => [api, name] as const),
    ),
  (name, [file, flags], call) => {
    const path = pathOf(file);
    if (path !== undefined && !CODE.test(path) && !(name.startsWith('open') && onlyWrites(flags)))
      listener.getStore()?.(path);
    return call();
  },
  syncBuiltinESMExports,
);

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
export function whileRunning<Value>(opened: Set<string>, work: () => Promise<Value>): Promise<Value> {
  return patch.during(() => listener.run((path) => opened.add(path), work));
}

/** Loads a strategy, and gives with it the files, but for code, that it imports or reads as it loads. */
export async function whileLoading<Request extends SweepRequest>(
  load: () => Promise<Request>,
): Promise<[Request, Set<string>]> {
  // Prices are opened meanwhile too, so each reading is traced to the code that made it.
  const readings: { path: string; trace: Error }[] = [];
  const loaded = await patch.during(() =>
    listener.run((path) => readings.push({ path, trace: new Error() }), load),
  );
  const { spec } = loaded.subject;
  const own = typeof spec === 'string' ? [] : filesOf(spec.strategy);
  const read = readings.filter(({ trace }) =>
    locationsOf(trace).some(({ file }) => own.includes(resolve(file))),
  );
  return [loaded, new Set([...own, ...read.map(({ path }) => path)].filter((path) => !CODE.test(path)))];
}
