import { readFileSync } from 'node:fs';
import { BacktestError } from '../../src/base/errors.js';
import { CSVData } from '../../src/feeds/csv/index.js';
import { refusalOf, rowsOf } from './files.js';

interface Bars {
  count: number;
  first: object;
  last: object;
}
type Case = Bars & {
  file: string;
  expect: string;
  warning?: string;
  line?: number;
  symbols?: Record<string, Bars>;
};

const FOLDER = 'test/fixtures/inputs';
const cases = JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8')) as Case[];

/** What the message about each odd or broken file has to say. */
const SAYS: Record<string, RegExp> = {
  'yahoo_null_rows.csv': /skipped 2 rows with no prices \(lines 5 and 9\)/,
  'fred.csv': /skipped 1 row with no prices \(line 6\).*one price column, DEXAMPLE/s,
  'odd_negative_prices.csv': /line 6: a price is at or below zero/,
  'odd_shuffled.csv': /out of time order.*sorted/,
  'odd_repeated_row.csv': /dropped 1 identical duplicate row \(line 7\)/,
  'odd_close_above_high.csv': /line 5: the close .* is outside the range/,
  'odd_unadjusted_split.csv': /line 7: the price falls 75%.*unadjusted split/,
  'yfinance_multi_ticker.csv': /several symbols: "ACME", "ZETA".*--symbol/,
  'long_multi_symbol.csv': /several symbols: "ACME", "ZETA".*--symbol/,
  'bad_ambiguous_dates.csv': /could be 2024-01-03 or 2024-03-01.*--dateorder/,
  'bad_impossible_date.csv': /"2023-02-29", which is not a real date/,
  'bad_duplicate_timestamp.csv': /duplicate timestamp 2024-03-11, also on line 6/,
  'bad_non_numeric.csv': /Close is "152.4O", which is not a number/,
  'bad_blank_close.csv': /Close is empty/,
  'bad_high_below_low.csv': /the high .* is below the low .* Correct the row/,
  'bad_mislabelled_columns.csv': /below the low.*every row.*mislabelled/,
  'bad_truncated.csv': /incomplete: it has 3 fields where 6 are expected/,
  'bad_no_close.csv': /no close column. The columns are "Date", "Open", "High", "Low", "Volume"/,
  'bad_no_date.csv': /no date or time column. The columns are "Open", /,
  'bad_excel_epoch.csv': /rounded to scientific notation/,
  'bad_header_only.csv': /no rows of data/,
  'bad_empty.csv': /the file is empty/,
  'bad_html.csv': /an HTML page \(429 Too Many Requests\)/,
  'bad_json_error.csv': /JSON, not CSV.*Daily request limit reached/,
  'bad_lfs_pointer.csv': /Git LFS pointer/,
  'bad_zip.csv': /zip archive or an Excel workbook/,
};

function expectBars(feed: CSVData, { count, first, last }: Bars): void {
  const rows = rowsOf(feed);
  expect({ count: rows.length, first: rows[0], last: rows.at(-1) }).toEqual({ count, first, last });
}

test.each(cases.filter((each) => each.expect === 'bars'))('$file is read', (want) => {
  const feed = new CSVData({ dataname: `${FOLDER}/files/${want.file}` });
  expectBars(feed, want);
  expect(feed.warnings.join('\n')).toMatch(want.warning ? SAYS[want.file] : /^$/);
});

test.each(cases.filter((each) => each.expect === 'refusal'))('$file is refused', (want) => {
  const dataname = `${FOLDER}/files/${want.file}`;
  const refusal = refusalOf(new CSVData({ dataname }));
  expect(refusal).toBeInstanceOf(BacktestError);
  expect(refusal.message).toContain(want.line ? `${dataname}, line ${want.line}:` : dataname);
  expect(refusal.message).toMatch(SAYS[want.file]);
  for (const [symbol, bars] of Object.entries(want.symbols ?? {})) {
    expectBars(new CSVData({ dataname, symbol }), bars);
  }
});
