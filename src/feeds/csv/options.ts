import { mustBe, requireBoolean, requireOneOf, requireWhole } from '../../checks/values.js';
import { BacktestError } from '../../base/errors.js';
import type { TimeInput } from '../../time/time-input.js';
import { checkFeedOptions, type FeedOptions } from '../feed-options.js';

/** A column by its name in the header or its number, counted from 0. With -1 or `null` there is none. */
export type CSVColumn = string | number | null;

/** The options of `CSVData`. Each one but `dataname` and `adjclose` overrides what is found in the file. */
export interface CSVOptions extends FeedOptions {
  /** The path of the file, which may be packed with gzip, or `'-'` for standard input. */
  dataname: string;
  /** The symbol to read from a file that has several. */
  symbol?: string;
  /** Scales the prices by the adjusted close. Default: prices are taken as written. */
  adjclose?: boolean;
  /** The text encoding, such as `'utf-8'` or `'gbk'`. */
  encoding?: string;
  /** The character between cells. A space stands for any run of blanks. */
  separator?: string;
  /** Lines to pass over before the header, or before the first bar where there is no header. */
  skiprows?: number;
  /** Whether a row of column names comes before the bars. */
  headers?: boolean;
  /** The decimal mark. */
  decimal?: '.' | ',';
  /** The order of day, month and year in dates such as 03/04/2024. */
  dateorder?: 'dmy' | 'mdy' | 'ymd';
  /** A strftime pattern, an epoch unit (1, 2 and `'s'` are seconds), Excel's day numbers, or a function of the cell. */
  dtformat?: 1 | 2 | 's' | 'ms' | 'us' | 'ns' | 'excel' | (string & {}) | ((cell: string) => TimeInput);
  /** A strftime pattern for the `time` column. */
  tmformat?: string;
  /** The value of an empty price, volume or open interest. By default an empty price is refused and an empty volume is 0. */
  nullvalue?: number;
  /** The column of dates, with or without the time of day. */
  datetime?: CSVColumn;
  /** The column of times of day, where that is a separate one. */
  time?: CSVColumn;
  /** The column of opening prices. */
  open?: CSVColumn;
  /** The column of highest prices. */
  high?: CSVColumn;
  /** The column of lowest prices. */
  low?: CSVColumn;
  /** The column of closing prices. */
  close?: CSVColumn;
  /** The column of volumes. */
  volume?: CSVColumn;
  /** The column of open interest. */
  openinterest?: CSVColumn;
  /** The column of adjusted closes. */
  adjcolumn?: CSVColumn;
  /** The column of symbols. */
  symbolcolumn?: CSVColumn;
}

/** @internal */
export const COLUMN_OPTIONS = [
  'datetime',
  'time',
  'open',
  'high',
  'low',
  'close',
  'volume',
  'openinterest',
  'adjcolumn',
  'symbolcolumn',
] as const;

const TEXT_OPTIONS = ['dataname', 'symbol', 'encoding', 'separator', 'tmformat'] as const;
const OTHER_OPTIONS = ['adjclose', 'skiprows', 'headers', 'decimal', 'dateorder', 'dtformat', 'nullvalue'];

/** @internal Refuses bad options at the call. `own` names those that one kind of feed adds. */
export function checkCsvOptions(kind: string, options: CSVOptions, own: readonly string[] = []): void {
  checkFeedOptions(kind, options, [...TEXT_OPTIONS, ...OTHER_OPTIONS, ...COLUMN_OPTIONS, ...own]);
  const { dataname, separator, skiprows, decimal, dateorder, dtformat, nullvalue } = options;
  if (!dataname) throw mustBe('dataname', 'the path of a file', dataname);
  for (const name of TEXT_OPTIONS) {
    if (typeof (options[name] ?? '') !== 'string') throw mustBe(name, 'text', options[name]);
  }
  for (const name of COLUMN_OPTIONS) {
    const column = options[name] ?? -1;
    if (typeof column !== 'string' && !(Number.isInteger(column) && column >= -1)) {
      throw mustBe(name, "a column's name, its number from 0, or -1 for none", column);
    }
  }
  for (const name of ['adjclose', 'headers'] as const) requireBoolean(name, options[name] ?? false);
  if (separator !== undefined && !/^[^\d"\r\n]$/.test(separator)) {
    throw mustBe('separator', 'one character, and not a digit or a quote', separator);
  }
  if (skiprows !== undefined) requireWhole('skiprows', skiprows, 0);
  if (decimal !== undefined && decimal !== '.' && decimal !== ',')
    throw mustBe('decimal', '"." or ","', decimal);
  if (dateorder !== undefined) requireOneOf('dateorder', dateorder, ['dmy', 'mdy', 'ymd']);
  if (
    dtformat !== undefined &&
    typeof dtformat !== 'function' &&
    !/^([12]|[mun]?s|excel)$|%/.test(`${dtformat}`)
  ) {
    throw mustBe(
      'dtformat',
      'a pattern such as "%d/%m/%Y", or 1, 2, "s", "ms", "us", "ns" or "excel"',
      dtformat,
    );
  }
  if (nullvalue !== undefined && !Number.isFinite(nullvalue) && !Number.isNaN(nullvalue)) {
    throw mustBe('nullvalue', 'a number', nullvalue);
  }
  if (options.adjclose && (options.dividends || options.splits)) {
    throw new BacktestError(
      'Adjusted prices already include dividends and splits, so they would be counted twice. ' +
        'Either set adjclose to false (leave out --adjust), or leave out dividends and splits.',
    );
  }
}
