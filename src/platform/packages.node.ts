// The packages that the engine needs now and then. Node loads each on first use, since most runs never do.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Decimal } from 'decimal.js';
import type * as Luxon from 'luxon';
import { lazy } from './lazy.js';

let loaded: typeof Luxon | undefined;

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

export function decimalClass(): typeof Decimal {
  return lazy('decimal.js');
}

/** A value as an object literal. */
export function literal(value: unknown): string {
  return lazy('node:util').inspect(value, { depth: null, maxArrayLength: null });
}
