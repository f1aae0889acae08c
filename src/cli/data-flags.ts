import { type Command, Option } from 'commander';
import { BacktestError } from '../base/errors.js';
import { TimeFrame } from '../time/timeframe.js';
import { openPath } from '#feeds/containers/open-path';
import type { CSVData } from '../feeds/csv/index.js';
import { checkReadOptions, type ReadOptions } from '../feeds/csv/options.js';
import { CODE, repeatData, splitName } from './data-args.js';
import { readNumber, repeatable } from './flag-values.js';

/** The values of the flags that `addCsvFlags` adds. Most have the name of the option that they set. */
export type CsvFlags = Omit<
  ReadOptions,
  'name' | 'symbol' | 'adjclose' | 'fromdate' | 'todate' | 'skip_bad_rows'
> & {
  symbol?: string[];
  allSymbols?: boolean;
  adjust?: boolean;
  skipBadRows?: boolean;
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
  [
    '--symbol <name>',
    'symbol, file or sheet to read where there are several (repeatable)',
    repeatable(String),
  ],
  ['--all-symbols', 'read every symbol, each as a feed'],
  ['--adjust', 'scale prices by the adjusted close'],
  ['--dividends', "pay the file's dividends column into the account"],
  ['--splits', "apply the file's splits column to positions"],
  ['--scale <number>', 'what prices were multiplied by to be whole, such as 10000 or 1e9', readNumber],
  ['--skip-bad-rows', 'pass over rows that cannot be read, with a warning'],
  ['--duplicates <which>', 'keep the first or the last of rows that share a time'],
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
  ['--close <column>', 'closing prices, or -1 for a feed with no prices', column],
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

/** The options that the flags stand for. `flags` may hold a command's other flags too. */
function optionsOf(flags: CsvFlags, name: string | undefined): ReadOptions {
  const own = [...DATA_FLAGS, ...LAYOUT_FLAGS].map(([spelling]) => new Option(spelling).attributeName());
  const {
    symbol = [],
    allSymbols,
    adjust,
    skipBadRows,
    from,
    to,
    ...rest
  }: CsvFlags = Object.fromEntries(Object.entries(flags).filter(([key]) => own.includes(key)));
  if (allSymbols && symbol.length > 0)
    throw new BacktestError('Give either --symbol or --all-symbols, not both.');
  const options = { ...rest, name, adjclose: adjust, skip_bad_rows: skipBadRows, fromdate: from, todate: to };
  checkReadOptions('--data', options);
  return options;
}

/** The feeds of one `[name=]path`, of any kind. Each file of a folder is one, unless `each` is `'one'`. */
export async function openData(
  text: string,
  flags: CsvFlags,
  each: 'one' | 'file' = 'file',
): Promise<CSVData[]> {
  const { name, path } = splitName(text);
  const choice = { symbols: flags.symbol ?? [], each: flags.allSymbols ? 'symbol' : each } as const;
  const feeds = await openPath(path, optionsOf(flags, name), choice);
  // --all-symbols names a feed after its symbol, also where the file has only one.
  const [lone] = feeds;
  if (flags.allSymbols && name === undefined && feeds.length === 1 && lone.files[0] === path) {
    lone.load();
    lone.name = lone.reading!.symbols[0] ?? lone.name;
  }
  return feeds;
}

/** The feeds that `--data` names. Plain text files are not read yet. */
export async function feedsOf(flags: DataFlags): Promise<CSVData[]> {
  const named = new Set<string>();
  const feeds: CSVData[] = [];
  for (const text of flags.data) {
    const { name, path } = splitName(text);
    if (CODE.test(path))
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
  const data = new Option(
    '--data <[name=]path>',
    'price files, a folder, a pattern, or - for standard input (repeatable)',
  );
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(repeatData(args));
  return addCsvFlags(
    command.addOption(data.argParser(repeatable(String)).makeOptionMandatory().helpGroup('Data:')),
  );
}
