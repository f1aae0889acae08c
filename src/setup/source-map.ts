import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { fileURLToPath } from 'node:url';

/** A place in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line. */
  readonly text: string;
}

export type Locate = (line: number, column: number) => SourceLocation | undefined;

/** Whether a file is someone else's code. */
export function isInPackage(file: string): boolean {
  return /(^|[/\\])node_modules[/\\]/.test(file);
}

/** The files that went into a bundle, with their texts. */
export function sourcesOf(map: string): Map<string, string> {
  const { sources, sourcesContent } = readMap(map);
  return new Map(sources.map((file, i) => [file, sourcesContent[i] ?? '']));
}

/** Maps places in a bundle back to its sources. */
export function locator(map: string): Locate {
  const payload = readMap(map);
  const entries = new SourceMap(payload);
  return (line, column) => {
    const found: Partial<SourceMapping> = entries.findEntry(line - 1, column - 1);
    const { originalSource: file, originalLine = 0, originalColumn = 0 } = found;
    if (file === undefined) return undefined;
    const text = payload.sourcesContent[payload.sources.indexOf(file)]?.split('\n')[originalLine] ?? '';
    return { file, line: originalLine + 1, column: originalColumn + 1, text: text.trim() };
  };
}

/** A source map spells its paths as URLs. */
function readMap(map: string): SourceMapPayload {
  const payload = JSON.parse(map) as SourceMapPayload;
  const decode = (url: string): string =>
    url.startsWith('file:') ? fileURLToPath(url) : url.replace(/(%[\dA-F]{2})+/g, decodeURIComponent);
  return { ...payload, sources: payload.sources.map(decode) };
}
