import { mustBe, requireBoolean, requireOneOf, requirePositive, requireWhole } from '../../checks/values.js';
import { BacktestError } from '../../base/errors.js';
import type { TimeInput } from '../../time/time-input.js';
import { checkFeedOptions, type FeedOptions } from '../feed-options.js';

/** A column by its name in the header or its number, counted from 0. With -1 or `null` there is none. */
export type CSVColumn = string | number | null;

/** The options of `CSVData`, which takes either `dataname` or `text`. Most override what is found in the file. */
export interface CSVOptions extends FeedOptions {
  /** The path of the file, which may be packed with gzip, or `'-'` for standard input. */
  dataname: string;
  /** The content of a file, in place of `dataname`. */
  text?: string;
  /** The symbol to read from a file that has several. */
  symbol?: string;
  /** Scales the prices by the adjusted close. Default: prices are taken as written. */
  adjclose?: boolean;
  /** Passes over rows that cannot be read, with a warning that counts them. Default: one such row refuses the file. */
  skip_bad_rows?: boolean;
  /** Which to keep of different bars that share a time, in the file's order. Default: they refuse the file. */
  duplicates?: 'first' | 'last';
  /** What prices were multiplied by to make them whole numbers, such as 10000 or 1e9. 0.0001 means the same as 10000. */
  scale?: number;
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
  /** The column of closing prices. With -1 or `null` the feed has no prices, only the other columns. */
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

/** The options that say how a table is read, and not where it is. */
export type ReadOptions = Omit<CSVOptions, 'dataname' | 'text'>;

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

const TEXT_OPTIONS = ['symbol', 'encoding', 'separator', 'tmformat'] as const;
const OTHER_OPTIONS = [
  'adjclose',
  'skiprows',
  'headers',
  'decimal',
  'dateorder',
  'dtformat',
  'nullvalue',
  'skip_bad_rows',
  'duplicates',
  'scale',
];

/** @internal Refuses bad options at the call. `own` names those that one kind of feed adds. */
export function checkCsvOptions(
  kind: string,
  options: Partial<CSVOptions>,
  own: readonly string[] = [],
): void {
  checkReadOptions(kind, options, ['dataname', 'text', ...own]);
  const { dataname, text } = options;
  if (typeof (text ?? '') !== 'string') throw mustBe('text', 'text', text);
  if (text === undefined && (!dataname || typeof dataname !== 'string'))
    throw mustBe('dataname', 'the path of a file', dataname);
  if (dataname !== undefined && text !== undefined)
    throw new BacktestError('Give either dataname, the path of a file, or text, its content, but not both.');
  if (typeof dataname === 'string' && /\n.*\d.*[,;\t]/.test(dataname))
    throw new BacktestError("dataname is the path of a file. Give a file's content as text.");
}

/** @internal The same for the options that do not say where the table is. */
export function checkReadOptions(kind: string, options: ReadOptions, own: readonly string[] = []): void {
  checkFeedOptions(kind, options, [...own, ...TEXT_OPTIONS, ...OTHER_OPTIONS, ...COLUMN_OPTIONS]);
  const { duplicates, scale, separator, skiprows, decimal, dateorder, dtformat, nullvalue } = options;
  if (duplicates !== undefined) requireOneOf('duplicates', duplicates, ['first', 'last']);
  if (scale !== undefined) requirePositive('scale', scale);
  for (const name of TEXT_OPTIONS) {
    if (typeof (options[name] ?? '') !== 'string') throw mustBe(name, 'text', options[name]);
  }
  for (const name of COLUMN_OPTIONS) {
    const column = options[name] ?? -1;
    if (typeof column !== 'string' && !(Number.isInteger(column) && column >= -1)) {
      throw mustBe(name, "a column's name, its number from 0, or -1 for none", column);
    }
  }
  for (const name of ['adjclose', 'headers', 'skip_bad_rows'] as const)
    requireBoolean(name, options[name] ?? false);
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
