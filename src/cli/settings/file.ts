import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { BacktestError } from '../../base/errors.js';
import { isPlainObject, mustBe } from '../../checks/values.js';
import { statOf } from '../../platform/destination.js';
import {
  type Input,
  isResult,
  readJson,
  requireResult,
  type ResultDocument,
  resultFileAt,
} from '../../report/files/result-json.js';
import { isFile } from '../../platform/is-file.js';
import { bundleFile } from '../../setup/bundle.js';
import { filesOf } from '../../setup/class-source.js';
import { loadBundle } from '../../setup/load-bundle.js';
import { hashOf } from './inputs.js';
import type { Values } from './keys.js';

export const USUAL_FILES = ['bt.config.json', 'bt.config.ts'];

export interface SettingsFile {
  readonly path: string;
  readonly values: Values;
  /** The folder that its paths start from. */
  readonly folder: string;
  /** The file and all that it imports. */
  readonly files: readonly string[];
  /** The result that the file is, if it is one. */
  readonly result?: ResultDocument;
}

/** The settings file of the current folder, if it has one. */
export function usualFile(): string | undefined {
  const [first, second] = USUAL_FILES.filter(isFile);
  if (second)
    throw new BacktestError(`This folder has both ${first} and ${second}. Choose one with --config.`);
  return first;
}

/** Reads JSON, a module's default export, or the settings of a stored result. */
export async function readSettings(given: string): Promise<SettingsFile> {
  const path = resultFileAt(given);
  const folder = dirname(path);
  if (/\.[cm]?[jt]s$/.test(path)) {
    const bundle = await bundleFile(path);
    const values = (await loadBundle(bundle)).default;
    if (!isPlainObject(values))
      throw new BacktestError(`${path} exports no settings. Write: export default defineConfig({ … })`);
    return { path, values, folder, files: filesOf(bundle) };
  }
  const values = readJson(path);
  if (!isPlainObject(values)) throw mustBe(`The content of ${path}`, 'an object of settings', values);
  if (!isResult(values)) return { path, values, folder, files: [path] };
  const result = requireResult(values, path);
  if (!isPlainObject(result.settings) || !Array.isArray(result.inputs)) {
    throw new BacktestError(
      `${path} does not record its settings, so it cannot be redone. "bt show" prints its params; give the flags again.`,
    );
  }
  return { path, values: result.settings, folder: homeOf(path, result.inputs), files: [], result };
}

/** The folder in which a stored run was made: of those above the result, and this one, the one with its inputs. */
function homeOf(path: string, inputs: readonly Input[]): string {
  const folders = [resolve(dirname(path))];
  while (dirname(folders.at(-1)!) !== folders.at(-1)) folders.push(dirname(folders.at(-1)!));
  const nearby = inputs.filter((input) => input.sha256 !== null && !isAbsolute(input.path));
  const score = (folder: string): number =>
    nearby.reduce((sum, { path: name, sha256 }) => {
      const file = resolve(folder, name);
      return statOf(file) ? sum + (hashOf(file) === sha256 ? 2 : 1) : sum;
    }, 0);
  const home = [...folders, resolve('.')].reduce((best, folder) =>
    score(folder) > score(best) ? folder : best,
  );
  return (score(home) > 0 && relative('.', home)) || '.';
}
