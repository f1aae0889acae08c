// What the report of one run holds. Node makes it, and the browser draws it.
import type { AccountChart, FeedChart, Place, Rolling, Weights } from './charts.js';
import type { Figure, Table } from './table.js';
import type { Check, Verification } from './verdict.js';

export interface RunPage {
  readonly title: string;
  readonly subtitle: string;
  readonly verdict?: Verdict;
  /** The warning that the account lost everything. It is not among the others. */
  readonly ruin?: string;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  readonly headline: readonly Figure[];
  readonly account: AccountChart;
  /** For a run that traded several feeds. */
  readonly portfolio?: Portfolio;
  readonly feeds: readonly FeedChart[];
  readonly trades: Listing;
  readonly orders: Orders;
  /** The orders that wait for the next bar. */
  readonly pending: Block;
  readonly years: readonly { readonly label: string; readonly values: readonly (number | null)[] }[];
  readonly periods?: PeriodReturns;
  readonly histograms: readonly Histogram[];
  readonly rolling?: Rolling;
  /** Long against short, and the costs. */
  readonly breakdowns: readonly Breakdown[];
  readonly statistics: readonly Block[];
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

/** A table whose rows can be shown on the chart. */
export interface Listing {
  readonly table: Table;
  /** For each row. Null where its feed is not drawn. */
  readonly places: readonly (Place | null)[];
  readonly notes: readonly string[];
}

export interface Orders extends Listing {
  /** How many of all the run's orders have each status. */
  readonly statuses: readonly (readonly [status: string, count: number])[];
  /** How many were refused for each cause. */
  readonly refusals: readonly (readonly [cause: string, count: number])[];
}

export interface Portfolio {
  readonly weights: Weights;
  /** A row for each traded feed, the most profitable first. */
  readonly contributions: Listing;
  /** The largest of them, and the rest together. They add up to the net profit. */
  readonly largest: Breakdown;
}

/** Amounts to be drawn as bars beside their labels. */
export interface Breakdown {
  readonly heading: string;
  readonly parts: readonly Figure[];
  readonly note?: string;
}

/** The return of each year, or in a short run of each month or day. */
export interface PeriodReturns {
  readonly heading: string;
  readonly labels: readonly string[];
  readonly own: readonly (number | null)[];
  readonly held: readonly (number | null)[];
}

/** Counts of returns in bins of one width. The first and last bin also hold what lies beyond them. */
export interface Histogram {
  readonly heading: string;
  /** What is counted, in the singular. */
  readonly noun: string;
  /** Where the first bin starts, in widths from 0. */
  readonly first: number;
  readonly width: number;
  readonly counts: readonly number[];
  readonly note?: string;
}
