import * as bt from 'cerebro-ts';
import { Line } from '../../src/lines/line.js';
import { day } from '../support.js';

export type TestBar = Required<Omit<bt.feeds.BarInput, 'openinterest'>>;

/** Makes the lines to record, inside a strategy's constructor. */
export type Build = (...datas: bt.DataFeed[]) => bt.Line | Readonly<Record<string, bt.Line>>;

export interface Played {
  /** Each line's value on each step. A lone line is called `value`. */
  values: Record<string, number[]>;
  /** The first feed's length on each step. */
  lengths: number[];
  /** The first feed's length at `nextstart`. */
  firstNext?: number;
}

/** A seeded random walk in cents, which moves little so that ties are common. */
export function walk(count: number, seed = 1, timeOf = day): TestBar[] {
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  let cents = 10_000;
  return Array.from({ length: count }, (_, i) => {
    const open = cents + below(9) - 4;
    cents = open + below(41) - 20;
    const [high, low] = [Math.max(open, cents) + 1 + below(9), Math.min(open, cents) - 1 - below(9)];
    const prices = { open: open / 100, high: high / 100, low: low / 100, close: cents / 100 };
    return { datetime: timeOf(i), ...prices, volume: 1 + below(500) };
  });
}

/** Daily bars from rows of high, low, close and volume. */
export function barsOf(rows: readonly (readonly number[])[]): TestBar[] {
  return rows.map(([high, low, close, volume = 1], i) => ({
    datetime: day(i),
    open: close,
    high,
    low,
    close,
    volume,
  }));
}

export function closes(values: readonly number[]): TestBar[] {
  return barsOf(values.map((value) => [value, value, value]));
}

export function feed(bars: readonly TestBar[], options: object = {}): bt.DataFeed {
  return new bt.feeds.ArrayData({ dataname: bars, ...options });
}

/** Records lines on a Cerebro that has its feeds. */
export function record(cerebro: bt.Cerebro, build: Build): Played {
  const played: Played = { values: {}, lengths: [] };
  class Recorder extends bt.Strategy {
    built = build(...this.datas);

    prenext(): void {
      this.next();
    }

    nextstart(): void {
      played.firstNext = this.data.length;
      this.next();
    }

    next(): void {
      played.lengths.push(this.data.length);
      const lines = this.built instanceof Line ? { value: this.built } : this.built;
      for (const [name, line] of Object.entries(lines)) (played.values[name] ??= []).push(line.get(0));
    }
  }
  cerebro.addstrategy(Recorder).run();
  return played;
}

/** Reading the bars takes longer than a run, and a feed can be run again. */
const dailyFeeds = new WeakMap<readonly TestBar[], bt.DataFeed>();

export function play(bars: readonly TestBar[], build: Build, runonce = true): Played {
  if (!dailyFeeds.has(bars)) dailyFeeds.set(bars, feed(bars, { timeframe: bt.TimeFrame.Days }));
  return record(new bt.Cerebro({ runonce }).adddata(dailyFeeds.get(bars)!), build);
}

/** One line's values, which must be the same computed at once and step by step. */
export function valuesOf(bars: readonly TestBar[], build: (data: bt.DataFeed) => bt.Line): number[] {
  const { value } = play(bars, build).values;
  expect(play(bars, build, false).values.value).toEqual(value);
  return value;
}

/** The values of a line made from any numbers at all, NaN included. */
export function valuesFrom(numbers: readonly number[], build: (line: bt.Line) => bt.Line): number[] {
  const positions = closes(numbers.map((_, i) => i + 1));
  return valuesOf(positions, (data) =>
    build(new bt.indicators.ApplyN(data, { func: ([bar]) => numbers[bar - 1] })),
  );
}

/** Three intraday bars a day, to be resampled or replayed into daily ones. */
export function intraday(days: number, seed = 1): TestBar[] {
  return walk(3 * days, seed, (i) => `${day(Math.floor(i / 3))}T${10 + (i % 3)}:00:00`);
}

export function reshape(how: 'resampledata' | 'replaydata', bars: readonly TestBar[], build: Build): Played {
  const cerebro = new bt.Cerebro();
  cerebro[how](feed(bars), { timeframe: bt.TimeFrame.Days });
  return record(cerebro, build);
}

/** The values that each bar ended with. */
export function finished({ values, lengths }: Played): Played['values'] {
  const last = (all: number[]): number[] => all.filter((_, step) => lengths[step + 1] !== lengths[step]);
  return Object.fromEntries(Object.entries(values).map(([name, all]) => [name, last(all)]));
}

/** `reduce` of each full window, and NaN where the window is short or holds NaN. */
export function rolling<Item>(
  items: readonly Item[],
  period: number,
  reduce: (window: Item[]) => number,
): number[] {
  return items.map((_, i) => {
    const window = items.slice(Math.max(0, i + 1 - period), i + 1);
    return window.length < period || window.some(Number.isNaN) ? NaN : reduce(window);
  });
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;

export function deviation(values: number[]): number {
  const moves = values.map((value) => value - values[0]);
  const centre = mean(moves);
  return Math.sqrt(mean(moves.map((move) => (move - centre) ** 2)));
}

/** Equal to nine digits, with NaN in the same places. */
export function expectClose(actual: readonly number[], expected: readonly number[]): void {
  const isClose = (value: number, i: number): boolean =>
    Math.abs(value - expected[i]) <= 1e-9 * Math.max(1e-3, Math.abs(expected[i]));
  expect(actual.map((value, i) => (isClose(value, i) ? expected[i] : value))).toEqual(expected);
}

export interface IndicatorClass {
  new (...args: unknown[]): bt.Indicator;
  params?: Record<string, unknown>;
  inputs: number | readonly [number, number];
  plotinfo: { subplot?: boolean };
}

export const byName = Object.fromEntries(
  Object.entries(bt.indicators).filter(([, each]) => typeof each === 'function'),
) as unknown as Record<string, IndicatorClass>;

/** Every built-in indicator once, under its class name. */
export const ALL = [...new Set(Object.values(byName))].map((Class) => [Class.name, Class] as const);

const NEEDED: Record<string, object> = {
  ApplyN: { func: (values: number[]) => values[0] },
  WeightedAverage: { period: 3, weights: [1, 2, 4] },
};

/** Builds any built-in indicator, with a real window in place of a default period of 1. */
export function make(Class: IndicatorClass, data: bt.Line, params: object = {}): bt.Indicator {
  const count = typeof Class.inputs === 'number' ? Class.inputs : Class.inputs[0];
  const average = (period: number): bt.Line => new bt.indicators.SMA(data, { period });
  const inputs =
    Class.name === 'Oscillator' ? [average(4)] : [data, ...[3, 5, 2, 4].slice(0, count - 1).map(average)];
  const window = Class.params?.period === 1 ? { period: 7 } : {};
  return new Class(...inputs, { ...window, ...NEEDED[Class.name], ...params });
}
