import { resolve } from 'node:path';
import { BacktestError } from '../base/errors.js';
import { isFile } from '../platform/is-file.js';
import { PROVIDED } from './provided.js';
import { quickCompile } from './quick-compile.js';

/** A user's file and all that it imports, as one ES module. It is plain data, and runs on any machine. */
export interface Bundle {
  /** The file as the user named it. */
  readonly file: string;
  readonly code: string;
  /** The source map as JSON. Its paths are relative to the folder in which it was made. */
  readonly map: string;
  /** The absolute paths of the files whose code asks where it is, or loads something while it runs. */
  readonly places?: readonly string[];
}

/** Compiles a .ts or .js file from any folder. It needs no package.json or node_modules there. */
export async function bundleFile(file: string): Promise<Bundle> {
  if (!isFile(file)) throw new BacktestError(`There is no file ${file}. Check the path.`);
  const quick = await quickCompile(resolve(file), `${PROVIDED}cerebro-ts`);
  if (quick) return { file, ...quick };
  const { fullCompile } = await import('./full-compile.js');
  return { file, ...(await fullCompile(file)) };
}
