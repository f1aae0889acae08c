import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Esbuild from 'esbuild';
import { BacktestError } from '../base/errors.js';
import { lazy } from '../platform/lazy.js';
import { quickCompile } from './quick-compile.js';

/** A user's file and all that it imports, as one ES module. It is plain data, and runs on any machine. */
export interface Bundle {
  /** The file as the user named it. */
  readonly file: string;
  readonly code: string;
  /** The source map as JSON. Its paths are relative to the folder in which it was made. */
  readonly map: string;
}

/** Marks an import that the loader points at this package's own copy. */
export const PROVIDED = 'provided-by-cerebro-ts:';

const require = createRequire(import.meta.url);

export function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** Compiles a .ts or .js file from any folder. It needs no package.json or node_modules there. */
export async function bundleFile(file: string): Promise<Bundle> {
  if (!isFile(file)) throw new BacktestError(`There is no file ${file}. Check the path.`);
  const quick = await quickCompile(resolve(file), `${PROVIDED}cerebro-ts`);
  if (quick) return { file, ...quick };
  const esbuild = lazy('esbuild');
  const url = JSON.stringify(pathToFileURL(file).href);
  try {
    const { outputFiles } = await esbuild.build({
      entryPoints: [resolve(file)],
      absWorkingDir: process.cwd(),
      outfile: 'bundle.js',
      write: false,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      keepNames: true,
      sourcemap: 'external',
      logLevel: 'silent',
      // CommonJS packages inside the bundle still call require() for Node's own modules.
      banner: { js: `const require = (await import('node:module')).createRequire(${url});` },
      plugins: [providedPackages, ownLocations(esbuild)],
    });
    const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))!.text;
    return { file, code: textOf('.js'), map: textOf('.map') };
  } catch (error) {
    const [first] = (error as Partial<Esbuild.BuildFailure>).errors ?? [];
    throw first ? new BacktestError(describeFault(file, first)) : error;
  }
}

/** There must be one copy of the library. Luxon and decimal.js are lent to a user who has none. */
const providedPackages: Esbuild.Plugin = {
  name: 'provided packages',
  setup(build) {
    build.onResolve({ filter: /^(cerebro-ts|luxon|decimal\.js)$/ }, ({ path, importer, kind }) => {
      if (kind === 'require-call' && path === 'cerebro-ts') {
        return { errors: [{ text: "cerebro-ts is an ES module. Write: import * as bt from 'cerebro-ts'" }] };
      }
      return path !== 'cerebro-ts' && canResolve(path, importer)
        ? null
        : { path: PROVIDED + path, external: true };
    });
  },
};

function canResolve(name: string, importer: string): boolean {
  try {
    return createRequire(importer).resolve(name) !== require.resolve(name);
  } catch {
    return false;
  }
}

/** Keeps `import.meta.url` and its kin pointing at the file in which they are written. */
function ownLocations(esbuild: typeof Esbuild): Esbuild.Plugin {
  return {
    name: 'own locations',
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
        const source = readFileSync(path, 'utf8');
        if (!/import\.meta|__dirname|__filename/.test(source)) return null;
        const [filename, folder, url] = [path, dirname(path), pathToFileURL(path).href].map((text) =>
          JSON.stringify(text),
        );
        const { code } = await esbuild.transform(source, {
          loader: path.endsWith('ts') ? 'ts' : 'js',
          sourcefile: path,
          sourcemap: 'inline',
          target: 'node20',
          define: {
            'import.meta.url': url,
            'import.meta.filename': filename,
            'import.meta.dirname': folder,
            __filename: filename,
            __dirname: folder,
          },
        });
        return { contents: code, loader: 'js' };
      });
    },
  };
}

function describeFault(file: string, { text, location }: Esbuild.Message): string {
  const advice = text.startsWith('Could not resolve')
    ? '. Check the path, or install the package beside the file.'
    : '';
  if (!location) return `${file} does not compile: ${text}${advice}`;
  const place = `${relative('.', location.file)}:${location.line}:${location.column + 1}`;
  return `${place} does not compile: ${text}${advice}\n    ${location.lineText.trim().slice(0, 200)}`;
}
