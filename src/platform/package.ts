import { existsSync, readFileSync } from 'node:fs';
import { BacktestError } from '../base/errors.js';

/** Set by the build, so that a bundled copy knows it too. */
declare const BUILT_VERSION: string | undefined;

const NAME = 'cerebro-ts';
let root: URL | undefined;

/** The URL of a file of this package, wherever it is installed. */
export function packageFile(path: string): URL {
  return new URL(path, (root ??= findRoot()));
}

export function packageVersion(): string {
  return builtVersion() ?? manifestIn(packageFile('.'))!.version;
}

/** The public API of the copy that is running. The build and the tests each point this at their own entry. */
export function library(): Record<string, unknown> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('cerebro-ts') as Record<string, unknown>;
}

function builtVersion(): string | undefined {
  return typeof BUILT_VERSION === 'string' ? BUILT_VERSION : undefined;
}

/** A bundler moves this code into another file. The same version may still be installed in a folder above that. */
function findRoot(): URL {
  const isOurs = (folder: URL): boolean => {
    const { name, version } = manifestIn(folder) ?? {};
    return name === NAME && version === (builtVersion() ?? version);
  };
  for (let folder = new URL('.', import.meta.url); ; folder = new URL('..', folder)) {
    const found = [folder, new URL(`node_modules/${NAME}/`, folder)].find(isOurs);
    if (found) return found;
    if (new URL('..', folder).href === folder.href) break;
  }
  throw new BacktestError(
    `This needs files of ${NAME} that a bundle leaves out. ` +
      `Mark ${NAME} as external (with esbuild, --external:${NAME}), and install it where the bundle runs.`,
  );
}

function manifestIn(folder: URL): { name: string; version: string } | undefined {
  const file = new URL('package.json', folder);
  return existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as { name: string; version: string })
    : undefined;
}
