import { BacktestError } from '../base/errors.js';
import type { Bars } from '../feeds/bars.js';
import { columnFor } from './columns.js';
import type { InstrumentOptions } from './instrument-options.js';

/** Gives half the spread as it was last known at the close of a bar. Before any is known, it is the first. */
export type HalfSpread = (bar: number) => number;

export function halfSpreadOf(
  { spread, tick }: InstrumentOptions,
  name: string,
  bars: Bars,
): HalfSpread | undefined {
  if (!spread) return undefined;
  if (typeof spread === 'number') return () => spread / 2;
  const column = (wanted: string): Float64Array => columnFor('spread', wanted, name, bars);
  let widths: Float64Array;
  if (spread === 'bidask') {
    const bid = column('bid');
    widths = column('ask').map((ask, bar) => ask - bid[bar]);
  } else widths = inPrice(column(spread), tick, name, spread);

  let known = widths.find((width) => !Number.isNaN(width));
  if (known === undefined)
    throw new BacktestError(`The spread of "${name}" is empty on every bar. Give it as an amount.`);
  // Crossed quotes are a glitch, and would pay for trading.
  const halves = widths.map((width) => Math.max(0, (known = Number.isNaN(width) ? known! : width)) / 2);
  return (bar) => halves[Math.max(0, bar)];
}

function inPrice(column: Float64Array, tick: number | undefined, name: string, label: string): Float64Array {
  const countsTicks =
    column.every((width) => Number.isInteger(width) || Number.isNaN(width)) &&
    column.some((width) => width > 0);
  if (!countsTicks) return column;
  if (tick !== undefined) return column.map((ticks) => ticks * tick);
  throw new BacktestError(
    `The column "${label}" of "${name}" has whole numbers, so it counts ticks. Give the instrument a tick (--tick), such as 0.00001.`,
  );
}
