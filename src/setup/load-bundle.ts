import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { BacktestError, messageOf } from '../base/errors.js';
import { packageFile } from '../platform/package.js';
import { nearest } from '../checks/suggest.js';
import { type Bundle, PROVIDED } from './bundle.js';

/** A place in the user's own source. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line. */
  readonly text: string;
}

type Exports = Record<string, unknown>;

/** Stack traces name a loaded bundle by this and its position in `loaded`. */
const SCRIPT_NAME = 'cerebro-ts-bundle-';
const loaded: Bundle[] = [];

/** Runs a bundle, and gives its exports. */
export async function loadBundle(bundle: Bundle): Promise<Exports> {
  const linked = bundle.code.replace(new RegExp(`"${PROVIDED}([^"]+)"`, 'g'), (_, name: string) =>
    JSON.stringify(name === 'cerebro-ts' ? libraryUrl() : import.meta.resolve(name)),
  );
  const code = `${linked}\n//# sourceURL=${SCRIPT_NAME}${loaded.push(bundle) - 1}`;
  try {
    return (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)) as Exports;
  } catch (error) {
    throw (await missingExport(error)) ?? error;
  }
}

/** Node's own message for a misspelt import quotes the whole bundle. */
async function missingExport(error: unknown): Promise<BacktestError | undefined> {
  const [, url, name] = /module '(.*)' does not provide an export named '(.*)'/.exec(messageOf(error)) ?? [];
  if (url === undefined) return undefined;
  const guess = nearest(name, Object.keys((await import(url)) as Exports));
  const hint = guess === undefined ? 'If it is a type, import it with "type".' : `Did you mean "${guess}"?`;
  return new BacktestError(
    `${url === libraryUrl() ? 'cerebro-ts' : url} has no export named "${name}". ${hint}`,
  );
}

function libraryUrl(): string {
  return packageFile('dist/index.js').href;
}

/** The places in users' files that an error passed through, innermost first. */
export function locationsOf(error: unknown): SourceLocation[] {
  const { stack, cause } = (error ?? {}) as Partial<Error>;
  const inner = cause === undefined ? [] : locationsOf(cause);
  if (inner.length > 0) return inner;
  return [...String(stack).matchAll(new RegExp(`${SCRIPT_NAME}(\\d+):(\\d+):(\\d+)`, 'g'))].flatMap(
    ([, script, line, column]) => locate(loaded[+script], +line, +column) ?? [],
  );
}

function locate({ map }: Bundle, line: number, column: number): SourceLocation | undefined {
  const payload = JSON.parse(map) as SourceMapPayload;
  const found: Partial<SourceMapping> = new SourceMap(payload).findEntry(line - 1, column - 1);
  const { originalSource: file, originalLine = 0, originalColumn = 0 } = found;
  if (file === undefined || file.includes('node_modules/')) return undefined;
  const text = payload.sourcesContent[payload.sources.indexOf(file)]?.split('\n')[originalLine] ?? '';
  return { file, line: originalLine + 1, column: originalColumn + 1, text: text.trim() };
}
