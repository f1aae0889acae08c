import { resolve } from 'node:path';
import * as analyzers from '../analyzers/index.js';
import { BacktestError } from '../base/errors.js';
import { looseName, unknownName } from '../checks/suggest.js';
import { Analyzer, type AnalyzerClass } from '../components/analyzer.js';
import { Sizer, type SizerClass } from '../components/sizer.js';
import { Strategy, type StrategyClass } from '../components/strategy.js';
import * as sizers from '../sizers/index.js';
import * as strategies from '../strategies/index.js';
import { isFile } from '../platform/is-file.js';
import { type Bundle, bundleFile } from './bundle.js';
import { loadBundle } from './load-bundle.js';
import { isInPackage, sourcesOf } from './source-map.js';

/** Where a class comes from: the name of a built-in one, or a user's compiled file. It is plain data. */
export type ClassSource = string | Bundle;

interface Classes {
  strategy: StrategyClass;
  analyzer: AnalyzerClass;
  sizer: SizerClass;
}

type Kind = keyof Classes;

const KINDS: Record<Kind, { Base: abstract new () => object; builtIn: Record<string, unknown> }> = {
  strategy: { Base: Strategy, builtIn: strategies },
  analyzer: { Base: Analyzer, builtIn: analyzers },
  sizer: { Base: Sizer, builtIn: sizers },
};

/** The name among `names` that `text` spells, whatever its case, dashes and underscores. */
export function findName(what: string, text: string, names: readonly string[]): string {
  const wanted = looseName(text.replaceAll('-', ''));
  const name = names.includes(text) ? text : names.find((each) => looseName(each) === wanted);
  if (name === undefined) throw unknownName(what, text, names);
  return name;
}

/** Finds what a user means by a path or a name. */
export async function sourceOf(kind: Kind, text: string): Promise<ClassSource> {
  if (/\.(csv|txt|gz)$/i.test(text)) {
    throw new BacktestError(
      `${text} looks like prices, but a ${kind} is expected there. Give prices with --data.`,
    );
  }
  if (/\.(py|ipynb)$/i.test(text)) {
    throw new BacktestError(
      `${text} is Python, which cannot be run here. Port it to a .ts file: "bt init" writes a strategy to start from.`,
    );
  }
  if (/[./\\]/.test(text) || isFile(text)) return bundleFile(text);
  const file = [`${text}.ts`, `${text}.js`].find(isFile);
  return findName(
    `${kind} (give ${file ? `the file's whole name, ${file}` : 'a .ts or .js file'}, or a built-in name)`,
    text,
    Object.keys(KINDS[kind].builtIn),
  );
}

/** The user's own files behind a source, as absolute paths: the one that was named, then all that it imports. */
export function filesOf(source: ClassSource): string[] {
  if (typeof source === 'string') return [];
  const imported = [...sourcesOf(source.map).keys()].filter((file) => !isInPackage(file) && isFile(file));
  return [...new Set([source.file, ...imported].map((file) => resolve(file)))];
}

/** The class in a source. A file gives its default export, or else the only class of that kind that it exports. */
export async function loadClass<Wanted extends Kind>(
  kind: Wanted,
  source: ClassSource,
): Promise<Classes[Wanted]> {
  const { Base, builtIn } = KINDS[kind];
  if (typeof source === 'string') return builtIn[source] as Classes[Wanted];
  const found = classesIn(kind, await loadBundle(source));
  if (found.length === 1) return found[0];
  const trouble =
    found.length === 0 ? `exports no ${kind}` : `exports ${found.length} classes that extend ${Base.name}`;
  throw new BacktestError(
    `${source.file} ${trouble}. Write: export default class extends ${Base.name} { … }`,
  );
}

/** The default export if it is of that kind, or else all the exports that are. */
export function classesIn<Wanted extends Kind>(
  kind: Wanted,
  exports: Record<string, unknown>,
): Classes[Wanted][] {
  const fits = (value: unknown): value is Classes[Wanted] =>
    typeof value === 'function' && value.prototype instanceof KINDS[kind].Base;
  return fits(exports.default) ? [exports.default] : [...new Set(Object.values(exports).filter(fits))];
}
