// The twin of packages.node.ts, for where nothing can be loaded on demand.
import * as CsvParse from 'csv-parse/browser/esm/sync';
import { Decimal } from 'decimal.js';
import * as Luxon from 'luxon';

export function luxon(): typeof Luxon {
  return Luxon;
}

export function decimalClass(): typeof Decimal {
  return Decimal;
}

export function csvParser(): typeof CsvParse {
  return CsvParse;
}

export function literal(value: unknown): string {
  return JSON.stringify(value, null, 2);
}
