import { withFileText } from '#feeds/csv/file-text';
import { AlikeRows } from './alike-rows.js';
import { cellsOf } from './cells.js';
import { Cursor } from './cursor.js';
import { findLayout } from './layout.js';
import type { CSVOptions, ReadOptions } from './options.js';
import { asLines, refuseTextFormats } from './other-formats.js';
import { makePlan } from './plan.js';
import type { PriceFile } from './price-file.js';
import { naming, type Origin } from './refusal.js';
import { RowReader } from './row-reader.js';
import { Scanner } from './scanner.js';
import { hold, labelOf, type Text } from './source.js';
import { Table } from './table.js';

type Split = typeof cellsOf;

/** Reads the file or the text that the options give. Tests hold the scanner to a `split` that takes its place. */
export function readPriceFile(options: Partial<CSVOptions>, split?: Split): PriceFile {
  const { dataname, text, name, encoding } = options;
  const origin: Origin = {
    label: dataname === undefined ? `the text${name ? ` of "${name}"` : ''}` : labelOf(dataname),
    unit: 'line',
  };
  const read = (decoded: Text): PriceFile => readText(origin.label, decoded, options, split);
  return naming(origin, () =>
    dataname === undefined
      ? read({ text: hold([new TextEncoder().encode(text)]), encoding: 'utf-8' })
      : withFileText(dataname, encoding, read),
  );
}

export function readText(label: string, decoded: Text, options: ReadOptions, split?: Split): PriceFile {
  refuseTextFormats(decoded.text);
  const text = asLines(decoded.text);
  const layout = findLayout(text, options);
  const plan = makePlan(layout, options);
  const table = new Table(plan);
  const reader = new RowReader(plan, table, options);
  const scanner =
    !split && Scanner.suits(plan) ? AlikeRows.or(new Scanner(plan, table), table, text.size) : undefined;
  for (const cursor = new Cursor(text, layout.sample[0]); cursor.more();) {
    table.expect(cursor.line);
    if (scanner?.scan(cursor)) continue;
    const { line } = cursor;
    reader.read((split ?? cellsOf)(cursor.record(), layout.separator), line);
  }
  const skipped = reader.finish();
  return { label, unit: 'line', format: 'CSV', encoding: decoded.encoding, plan, table, skipped };
}
