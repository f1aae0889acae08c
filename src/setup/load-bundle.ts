import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { packageFile } from '../core/package.js';
import { type Bundle, PROVIDED } from './bundle.js';

/** A place in the user's own source. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line. */
  readonly text: string;
}

/** Stack traces name a loaded bundle by this and its position in `loaded`. */
const SCRIPT_NAME = 'cerebro-ts-bundle-';
const loaded: Bundle[] = [];

/** Runs a bundle, and gives its exports. */
export async function loadBundle(bundle: Bundle): Promise<Record<string, unknown>> {
  const linked = bundle.code.replace(new RegExp(`"${PROVIDED}([^"]+)"`, 'g'), (_, name: string) =>
    JSON.stringify(name === 'cerebro-ts' ? packageFile('dist/index.js').href : import.meta.resolve(name)),
  );
  const code = `${linked}\n//# sourceURL=${SCRIPT_NAME}${loaded.push(bundle) - 1}`;
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)) as Record<
    string,
    unknown
  >;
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
