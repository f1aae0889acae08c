import { defaultsOf } from '../checks/params.js';
import * as builtIn from './index.js';
import type { Indicator } from './indicator.js';
import { builtInIndicators } from './registry.js';

for (const Class of Object.values(builtIn)) builtInIndicators.add(Class);

/** An indicator as a trader would write it, such as `SMA(200)`: its shortest alias and its main params. */
export function labelOf(indicator: Indicator): string {
  const Class = indicator.constructor;
  const aliases = Object.entries(builtIn).flatMap(([name, each]) =>
    (each as unknown) === Class ? [name] : [],
  );
  const name = aliases.sort((a, b) => a.length - b.length)[0] ?? Class.name;
  const defaults = defaultsOf(Class);
  const shown = Object.entries(indicator.p)
    .filter(
      ([key, value]) => typeof value === 'number' && (key.startsWith('period') || value !== defaults[key]),
    )
    .map(([, value]) => value as number);
  return shown.length > 0 ? `${name}(${shown.join(', ')})` : name;
}
