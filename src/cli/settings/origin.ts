// What a result records of how it was made, and what a redo says about it.
import { resolve } from 'node:path';
import type { Notice } from '../../base/notices.js';
import { Cerebro } from '../../cerebro/cerebro.js';
import type { ParamTexts } from '../../setup/param-text.js';
import { generatorName, type Origin } from '../../report/files/result-json.js';
import { usedSettings } from './in-use.js';
import { changedInputs, hashedInputs, isInside } from './inputs.js';
import { plainOf, type Values } from './keys.js';
import { withPathsFrom } from './paths.js';

/** These change no figure, and a redo must not write over the result that it redoes. */
const OUTPUT_KEYS = ['json', 'report', 'out', 'open_report', 'watch', 'log'];

/** These choose which files a run reads. */
const INPUT_KEYS = ['strategy', 'data', 'symbol', 'benchmark', 'fx', 'analyzer', 'sizer', 'filter'];

/** The origin of a run of `strategy` that reads `files`. */
export function originOf(strategy: unknown, params: ParamTexts, files: readonly string[]): Origin {
  const { keys, values } = usedSettings();
  const param = Object.fromEntries(Object.entries(params).map(([name, text]) => [name, plainOf(text)]));
  // The rules are spelt out, so that a redo does not rest on their default.
  const rules = keys.has('rules') ? (values.rules ?? Cerebro.params.rules) : undefined;
  const all: Values = { ...values, strategy, param, rules };
  const kept = Object.entries(all).filter(([key]) => !OUTPUT_KEYS.includes(key));
  // A redo looks for the inputs in the folders above the result, which works only if it is below this one.
  const isAway = typeof values.out === 'string' && !isInside('.', values.out);
  return {
    settings: withPathsFrom(isAway ? resolve('.') : '.', Object.fromEntries(kept), keys),
    inputs: hashedInputs(files, isAway),
  };
}

/** What is not as it was, when the settings are a stored result's. By default that result's own files are checked. */
export function redoNotices(files?: readonly string[]): Notice[] {
  const { file, typed } = usedSettings();
  if (!file?.result?.inputs) return [];
  const { inputs, generator } = file.result;
  const isSame = INPUT_KEYS.every((key) => typed[key] === undefined);
  const own = inputs.map(({ path }) => (path === '-' ? path : resolve(file.folder, path)));
  const read = files ?? (isSame ? own : []);
  const notices = changedInputs({ resultFile: file.path, folder: file.folder, inputs }, read, isSame);
  if (generator === generatorName()) return notices;
  const message = `${file.path} was made by ${generator}, and this is ${generatorName()}, so the result may differ.`;
  return [...notices, { code: 'other-release', level: 'note', message, count: 1 }];
}
