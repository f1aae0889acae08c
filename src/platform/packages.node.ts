// The packages that the engine needs now and then. Node loads each on first use, since most runs never do.
// They are named in plain require() calls, which a user's bundler can follow.
/* eslint-disable @typescript-eslint/no-require-imports */
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as CsvParse from 'csv-parse/sync';
import type { Decimal } from 'decimal.js';
import type * as Luxon from 'luxon';
import { lazy } from './lazy.js';

let loadedLuxon: typeof Luxon | undefined;
let loadedDecimal: typeof Decimal | undefined;
let loadedCsvParse: typeof CsvParse | undefined;

/** Luxon has one build for `import` and one for `require`. This is the one that the program gets. */
export function luxon(): typeof Luxon {
  if (loadedLuxon) return loadedLuxon;
  try {
    loadedLuxon = createRequire(import.meta.url)(fileURLToPath(import.meta.resolve('luxon'))) as typeof Luxon;
  } catch {
    // The program came by require(), or Node is before 20.19. The values of each build work with the other.
    loadedLuxon = require('luxon') as typeof Luxon;
  }
  return loadedLuxon;
}

export function decimalClass(): typeof Decimal {
  return (loadedDecimal ??= require('decimal.js') as typeof Decimal);
}

export function csvParser(): typeof CsvParse {
  return (loadedCsvParse ??= require('csv-parse/sync') as typeof CsvParse);
}

/** A value as an object literal. */
export function literal(value: unknown): string {
  return lazy('node:util').inspect(value, { depth: null, maxArrayLength: null });
}
