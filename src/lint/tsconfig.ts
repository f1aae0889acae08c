import { existsSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageFile } from '../platform/package.js';
import { installedFrom } from '../setup/installed.js';

/** The parts of a tsconfig.json that matter here. */
export interface TsConfig {
  readonly compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
  readonly files?: string[];
}

/** For a folder with no settings: what `bt run` accepts, under strict checks. Types may be left out. */
const DEFAULTS = {
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'preserve',
  moduleDetection: 'force',
  strict: true,
  noImplicitAny: false,
  allowImportingTsExtensions: true,
};

/** A check writes nothing, whatever the user's settings say. */
const NO_OUTPUT = {
  noEmit: true,
  emitDeclarationOnly: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  skipLibCheck: true,
};

/** The settings that check one file. `own` is the user's tsconfig.json, and `settings` what tsc makes of it. */
export function tsconfigFor(
  entry: string,
  own: string | undefined,
  settings: TsConfig | undefined,
): { config: object; hasNodeTypes: boolean } {
  // One that only refers to other projects has no options.
  const usesOwn = own !== undefined && (!settings || Object.keys(settings.compilerOptions ?? {}).length > 0);
  const hasNodeTypes = installedFrom(entry, '@types/node') !== undefined;
  const { baseUrl = '.', paths = {} } = settings?.compilerOptions ?? {};
  const fromOwn = (...parts: string[]): string => resolve(dirname(own!), ...parts);
  const ownPaths = Object.entries(paths).map(([name, list]) => [
    name,
    list.map((path) => fromOwn(baseUrl, path)),
  ]);
  const lent = lentTypes(entry);
  const compilerOptions = {
    ...(usesOwn ? {} : { ...DEFAULTS, types: hasNodeTypes ? ['node'] : [] }),
    ...NO_OUTPUT,
    ...(/js$/.test(entry) || !usesOwn ? { allowJs: true } : {}),
    ...(lent.length > 0 ? { paths: Object.fromEntries([...lent, ...ownPaths]) } : {}),
    rootDir: parse(entry).root,
  };
  const ambient = (settings?.files ?? [])
    .filter((file) => /\.d\.[cm]?ts$/.test(file))
    .map((file) => fromOwn(file));
  const config = {
    extends: usesOwn ? own : undefined,
    compilerOptions,
    files: [entry, ...ambient],
    include: [],
  };
  return { config, hasNodeTypes };
}

/** The types of the packages that `bt run` lends to a folder without them. */
function lentTypes(entry: string): [string, string[]][] {
  const ours = (name: string, file: string): string => join(installedFrom(import.meta.url, name) ?? '', file);
  return [
    ['cerebro-ts', 'cerebro-ts', fileURLToPath(packageFile('dist/types/index.d.ts'))],
    ['luxon', '@types/luxon', ours('@types/luxon', 'index.d.ts')],
    ['decimal.js', 'decimal.js', ours('decimal.js', 'decimal.d.ts')],
  ].flatMap(([name, holder, file]) => (installedFrom(entry, holder) === undefined ? [[name, [file]]] : []));
}

/** The path of a name in a file's folder, or in the nearest one above it. */
export function nearestAbove(file: string, name: string): string | undefined {
  const folder = dirname(file);
  if (existsSync(join(folder, name))) return join(folder, name);
  return folder === file ? undefined : nearestAbove(folder, name);
}
