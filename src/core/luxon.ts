import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Luxon from 'luxon';

let loaded: typeof Luxon | undefined;

/** Luxon, loaded on first use, since most runs never need it. */
export function luxon(): typeof Luxon {
  if (loaded) return loaded;
  const require = createRequire(import.meta.url);
  try {
    // The very copy that users import.
    loaded = require(fileURLToPath(import.meta.resolve('luxon'))) as typeof Luxon;
  } catch {
    // Node before 20.19 cannot require an ES module. The CommonJS build's values work with the other's.
    loaded = require('luxon') as typeof Luxon;
  }
  return loaded;
}
