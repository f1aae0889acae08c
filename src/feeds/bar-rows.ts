import { BacktestError, show } from '../base/errors.js';
import { type Bars, type Columns, PRICE_COLUMNS } from './bars.js';

/** One bar as an object. Extra lines appear under their own names. */
export interface Bar {
  /** Epoch milliseconds. */
  datetime: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
  openinterest: number;
  [line: string]: number;
}

export function* rowsOf({ time, columns }: Bars): Generator<Bar> {
  const entries = Object.entries(columns);
  for (let i = 0; i < time.length; i++) {
    const bar = { datetime: time[i] } as Bar;
    for (const [name, column] of entries) bar[name] = column[i];
    yield bar;
  }
}

/** A bar with the same lines, all unknown. */
export function blankLike(bar: Bar): Bar {
  return Object.fromEntries(Object.keys(bar).map((name) => [name, NaN])) as Bar;
}

const REQUIRED = ['datetime', 'open', 'high', 'low', 'close'];

/** Gathers bars into columns, refusing any that is incomplete or out of order. The first decides the extra lines. */
export function collectBars(label: string, rows: Iterable<Bar>): Bars {
  const lists = new Map<string, number[]>(['datetime', ...PRICE_COLUMNS].map((name) => [name, []]));
  const times = lists.get('datetime')!;
  for (const bar of rows) {
    const fault = faultOf(bar, times.at(-1) ?? -Infinity);
    if (fault) throw new BacktestError(`${label}, bar ${times.length + 1}: ${fault}.`);
    if (times.length === 0) for (const name of Object.keys(bar)) lists.set(name, lists.get(name) ?? []);
    for (const [name, list] of lists) list.push(bar[name] ?? NaN);
  }
  const { datetime, ...columns } = Object.fromEntries(
    [...lists].map(([name, list]) => [name, Float64Array.from(list)]),
  );
  return { time: datetime, columns: columns as Columns };
}

function faultOf(bar: Bar, previous: number): string | undefined {
  const broken = REQUIRED.find((name) => !Number.isFinite(bar?.[name]));
  if (broken) return `${broken} must be a finite number, but it is ${show(bar?.[broken])}`;
  const odd = Object.keys(bar).find((name) => typeof bar[name] !== 'number');
  if (odd) return `${odd} must be a number, but it is ${show(bar[odd])}`;
  if (bar.high < bar.low) return `the high ${bar.high} is under the low ${bar.low}. Check which is which`;
  if (bar.datetime < previous) return 'it is older than the bar before. Give the bars oldest first';
  return undefined;
}
