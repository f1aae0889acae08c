// What the report of one run holds. Node makes it, and the browser draws it.
import type { Packed } from './packed.js';
import type { Figure, Table } from './table.js';
import type { Check, Verification } from './verdict.js';

export interface RunPage {
  readonly title: string;
  readonly subtitle: string;
  readonly verdict?: Verdict;
  readonly warnings: readonly string[];
  readonly headline: readonly Figure[];
  readonly statistics: readonly Block[];
  readonly account: AccountChart;
  readonly feeds: readonly FeedChart[];
  readonly years: readonly { readonly label: string; readonly values: readonly (number | null)[] }[];
  readonly trades: Trades;
  readonly analyzers: readonly AnalyzerResult[];
  readonly settings: readonly Block[];
}

export interface Verdict extends Pick<Verification, 'verdict' | 'summary'> {
  readonly checks: readonly Omit<Check, 'figures'>[];
}

/** A list of figures or a table. `note` says what it leaves out. */
export interface Block {
  readonly heading: string;
  readonly figures?: readonly Figure[];
  readonly table?: Table;
  /** Whether the table is a whole time series, which is then drawn too. */
  readonly series?: boolean;
  readonly note?: string;
}

export interface AnalyzerResult {
  readonly name: string;
  /** Its class and params. */
  readonly kind: string;
  readonly blocks: readonly Block[];
}

export interface Plot {
  readonly label: string;
  readonly shape: 'line' | 'dots' | 'bars';
  readonly decimals: number;
  readonly values: Packed;
}

/** What follows the run's steps, with one point for each step or group of steps. */
export interface AccountChart {
  readonly wall: Packed;
  readonly intraday: boolean;
  readonly decimals: number;
  readonly equity: Packed;
  readonly benchmark: Packed;
  readonly benchmarkLabel: string;
  readonly drawdown: Packed;
  /** The observers' lines, by pane. */
  readonly panes: readonly (readonly Plot[])[];
  readonly notes: readonly string[];
}

/** One feed, with one candle for each bar or group of bars. */
export interface FeedChart {
  readonly name: string;
  /** The length of a candle, in words. */
  readonly interval: string;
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
  readonly buys: Marks;
  readonly sells: Marks;
  readonly notes: readonly string[];
}

/** The fills of one side, summed for each candle that has any. */
export interface Marks {
  readonly candle: Packed;
  readonly size: readonly number[];
  /** The average price. */
  readonly price: readonly number[];
}

export interface Trades {
  readonly table: Table;
  /** For each row, where it is on the chart. `feed` is −1 for a feed that is not drawn. */
  readonly places: readonly TradePlace[];
  readonly notes: readonly string[];
}

export type TradePlace = readonly [
  feed: number,
  entryCandle: number,
  entryPrice: number,
  exitCandle: number,
  exitPrice: number,
];
