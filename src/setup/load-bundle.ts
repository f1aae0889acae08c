import { relative } from 'node:path';
import { type Bundle, bundleFile } from './bundle.js';
import { type FileScope, fileScope, SCOPES } from './file-scope.js';
import { moduleText } from './module-text.js';
import { type Exports, importProvided } from './provided.js';
import { isInPackage, locator, type SourceLocation } from './source-map.js';

export type { SourceLocation };

type Start = (scopes: FileScope[], ...imported: unknown[]) => Promise<Exports>;

/** Stack traces name a loaded bundle by this and its position in `loaded`. */
const SCRIPT_NAME = 'cerebro-ts-bundle-';
const loaded: Bundle[] = [];

/**
 * Runs a bundle, and gives its exports. It is run as a function, not imported, so that it gets the very library that
 * is running, whichever loader (tsx, Jest, a bundler) brought that in.
 */
export function loadBundle(bundle: Bundle): Promise<Exports> {
  const files = new Map<string, Promise<Exports>>();
  const loadOwn = (file: string): Promise<Exports> => {
    if (!files.has(file)) files.set(file, bundleFile(relative('.', file)).then(run));
    return files.get(file)!;
  };
  async function run(each: Bundle): Promise<Exports> {
    const { imports, body, exports } = moduleText(each.code);
    const names = [SCOPES, ...imports.map(({ local }) => local)];
    const script = `(async function (${names}) { 'use strict';\n${body}\nreturn ${exports}; })`;
    // Unlike node:vm, eval stays in the caller's realm, which under Jest is not Node's own.
    const start = (0, eval)(`${script}\n//# sourceURL=${SCRIPT_NAME}${loaded.push(each) - 1}`) as Start;
    const scopes = (each.places ?? []).map((place) => fileScope(place, loadOwn));
    return start(scopes, ...imports.map(({ from, exported }) => importProvided(from, exported)));
  }
  return run(bundle);
}

/** The places in users' files that an error passed through, innermost first. */
export function locationsOf(error: unknown): SourceLocation[] {
  const { stack, cause } = (error ?? {}) as Partial<Error>;
  const inner = cause === undefined ? [] : locationsOf(cause);
  if (inner.length > 0) return inner;
  return [...String(stack).matchAll(new RegExp(`${SCRIPT_NAME}(\\d+):(\\d+):(\\d+)`, 'g'))]
    .flatMap(
      ([, script, line, column]) =>
        (loaded[+script] && locator(loaded[+script].map)(+line - 1, +column)) ?? [],
    )
    .filter(({ file }) => !isInPackage(file));
}
