import { readFileSync } from 'node:fs';
import { BacktestError } from '../../src/base/errors.js';
import '../containers/packages.js';
import { json } from './command.js';

jest.mock('../../src/cli/output.js');

interface Bars {
  count: number;
  first: object;
  last: object;
  timeframe?: string;
  compression?: number;
  warning?: string;
}
type Case = Bars & {
  file: string;
  expect: string;
  flags?: string[];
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
  'bad_json_error.csv': /JSON with no table.*Daily request limit reached/,
  'bad_lfs_pointer.csv': /Git LFS pointer/,
  'wide_tickers_like_fields.csv': /several symbols: "ACME", "C", "MO", "V", "ZETA".*--symbol/,
  'wide_ticker_mo.csv': /several symbols: "ACME", "MO", "ZETA", "BOLT".*--symbol/,
  'wide_numeric_codes.csv': /several symbols: "7701", "7702", "0058".*--symbol/,
  'wide_long_names.csv': /several symbols: "ACME US Equity", "ZETA Index", "BOLT Curncy".*--symbol.*--close/,
  'wide_close_chosen.csv': /one price column, ACME/,
  'suspended_zero_rows.csv': /skipped 3 rows whose prices are all 0/,
  'halted_zero_open.csv': /only the close is not 0 on 3 rows/,
  'coinbase_no_header.csv': /the order low, high, open, close was taken from their values/,
  'bitfinex_candles.json': /the order open, close, high, low was taken from their values/,
  'fxcm_bid_ask.csv': /several symbols: "bid", "ask"/,
  'header_longer_than_rows.tsv': /no row has the column "adj close"/,
  'yahoo_pasted.tsv': /skipped 1 row with a note in place of prices \(line 7\)/,
  'databento_fixed_point.csv': /may be scaled.*--scale/,
  'yahoo_chart.json': /skipped 1 row with no prices \(row 5\)/,
  'alpaca_symbols.json': /several symbols: "ACME", "ZETA".*--symbol/,
  'sheet_per_symbol.xlsx': /several symbols: "ACME", "ZETA".*--symbol/,
  one_file_per_symbol: /several symbols: "ACME", "BOLT", "ZETA".*--symbol/,
};

function expectBars(found: any, { count, first, last, timeframe, compression }: Bars): void {
  expect(found).toMatchObject({ count, first, last, ...(timeframe && { timeframe, compression }) });
}

test.each(cases.filter((each) => each.expect === 'bars'))('$file is read', async (want) => {
  const found = await json(`${FOLDER}/files/${want.file}`, ...(want.flags ?? []));
  expectBars(found, want);
  expect(found.warnings.join('\n')).toMatch(want.warning ? SAYS[want.file] : /^$/);
});

test.each(cases.filter((each) => each.expect === 'refusal'))('$file is refused', async (want) => {
  const path = `${FOLDER}/files/${want.file}`;
  const refusal = await json(path).catch((error) => error);
  expect(refusal).toBeInstanceOf(BacktestError);
  expect(refusal.message).toContain(want.line ? `${path}, line ${want.line}:` : path);
  expect(refusal.message).toMatch(SAYS[want.file]);
  for (const [symbol, bars] of Object.entries(want.symbols ?? {})) {
    const found = await json(path, '--symbol', symbol);
    expectBars(found, bars);
    expect(found.warnings).toHaveLength(bars.warning ? 1 : 0);
  }
});
