import { relative, resolve } from 'node:path';
import type * as Esbuild from 'esbuild';
import { BacktestError } from '../base/errors.js';
import { lazy } from '../platform/lazy.js';
import { packageFile } from '../platform/package.js';
import { leftOut } from './left-out.js';
import { Places } from './places.js';

/** Compiles a file that imports packages, asks where it is, or has a fault. The user's tsconfig.json applies. */
export async function fullCompile(file: string): Promise<{ code: string; map: string; places: string[] }> {
  const places = new Places();
  try {
    const { outputFiles } = await compiler().build({
      entryPoints: [resolve(file)],
      absWorkingDir: process.cwd(),
      outfile: 'bundle.js',
      write: false,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      // Node knows neither the "module" condition nor "sideEffects", and it does know add-ons.
      conditions: [],
      ignoreAnnotations: true,
      resolveExtensions: ['.tsx', '.ts', '.jsx', '.js', '.json', '.node'],
      keepNames: true,
      legalComments: 'none',
      sourcemap: 'external',
      logLevel: 'silent',
      define: Places.DEFINES,
      plugins: [leftOut(places), Places.computedImports],
    });
    const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))!.text;
    return places.link(textOf('.js'), textOf('.map'));
  } catch (error) {
    const [first] = (error as Partial<Esbuild.BuildFailure>).errors ?? [];
    throw first ? new BacktestError(describeFault(file, first)) : error;
  }
}

function compiler(): typeof Esbuild {
  try {
    return lazy('esbuild');
  } catch (error) {
    // In a bundled program this throws the better error.
    packageFile('.');
    throw error;
  }
}

function describeFault(file: string, { text, location }: Esbuild.Message): string {
  const advice = text.startsWith('Could not resolve')
    ? '. Check the path, or install the package beside the file.'
    : '';
  if (!location) return `${file} does not compile: ${text}${advice}`;
  const place = `${relative('.', location.file)}:${location.line}:${location.column + 1}`;
  return `${place} does not compile: ${text}${advice}\n    ${location.lineText.trim().slice(0, 200)}`;
}
