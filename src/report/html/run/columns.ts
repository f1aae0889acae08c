import type { DataFeed } from '../../../feeds/data-feed.js';
import type { Cell, Column, Table } from '../model/table.js';
import type { DrawnFeed } from './feed-charts.js';
import { shorten } from './precision.js';
import { timeText } from './values.js';

export interface ColumnOf<Item> extends Column {
  readonly cell: (item: Item) => Cell;
  /** Whether a run needs the column. By default it does if any cell is filled. */
  readonly wanted?: boolean;
}

/** A row for each item, with the columns that they need. */
export function tableOf<Item>(items: readonly Item[], all: readonly ColumnOf<Item>[]): Table {
  const columns = all.filter(({ cell, wanted }) => wanted ?? items.some((item) => cell(item) !== null));
  return {
    columns: columns.map(({ cell, wanted, ...column }) => column),
    rows: items.map((item) =>
      columns.map(({ cell }) => cell(item)).map((cell) => (typeof cell === 'number' ? shorten(cell) : cell)),
    ),
  };
}

/** A trade's commission holds the interest on its position, which the run's fees do not. */
export function feesLabel(hasInterest: boolean): string {
  return hasInterest ? 'Fees and interest' : 'Fees';
}

/** Enough decimals for the prices of all these feeds. */
export function priceDecimals(feeds: readonly DataFeed[], drawn: Map<DataFeed, DrawnFeed>): number {
  return feeds.reduce((most, feed) => Math.max(most, drawn.get(feed)?.chart.decimals ?? 0), 2);
}

/** Results keep the first feed's clock, but a table must match each feed's chart. */
export function timeOn(feed: DataFeed, time: number, intraday: boolean): string {
  return timeText(feed.datetime.zone.format(time, intraday));
}
