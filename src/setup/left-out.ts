import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import type * as Esbuild from 'esbuild';
import { installedFrom } from './installed.js';
import type { Places } from './places.js';
import { isProvidedPackage, PROVIDED } from './provided.js';
import { isInPackage } from './source-map.js';

const NATIVE = 'native';
const ADD_ON_LOADERS = ['bindings', 'node-gyp-build', 'prebuild-install', '@mapbox/node-pre-gyp'];

/** Keeps out of a bundle what this process provides, and native code, which loads only from where it is. */
export function leftOut(places: Places): Esbuild.Plugin {
  const requiring = (name: string, importer: string): Esbuild.OnLoadResult => ({
    contents: `module.exports = ${places.scopeOf(importer)}.require(${JSON.stringify(name)});`,
  });
  return {
    name: 'left out',
    setup(build) {
      build.onResolve({ filter: /^[^.#/]/ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point') return null;
        const isStatic = kind === 'import-statement';
        if (isBuiltin(path) || isProvidedPackage(path, importer))
          return { path: isStatic ? PROVIDED + path : path, external: true };
        const folder = installedFrom(importer, /^(@[^/]+\/)?[^/]+/.exec(path)![0]);
        // Packages often require an optional one, on a path that is never taken.
        if (folder === undefined) return !isStatic && isInPackage(importer) ? { path, external: true } : null;
        return isNative(folder) ? { path, namespace: NATIVE, pluginData: importer } : null;
      });
      build.onLoad({ filter: /./, namespace: NATIVE }, ({ path, pluginData }) => requiring(path, pluginData));
      build.onLoad({ filter: /\.node$/, namespace: 'file' }, ({ path }) => requiring(path, path));
    },
  };
}

/** An ES module finds its add-on by `import.meta`, which works from inside a bundle too. */
function isNative(folder: string): boolean {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, unknown>;
  if (manifest.type === 'module') return false;
  const hasPlatformBuilds = Object.keys(manifest.optionalDependencies ?? {}).some((name) =>
    /linux-x64/.test(name),
  );
  return (
    hasPlatformBuilds ||
    ADD_ON_LOADERS.some((name) => Object.hasOwn(manifest.dependencies ?? {}, name)) ||
    ['binding.gyp', 'prebuilds'].some((name) => existsSync(join(folder, name)))
  );
}
