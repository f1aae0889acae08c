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
    'log' | 'watch' | 'walk_forward' | 'anchored' | 'flat_windows' | 'timeout' | 'redis' | 'resume'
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
  | 'maker'
  | 'taker'
  | 'min_fee'
  | 'spread'
  | 'funding'
  | 'type'
  | 'contract'
  | 'lot'
  | 'tick'
  | 'fx'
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
  /** A real account's numbers, or backtrader's (default: market). */
  rules?: 'market' | 'backtrader';
  /** Earlier bars only warm indicators up; auto is when all are warm. */
  start?: string;
  /** Built-in or a file, as in SharpeRatio:timeframe=Days. */
  analyzer?: string | readonly string[];
  /** Built-in or a file, as in FixedSize:stake=10. */
  sizer?: string;
  /** Starting cash (default: 10000). */
  cash?: number;
  /** Cash cannot borrow or sell short; margin can, and is liquidated. */
  account?: 'cash' | 'margin';
  /** A margin account's most exposure, as a multiple of its value (default: 2). */
  max_leverage?: number;
  /** The share of exposure at which its value gets it liquidated. */
  maintenance?: number;
  /** Yearly interest on cash under 0, as a fraction. */
  loan_rate?: number;
  /** Yearly interest on cash over 0. */
  cash_rate?: number;
  /** Measure the value of a fund share, which deposits do not move. */
  fundmode?: boolean;
  /** Fee as a fraction, 0.001 for 0.1 %; with --margin, cash per contract. */
  commission?: number;
  /** Whether the fee is a fraction or cash per unit. */
  commtype?: 'perc' | 'fixed';
  /** Fee of a limit order that had to wait, as a fraction; it may be negative. */
  maker?: number;
  /** Fee of every other order, in place of --commission. */
  taker?: number;
  /** The least that an order costs. */
  min_fee?: number;
  /** Bid to ask: an amount, a column's name, or bidask. */
  spread?: string | number;
  /** Rates that a long pays, and a short gets, at each close. */
  funding?: string;
  /** Yearly interest on short positions, as a fraction. */
  interest?: number;
  /** Slippage as a fraction of the price. */
  slip_perc?: number;
  /** Slippage as an amount. */
  slip_fixed?: number;
  /** Spot is paid for in full; linear and inverse book only their profit. */
  type?: 'spot' | 'linear' | 'inverse';
  /** Units in one contract. */
  contract?: number;
  /** The step of sizes, such as 0.001 for a coin. */
  lot?: number;
  /** The step of prices. */
  tick?: number;
  /** A feed's name or a file that prices the currency in the account's; 1/name inverts it. */
  fx?: string;
  /** Cut an order that the account does not cover, in place of refusing it. */
  fit?: boolean;
  /** Close positions and cancel orders at each session's last close. */
  flat_at_close?: boolean;
  /** Fill market orders at the close of the bar that made them. */
  cheat_on_close?: boolean;
  /** Run next_open(), whose market orders fill at the same open. */
  cheat_on_open?: boolean;
  /** Trade futures, each tying up this much cash. */
  margin?: number;
  /** Profit per unit for a move of 1 in the price. */
  mult?: number;
  /** A long position costs its value over this. */
  leverage?: number;
  /** Run on longer bars, such as Weeks, 15m or 1h. */
  resample?: string;
  /** The same, growing each bar from the short ones. */
  replay?: string;
  /** With either, keep the short bars too, as the first feeds. */
  with_source?: boolean;
  /** With --resample, orders meet each short bar in turn. */
  detail?: boolean;
  /** Where intraday bars are counted from (default: midnight). */
  anchor?: 'midnight' | 'session';
  /** Join the feeds as futures contracts, and roll positions from each to the next. */
  roll?: 'volume' | 'expiry';
  /** Pass every feed through a filter, as in Renko:size=2. */
  filter?: string | readonly string[];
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
