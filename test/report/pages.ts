import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import type { FeedChart } from '../../src/report/html/model/charts.js';
import type { Figure, Table } from '../../src/report/html/model/table.js';
import { type Packed, unpack } from '../../src/report/html/model/packed.js';
import type { RunPage } from '../../src/report/html/model/run-page.js';

/** A name that would end the page's script, and one that a spreadsheet would run. */
export const [MARKUP, FORMULA] = ['</script><b>bold</b><!--', '=1+1'];

/** The data in a report's file. */
export function pageIn(file: string): RunPage {
  return JSON.parse(/<script id="data"[^>]*>(.*?)<\/script>/s.exec(readFileSync(file, 'utf8'))![1]);
}

/** Plots a strategy's run into a folder, and reads the page back. */
export function plotted({ cerebro }: bt.Strategy, folder: string): RunPage {
  return pageIn(cerebro.plot({ file: join(folder, 'report.html') }));
}

/** A packed column without the noise of unpacking. */
export function numbers(column: Packed): number[] {
  return unpack(column).map((value) => +value.toFixed(8));
}

export function times(column: Packed): string[] {
  return unpack(column).map((time) => new Date(time).toISOString().slice(0, 16));
}

export function recordsOf({ columns, rows }: Table): Record<string, unknown>[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ label }, i) => [label, row[i]])));
}

export function valuesOf(figures: readonly Figure[] = []): Record<string, unknown> {
  return Object.fromEntries(figures.map(({ label, value }) => [label, value]));
}

/** A feed's marks in words, by candle. */
export function marksOf({ marks }: FeedChart): string[] {
  return marks
    .flatMap(({ side, kind, candle, size, price }) =>
      numbers(candle).map((at, i) => `${at}: ${kind}, ${side} ${size[i]} at ${price[i]}`),
    )
    .sort();
}

/** Minute bars that swing between 90 and 110. `change` may alter the prices of some. */
export function minuteFeed(
  count: number,
  change: (bar: number) => object | false = () => false,
): bt.DataFeed {
  const dataname = Array.from({ length: count }, (_, i) => {
    const close = +(100 + 10 * Math.sin(i / 9)).toFixed(2);
    const datetime = new Date(Date.UTC(2024, 0, 1) + i * 60_000);
    return { datetime, open: close, high: close + 1, low: close - 1, close, volume: 10, ...change(i) };
  });
  return new bt.feeds.ArrayData({ dataname });
}
