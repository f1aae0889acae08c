import * as bt from 'cerebro-ts';
import type { Bar } from './series.js';

/** What one seed gave. */
export type Sample = Record<string, number>;

/** A figure in a table, with its bound if it has one. */
export interface Cell {
  readonly text: string;
  readonly bound?: string;
  readonly holds?: boolean;
}

export interface Row {
  readonly label: string;
  readonly seeds: number;
  /** `folder` is there for any file that it needs. */
  measure(seed: number, folder: string): Promise<Sample>;
  cells(samples: Sample[]): Cell[];
}

export interface Section {
  readonly title: string;
  readonly heads: readonly string[];
  readonly rows: readonly Row[];
}

/** The least and the most that a share may be, in percent. */
export type Bound = readonly [least: number, most: number];

export const atMost = (most: number): Bound => [0, most];
export const atLeast = (least: number): Bound => [least, 100];

export function meanOf(samples: Sample[], key: string): number {
  return samples.reduce((sum, sample) => sum + sample[key], 0) / samples.length;
}

/** The share of samples that pass a test, or whose figure of that name is not 0. */
export function share(
  samples: Sample[],
  test: string | ((sample: Sample, i: number) => boolean),
  bound?: Bound,
): Cell {
  const passed = samples.filter(typeof test === 'string' ? (sample) => sample[test] : test).length;
  const percent = (100 * passed) / samples.length;
  const text = `${Number(percent.toFixed(1))} %`;
  if (!bound) return { text };
  const [least, most] = bound;
  const wanted =
    least === most
      ? `${most}`
      : least === 0
        ? `≤ ${most}`
        : most === 100
          ? `≥ ${least}`
          : `${least} to ${most}`;
  return { text, bound: `${wanted} %`, holds: percent >= least && percent <= most };
}

export function feedOf(bars: Bar[], options: bt.FeedOptions = {}): bt.DataFeed {
  return new bt.feeds.ArrayData({ dataname: bars, ...options });
}

export const CASH = 1_000_000;

/** Verifies with cash of 1,000,000 and no costs. */
export async function verified(options: bt.OptimizeOptions, seed: number): Promise<Verified> {
  const result = await bt.verify({
    analyzers: {},
    ...options,
    broker: { cash: CASH, ...options.broker },
    seed,
  });
  return { ...result, ...Object.fromEntries(result.checks.map((check) => [check.name, check])) } as Verified;
}

type Check = bt.VerifyResult['checks'][number];
export type Verified = bt.VerifyResult & Record<Check['name'], Check>;
