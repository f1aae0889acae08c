// The time charts of a run's page.
import type { Packed } from './packed.js';

export interface Plot {
  readonly label: string;
  readonly shape: 'line' | 'dots' | 'bars';
  readonly decimals: number;
  readonly values: Packed;
  /** Where to draw level lines. */
  readonly levels?: readonly number[];
}

/** What follows the run's steps, with one point for each step or group of steps. */
export interface AccountChart {
  readonly wall: Packed;
  readonly intraday: boolean;
  readonly decimals: number;
  readonly equity: Packed;
  readonly benchmark: Packed;
  readonly benchmarkLabel: string;
  /** Whether the benchmark moves so much more that on one scale the strategy would look flat. */
  readonly dwarfed: boolean;
  readonly drawdown: Packed;
  /** The points of the peak, the trough and the end of each of the deepest drawdowns. */
  readonly falls: readonly (readonly number[])[];
  /** As shares of the value. `net` is for a portfolio or a run with leverage, and `gross` for a portfolio alone. */
  readonly exposure?: { readonly gross?: Packed; readonly net: Packed };
  /** The observers' lines, by pane. */
  readonly panes: readonly (readonly Plot[])[];
  readonly notes: readonly string[];
}

/** Each feed's exposure as a share of the value, on some of the steps. */
export interface Weights {
  /** The account's point of each sample. */
  readonly points: Packed;
  readonly bands: readonly { readonly label: string; readonly values: Packed }[];
  readonly notes: readonly string[];
}

/** One feed, with one candle for each bar or group of bars. */
export interface FeedChart {
  readonly name: string;
  /** The length of a bar, in words. */
  readonly interval: string;
  readonly barsPerCandle: number;
  readonly intraday: boolean;
  readonly decimals: number;
  readonly wall: Packed;
  /** The account's points that each candle covers, as `Edges`. */
  readonly edges: Packed;
  readonly open: Packed;
  readonly high: Packed;
  readonly low: Packed;
  readonly close: Packed;
  /** Null where the feed has none. */
  readonly volume: Packed | null;
  readonly overlays: readonly Plot[];
  readonly panes: readonly (readonly Plot[])[];
  readonly marks: readonly Marks[];
  readonly notes: readonly string[];
}

/** An entry, the end of a trade that won or lost, or an exit that left some of it. */
export type MarkKind = 'entry' | 'win' | 'loss' | 'trim';

/** The fills of one side and kind, summed for each candle that has any. */
export interface Marks {
  readonly side: 'buy' | 'sell';
  readonly kind: MarkKind;
  readonly candle: Packed;
  readonly size: readonly number[];
  /** The average price. */
  readonly price: readonly number[];
}

/** The price at which an order waited, from one candle to another. */
export type Level = readonly [kind: LevelKind, price: number, from: number, to: number];

export type LevelKind = 'Stop' | 'Trailing stop' | 'Target' | 'Limit';

/** Where a row of a table is: a feed's chart, and on it perhaps a stretch of candles. */
export interface Place {
  readonly feed: number;
  readonly candles?: readonly [first: number, last: number];
  /** A trade's prices on those two. */
  readonly prices?: readonly [entry: number, exit: number];
  readonly levels?: readonly Level[];
}

/** Figures of the returns in a moving window. */
export interface Rolling {
  /** The window's length, in words. */
  readonly window: string;
  readonly wall: Packed;
  readonly sharpe: Packed;
  readonly volatility: Packed;
  readonly beta: Packed;
}
