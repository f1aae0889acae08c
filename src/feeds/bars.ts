import type { Interval } from '../time/timeframe.js';
import type { Calendar, Session } from '../time/trading-hours.js';

/** The columns that every feed has, besides time. */
export const PRICE_COLUMNS = ['open', 'high', 'low', 'close', 'volume', 'openinterest'] as const;

/** Columns of equal length by name: the standard six and any extra ones. */
export type Columns = Record<(typeof PRICE_COLUMNS)[number], Float64Array> & Record<string, Float64Array>;

/** What a source hands over: checked bars, oldest first, with their times as they were written. */
export interface SourceBars {
  /** What the clock showed, stored as if it were UTC. */
  readonly wall: Float64Array;
  /** Milliseconds ahead of UTC, for all rows or for each, where the source says so. Epochs have 0. */
  readonly offset?: number | Float64Array;
  readonly columns: Columns;
  /** The length of a bar, where the source states it. */
  readonly interval?: Interval;
  /** Whether the source has no highs and lows, so that those were made up from its other prices. */
  readonly rangeless?: boolean;
  /** What in the source's layout suggests that its times are those of the opens. */
  readonly stampHint?: StampHint;
  readonly warnings?: readonly string[];
  /** What is only good to know. */
  readonly notes?: readonly string[];
}

/** A sign that a feed's times mark the opens of its bars. */
export interface StampHint {
  /** Whether it is strong enough to act on. */
  readonly sure: boolean;
  /** It reads like "most of its weekly rows are Mondays". */
  readonly sign: string;
}

/** Bars, oldest first. They are never changed once made, so runs and threads can share them. */
export interface Bars {
  /** Epoch milliseconds. */
  readonly time: Float64Array;
  readonly columns: Columns;
}

/** A dividend or split, which takes effect on the first bar at or after `time`. */
export interface CorporateAction {
  readonly time: number;
  /** Cash per unit, after any split of the same time. */
  readonly dividend: number;
  /** New units per old one. */
  readonly split: number;
}

/** Where one contract gives way to the next. */
export interface Join {
  /** The time of the new contract's first bar. */
  readonly time: number;
  /** The old contract's last close, and the new one's price at that time. */
  readonly oldPrice: number;
  readonly newPrice: number;
  /** Whether positions move to the new contract at those prices. */
  readonly roll: boolean;
}

/** Prices that nobody could trade at. */
export interface MadeUp {
  /** The filter that made them. */
  readonly by: string;
  /** The times of the bars, rising. Without them it is all bars. */
  readonly times?: readonly number[];
}

/** What a run decides about how its feeds are read. */
export interface Outlook {
  /** Whether a feed with a sure hint is taken as stamped with its opens. */
  readonly trustsHints: boolean;
  /** Whether the evening of an overnight session stays in its calendar day. */
  readonly cutsAtMidnight: boolean;
  /** For feeds without a calendar of their own. */
  readonly calendar: Calendar | undefined;
}

/** A feed once it is read and filtered. It is plain data. */
export interface LoadedFeed extends Interval {
  readonly bars: Bars;
  readonly session: Session;
  /** Whether the source stamped its bars with their opening time, so that one ending at midnight closes the day. */
  readonly openStamped: boolean;
  readonly actions: readonly CorporateAction[];
  /** Set where no `stamp` was given, though the times may mark opens. */
  readonly stampHint?: StampHint;
  readonly rangeless?: boolean;
  /** Whether rows of one time are steps of one bar, which grows in place. */
  readonly inSteps?: boolean;
  readonly joins?: readonly Join[];
  readonly madeUp?: readonly MadeUp[];
  readonly warnings: readonly string[];
  readonly notes?: readonly string[];
}

export function mapColumns(
  columns: Columns,
  change: (column: Float64Array, name: string) => Float64Array,
): Columns {
  return Object.fromEntries(
    Object.entries(columns).map(([name, column]) => [name, change(column, name)]),
  ) as Columns;
}

/** A view of the bars from `from` up to but not including `to`. */
export function sliceBars({ time, columns }: Bars, from: number, to: number): Bars {
  return {
    time: time.subarray(from, to),
    columns: mapColumns(columns, (column) => column.subarray(from, to)),
  };
}

export function concatBars(parts: readonly Bars[]): Bars {
  const count = parts.reduce((sum, part) => sum + part.time.length, 0);
  const join = (columnOf: (part: Bars) => Float64Array | undefined): Float64Array => {
    const joined = new Float64Array(count).fill(NaN);
    let at = 0;
    for (const part of parts) {
      joined.set(columnOf(part) ?? [], at);
      at += part.time.length;
    }
    return joined;
  };
  return {
    time: join((part) => part.time),
    columns: mapColumns(parts[0].columns, (_, name) => join((part) => part.columns[name])),
  };
}
