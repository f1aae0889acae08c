import { Command } from 'commander';
import { isPlainObject } from '../checks/values.js';
import { quoted } from '../report/html/model/sweep-page.js';
import { addRunFlags } from './run-flags.js';
import { usedSettings } from './settings/in-use.js';
import { keysOf } from './settings/keys.js';

/**
 * `bt run` with the strategy and the run flags of this sweep, without params. It has what was typed, and what the
 * settings file says for `bt optimize` alone. The rest of that file holds for `bt run` too.
 */
export function runCommandOf(strategy: string, config: string | false | undefined): string {
  const { values, typed, file } = usedSettings();
  const shared = keysOf(addRunFlags(new Command()));
  const section = file?.values.optimize;
  const keys = Object.keys({ ...(isPlainObject(section) && section), ...typed }).filter((key) =>
    shared.has(key),
  );
  const flags = keys.flatMap((key) => {
    const name = key.replaceAll('_', '-');
    return [values[key]].flat().flatMap((value) => {
      if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`;
      return typeof value === 'string' || typeof value === 'number' ? [`--${name}`, String(value)] : [];
    });
  });
  const settings = config === undefined ? [] : config === false ? ['--no-config'] : ['--config', config];
  return ['bt', 'run', strategy, ...settings, ...flags].map(quoted).join(' ');
}
