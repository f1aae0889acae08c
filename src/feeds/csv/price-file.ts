import { cellsOf, parseRecord } from './cells.js';
import { Cursor } from './cursor.js';
import { decode } from './encoding.js';
import { findLayout } from './layout.js';
import type { CSVOptions } from './options.js';
import { makePlan, type Plan } from './plan.js';
import { naming } from './refusal.js';
import { RowReader } from './row-reader.js';
import { Scanner } from './scanner.js';
import { STANDARD_INPUT, withSource } from './source.js';
import { Table } from './table.js';

/** A file whose rows are read but not yet checked as bars. */
export interface PriceFile {
  /** The file as messages call it. */
  readonly label: string;
  readonly encoding: string;
  readonly plan: Plan;
  readonly table: Table;
  /** The first footer line that has prices in it. */
  readonly totalsLine?: number;
}

/** Reads a file. Without `fast`, every record goes through csv-parse, which tests hold the scanner to. */
export function readPriceFile(options: CSVOptions, fast = true): PriceFile {
  const label = options.dataname === STANDARD_INPUT ? 'standard input' : options.dataname;
  return naming(label, () =>
    withSource(options.dataname, (raw) => {
      const { text, encoding } = decode(raw, options.encoding);
      const layout = findLayout(text, options);
      const plan = makePlan(layout, options);
      const table = new Table(plan);
      const reader = new RowReader(plan, table);
      const scanner = fast && Scanner.suits(plan) ? new Scanner(plan, table) : undefined;
      const split = fast ? cellsOf : parseRecord;
      for (const cursor = new Cursor(text, layout.sample[0]); cursor.more();) {
        table.expect(cursor.line);
        if (scanner?.scan(cursor)) continue;
        const { line } = cursor;
        reader.read(split(cursor.record(), layout.separator), line);
      }
      reader.refuseTextAmongBars(true);
      return { label, encoding, plan, table, totalsLine: reader.totalsLine };
    }),
  );
}
