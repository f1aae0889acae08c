import { type Command, Option } from 'commander';
import { BacktestError } from '../base/errors.js';
import { TimeFrame } from '../time/timeframe.js';
import { CSVData, type CSVOptions } from '../feeds/csv/index.js';
import { isFile } from '../setup/bundle.js';
import { readNumber, repeatable } from './flag-values.js';

/** The values of the flags that `addCsvFlags` adds. Most have the name of the option that they set. */
export type CsvFlags = Omit<
  CSVOptions,
  'dataname' | 'name' | 'symbol' | 'adjclose' | 'fromdate' | 'todate'
> & {
  symbol?: string[];
  allSymbols?: boolean;
  adjust?: boolean;
  from?: string;
  to?: string;
};

type Flag = readonly [flags: string, description: string, parse?: (text: string, previous: never) => unknown];

const SEPARATORS: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };

function column(text: string): string | number {
  return /^(-1|\d+)$/.test(text) ? Number(text) : text;
}

function timeframe(text: string): string {
  return Object.values(TimeFrame).find((name) => name.toLowerCase() === text.toLowerCase()) ?? text;
}

const DATA_FLAGS: readonly Flag[] = [
  ['--from <date>', 'first day or time to include'],
  ['--to <date>', 'last day or time to include'],
  ['--symbol <name>', 'symbol to read from a file that has several (repeatable)', repeatable(String)],
  ['--all-symbols', 'read every symbol in the file, each as a feed'],
  ['--adjust', 'scale prices by the adjusted close'],
  ['--dividends', "pay the file's dividends column into the account"],
  ['--splits', "apply the file's splits column to positions"],
  ['--timeframe <unit>', 'Ticks, Seconds, Minutes, Days, Weeks, Months or Years', timeframe],
  ['--compression <count>', 'units in a bar', readNumber],
  ['--tz <zone>', 'zone of sessions and results, such as America/New_York'],
  ['--tzinput <zone>', "zone of the file's times, if that is another"],
  ['--stamp <end>', 'whether times mark the open or the close of a bar'],
  ['--sessionstart <time>', 'when the session opens, such as 09:30'],
  ['--sessionend <time>', 'when the session closes'],
];

const LAYOUT_FLAGS: readonly Flag[] = [
  ['--encoding <name>', 'text encoding, such as windows-1252'],
  [
    '--separator <character>',
    'what is between cells, or "tab" or "space"',
    (text) => SEPARATORS[text] ?? text,
  ],
  ['--skiprows <count>', 'lines to pass over at the top', readNumber],
  ['--headers', 'the file has a row of column names'],
  ['--no-headers', 'it has none'],
  ['--decimal <mark>', 'decimal mark: . or ,'],
  ['--dateorder <order>', 'dmy, mdy or ymd'],
  ['--dtformat <format>', 'strftime pattern of the dates, or s, ms, us, ns or excel'],
  ['--tmformat <format>', 'strftime pattern of a separate time column'],
  ['--nullvalue <number>', 'value of an empty cell', readNumber],
  ['--datetime <column>', 'dates; each column is a name, a number from 0, or -1 for none', column],
  ['--time <column>', 'times of day', column],
  ['--open <column>', 'opening prices', column],
  ['--high <column>', 'highest prices', column],
  ['--low <column>', 'lowest prices', column],
  ['--close <column>', 'closing prices', column],
  ['--volume <column>', 'volumes', column],
  ['--openinterest <column>', 'open interest', column],
  ['--adjcolumn <column>', 'adjusted closes', column],
  ['--symbolcolumn <column>', 'symbols', column],
];

/** Adds the flags that say how price files are read. */
export function addCsvFlags(command: Command): Command {
  const groups = { 'Data:': DATA_FLAGS, 'File layout (found from the file unless given):': LAYOUT_FLAGS };
  for (const [heading, flags] of Object.entries(groups)) {
    for (const [spelling, description, parse] of flags) {
      const option = new Option(spelling, description).helpGroup(heading);
      command.addOption(
        parse ? option.argParser(parse as (text: string, previous: unknown) => unknown) : option,
      );
    }
  }
  return command;
}

/** The feeds in a file: one, or one for each symbol asked for. `flags` may hold a command's other flags too. */
export function feedsFromFile(path: string, name: string | undefined, flags: CsvFlags): CSVData[] {
  const own = [...DATA_FLAGS, ...LAYOUT_FLAGS].map(([spelling]) => new Option(spelling).attributeName());
  const {
    symbol = [],
    allSymbols,
    adjust,
    from,
    to,
    ...rest
  }: CsvFlags = Object.fromEntries(Object.entries(flags).filter(([key]) => own.includes(key)));
  const options: CSVOptions = { ...rest, dataname: path, name, adjclose: adjust, fromdate: from, todate: to };
  if (allSymbols && symbol.length > 0)
    throw new BacktestError('Give either --symbol or --all-symbols, not both.');
  if (allSymbols || symbol.length > 1) return CSVData.all_symbols(options, allSymbols ? undefined : symbol);
  return [new CSVData({ ...options, symbol: symbol[0] })];
}

function splitName(text: string): { name?: string; path: string } {
  const [, name, path = text] = (!isFile(text) && /^([^=/\\]+)=(.+)$/s.exec(text)) || [];
  return { name, path };
}

/** The feeds of one `[name=]path`, of any kind. Text files are not read yet. */
export async function openData(text: string, flags: CsvFlags): Promise<CSVData[]> {
  const { name, path } = splitName(text);
  return feedsFromFile(path, name, flags);
}

/** The feeds that `--data` names. Text files are not read yet. */
export async function feedsOf(flags: DataFlags): Promise<CSVData[]> {
  const named = new Set<string>();
  const feeds: CSVData[] = [];
  for (const text of flags.data) {
    const { name, path } = splitName(text);
    if (/\.[cm]?[jt]s$/i.test(path))
      throw new BacktestError(
        `${path} looks like code, but --data takes prices. The strategy goes before the flags.`,
      );
    if (name !== undefined) {
      if (named.has(name))
        throw new BacktestError(`Two feeds are named "${name}". Give each --data its own name.`);
      named.add(name);
    }
    feeds.push(...(await openData(text, flags)));
  }
  return feeds;
}

export interface DataFlags extends CsvFlags {
  data: string[];
}

/** Adds `--data`, and the flags that say how it is read. */
export function addDataFlags(command: Command): Command {
  const data = new Option('--data <[name=]file>', 'price file, or - for standard input (repeatable)');
  return addCsvFlags(
    command.addOption(data.argParser(repeatable(String)).makeOptionMandatory().helpGroup('Data:')),
  );
}
