import { createRequire, isBuiltin, Module } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BacktestError } from '../base/errors.js';
import { lazy } from '../platform/lazy.js';
import { isFile } from '../platform/is-file.js';
import { type Exports, importProvided, isProvidedPackage, requireProvided } from './provided.js';
import { isInPackage } from './source-map.js';

/** The name under which a bundle's code has the scopes of its `places`. */
export const SCOPES = '__btFiles';

const PATH = /^(\.\.?\/|\/|file:)/;

/** What Node gives to the code of one file. */
export interface FileScope {
  readonly meta: { url: string; filename: string; dirname: string; resolve(specifier: string): string };
  readonly require: NodeJS.Require;
  import(specifier: unknown, options?: object): Promise<unknown>;
}

/** `loadOwn` compiles and runs another of the user's files. */
export function fileScope(filename: string, loadOwn: (file: string) => Promise<Exports>): FileScope {
  const url = pathToFileURL(filename).href;
  const nodeRequire = createRequire(url);
  const require = (name: string): unknown =>
    isProvidedPackage(name, filename) ? requireProvided(name) : nodeRequire(name);
  const resolve = (specifier: string): string =>
    PATH.test(specifier) ? new URL(specifier, url).href : resolvePackage(specifier, dirname(filename));
  return {
    meta: { url, filename, dirname: dirname(filename), resolve },
    require: Object.assign(require, nodeRequire),
    async import(given, options) {
      const specifier = String(given);
      if (isProvidedPackage(specifier, filename)) return importProvided(specifier, '*');
      const own = PATH.test(specifier) ? ownFile(fileURLToPath(resolve(specifier))) : undefined;
      if (own !== undefined) return loadOwn(own);
      return importFrom(filename)(specifier, options).catch((error: NodeJS.ErrnoException) => {
        // Its stack is all Node's, and its message says enough.
        if (error?.code !== 'ERR_MODULE_NOT_FOUND') throw error;
        throw Object.assign(new BacktestError(error.message), { code: error.code });
      });
    },
  };
}

/** As in TypeScript, `./rules.js` may mean rules.ts. */
function ownFile(path: string): string | undefined {
  if (isInPackage(path)) return undefined;
  const twins = [path, path.replace(/js$/, 'ts'), `${path}.ts`, `${path}.js`];
  return twins.find((each) => /\.([cm]?[jt]s|json)$/.test(each) && isFile(each));
}

/** Node's own `import()`, as if it were written in that file. */
function importFrom(filename: string): FileScope['import'] {
  const module = new Module(filename) as Module & { _compile(code: string, filename: string): void };
  module._compile('module.exports = (specifier, options) => import(specifier, options);', filename);
  return module.exports as FileScope['import'];
}

const resolved = new Map<string, string>();

/** Node resolves an import only for the module that asks, so one is started in that folder. */
function resolvePackage(specifier: string, folder: string): string {
  if (isBuiltin(specifier)) return specifier.replace(/^(node:)?/, 'node:');
  const key = `${folder}\0${specifier}`;
  if (!resolved.has(key)) {
    const script = `process.stdout.write(import.meta.resolve(${JSON.stringify(specifier)}))`;
    const { status, stdout } = lazy('node:child_process').spawnSync(
      process.execPath,
      ['--input-type=module', '--eval', script],
      { cwd: folder, encoding: 'utf8' },
    );
    const message = `Cannot find the package "${specifier}" from ${folder}.`;
    if (status !== 0) throw Object.assign(new Error(message), { code: 'ERR_MODULE_NOT_FOUND' });
    resolved.set(key, stdout);
  }
  return resolved.get(key)!;
}
