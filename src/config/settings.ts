// Made from the commands' flags by scripts/write-settings.ts. Do not edit it.

/** The settings in a `bt.config.ts` or `bt.config.json`. Paths are relative to that file, and flags win. */
export interface Settings extends FlagSettings {
  /** Settings for "bt run" alone. They win over the others. */
  run?: Omit<
    FlagSettings,
    | 'strict'
    | 'constraint'
    | 'samples'
    | 'search'
    | 'seed'
    | 'maximize'
    | 'minimize'
    | 'min_trades'
    | 'require'
    | 'jobs'
    | 'walk_forward'
    | 'anchored'
    | 'flat_windows'
    | 'timeout'
    | 'redis'
    | 'resume'
  >;
  /** Settings for "bt verify" alone. They win over the others. */
  verify?: Omit<
    FlagSettings,
    | 'benchmark'
    | 'log'
    | 'watch'
    | 'walk_forward'
    | 'anchored'
    | 'flat_windows'
    | 'timeout'
    | 'redis'
    | 'resume'
  >;
  /** Settings for "bt optimize" alone. They win over the others. */
  optimize?: Omit<FlagSettings, 'benchmark' | 'log' | 'watch' | 'strict'>;
  /** Settings for "bt compare" alone. They win over the others. */
  compare?: Omit<
    FlagSettings,
    | 'log'
    | 'watch'
    | 'out'
    | 'strict'
    | 'constraint'
    | 'samples'
    | 'search'
    | 'seed'
    | 'maximize'
    | 'minimize'
    | 'min_trades'
    | 'require'
    | 'jobs'
    | 'walk_forward'
    | 'anchored'
    | 'flat_windows'
    | 'timeout'
    | 'redis'
    | 'resume'
  >;
}

/** A feed with reading options or an instrument of its own. */
export interface FeedSettings extends Pick<
  FlagSettings,
  | 'from'
  | 'to'
  | 'symbol'
  | 'all_symbols'
  | 'adjust'
  | 'dividends'
  | 'splits'
  | 'scale'
  | 'skip_bad_rows'
  | 'duplicates'
  | 'timeframe'
  | 'compression'
  | 'tz'
  | 'tzinput'
  | 'stamp'
  | 'sessionstart'
  | 'sessionend'
  | 'encoding'
  | 'separator'
  | 'skiprows'
  | 'headers'
  | 'decimal'
  | 'dateorder'
  | 'dtformat'
  | 'tmformat'
  | 'nullvalue'
  | 'datetime'
  | 'time'
  | 'open'
  | 'high'
  | 'low'
  | 'close'
  | 'volume'
  | 'openinterest'
  | 'adjcolumn'
  | 'symbolcolumn'
> {
  /** Where the prices are. */
  path: string;
  /** The feed's name (default: the file's). */
  name?: string;
}

/** The strategy, and each flag by its name in snake_case. */
export interface FlagSettings {
  /** A .ts or .js file, or the name of a bundled strategy. */
  strategy?: string;
  /** Set one of the strategy's params. */
  param?: Readonly<Record<string, unknown>>;
  /** A feed's name or a price file to compare with (default: all feeds, held equally). */
  benchmark?: string;
  /** Print the result as JSON. */
  json?: boolean;
  /** Print orders and fills as they happen. */
  log?: boolean;
  /** Run again when the code, the settings or the prices change. */
  watch?: boolean;
  /** Write result.json, and the trades, orders, equity and PyFolio tables as CSV. */
  out?: string;
  /** Write an HTML report that works offline. */
  report?: string;
  /** Price files, a folder, a pattern, or - for standard input. */
  data?: string | FeedSettings | readonly (string | FeedSettings)[];
  /** First day or time to include. */
  from?: string;
  /** Last day or time to include. */
  to?: string;
  /** Symbol, file or sheet to read where there are several. */
  symbol?: string | readonly string[];
  /** Read every symbol, each as a feed. */
  all_symbols?: boolean;
  /** Scale prices by the adjusted close. */
  adjust?: boolean;
  /** Pay the file's dividends column into the account. */
  dividends?: boolean;
  /** Apply the file's splits column to positions. */
  splits?: boolean;
  /** What prices were multiplied by to be whole, such as 10000 or 1e9. */
  scale?: number;
  /** Pass over rows that cannot be read, with a warning. */
  skip_bad_rows?: boolean;
  /** Keep the first or the last of rows that share a time. */
  duplicates?: string;
  /** Ticks, Seconds, Minutes, Days, Weeks, Months or Years. */
  timeframe?: string;
  /** Units in a bar. */
  compression?: number;
  /** Zone of sessions and results, such as America/New_York. */
  tz?: string;
  /** Zone of the file's times, if that is another. */
  tzinput?: string;
  /** Whether times mark the open or the close of a bar. */
  stamp?: string;
  /** When the session opens, such as 09:30. */
  sessionstart?: string;
  /** When the session closes. */
  sessionend?: string;
  /** Text encoding, such as windows-1252. */
  encoding?: string;
  /** What is between cells, or "tab" or "space". */
  separator?: string;
  /** Lines to pass over at the top. */
  skiprows?: number;
  /** The file has a row of column names. */
  headers?: boolean;
  /** Decimal mark: . or ,. */
  decimal?: string;
  /** Dmy, mdy or ymd. */
  dateorder?: string;
  /** Strftime pattern of the dates, or s, ms, us, ns or excel. */
  dtformat?: string;
  /** Strftime pattern of a separate time column. */
  tmformat?: string;
  /** Value of an empty cell. */
  nullvalue?: number;
  /** Dates; each column is a name, a number from 0, or -1 for none. */
  datetime?: string | number;
  /** Times of day. */
  time?: string | number;
  /** Opening prices. */
  open?: string | number | boolean;
  /** Highest prices. */
  high?: string | number;
  /** Lowest prices. */
  low?: string | number;
  /** Closing prices, or -1 for a feed with no prices. */
  close?: string | number;
  /** Volumes. */
  volume?: string | number;
  /** Open interest. */
  openinterest?: string | number;
  /** Adjusted closes. */
  adjcolumn?: string | number;
  /** Symbols. */
  symbolcolumn?: string | number;
  /** Built-in or a file, as in SharpeRatio:timeframe=Days. */
  analyzer?: string | readonly string[];
  /** Built-in or a file, as in FixedSize:stake=10. */
  sizer?: string;
  /** Starting cash (default: 10000). */
  cash?: number;
  /** Fee as a fraction, 0.001 for 0.1 %; with --margin, cash per contract. */
  commission?: number;
  /** Whether the fee is a fraction or cash per unit. */
  commtype?: 'perc' | 'fixed';
  /** Trade futures, each tying up this much cash. */
  margin?: number;
  /** Profit per unit for a move of 1 in the price. */
  mult?: number;
  /** A long position costs its value over this. */
  leverage?: number;
  /** Yearly interest on short positions, as a fraction. */
  interest?: number;
  /** Slippage as a fraction of the price. */
  slip_perc?: number;
  /** Slippage as an amount. */
  slip_fixed?: number;
  /** Fill market orders at the close of the bar that made them. */
  cheat_on_close?: boolean;
  /** Run next_open(), whose market orders fill at the same open. */
  cheat_on_open?: boolean;
  /** Measure the value of a fund share, which deposits do not move. */
  fundmode?: boolean;
  /** Run on longer bars, such as Weeks, 15m or 1h. */
  resample?: string;
  /** The same, growing each bar from the short ones. */
  replay?: string;
  /** With either, keep the short bars too, as the first feeds. */
  with_source?: boolean;
  /** Open the report in a browser; so does --open without a column. */
  open_report?: boolean;
  /** Exit with 3 on any verdict but "no fault found". */
  strict?: boolean;
  /** Run only where this holds, as in "fast < slow". */
  constraint?: string | readonly string[];
  /** Run this many combinations, drawn at random. */
  samples?: number;
  /** How --samples are drawn; guided looks where results promise most. */
  search?: 'random' | 'guided';
  /** Decides all that is random (default: 1). */
  seed?: number;
  /** Rank by a figure such as sharpe, cagr or drawdown.max.len (default: end_value). */
  maximize?: string;
  /** The same, lowest first. */
  minimize?: string;
  /** A run with fewer closed trades cannot win. */
  min_trades?: number;
  /** Nor can one that fails this, as in "max_drawdown < 0.2". */
  require?: string | readonly string[];
  /** Threads (default: one for each core). */
  jobs?: number;
  /** Also choose and trade on windows, as in 504:126 or 2y:6mo. */
  walk_forward?: string;
  /** Start every training window at the first bar. */
  anchored?: boolean;
  /** Start every test window without positions. */
  flat_windows?: boolean;
  /** A run that takes longer fails alone. */
  timeout?: number;
  /** Have "bt worker" processes do the runs. */
  redis?: string;
  /** Do only the runs that the file lacks. */
  resume?: boolean;
}
