// How well each thing that the strategy could see, or did, foretells the next bar of a feed that it trades.
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { is_noise } from '../../statistics/index.js';
import { spearman } from '../../statistics/ranks.js';
import { isMarketOrder } from '../reruns/order-log.js';
import { analyzerOf } from '../reruns/rerunner.js';
import { type Sighting, Sightings } from '../sightings.js';

export interface Signal {
  readonly kind: 'column' | 'feed' | 'position';
  readonly traded: DataFeed;
  /** The feed that shows it. */
  readonly data: DataFeed;
  readonly column?: string;
  readonly rho: number;
  readonly count: number;
}

/** Every traded feed against every other takes too long in a large portfolio. This is in pairs of feeds × steps. */
const BUDGET = 2_000_000;

/** The feeds with an order, those with the most first. A run without orders is taken to trade its first feed. */
export function tradedFeeds({ journal, data }: Strategy): DataFeed[] {
  const counts = new Map<DataFeed, number>();
  for (const order of journal.orders) counts.set(order.data, (counts.get(order.data) ?? 0) + 1);
  return counts.size === 0 ? [data] : [...counts].sort((a, b) => b[1] - a[1]).map(([feed]) => feed);
}

/** `crossed` is the number of traded feeds that were set against the other feeds too. */
export function measureSignals(strategy: Strategy): { signals: Signal[]; crossed: number } {
  const { feeds } = analyzerOf(strategy, Sightings);
  const all = tradedFeeds(strategy);
  const crossed = Math.min(all.length, Math.ceil(BUDGET / (feeds.length * strategy.journal.steps)));
  const signals: Signal[] = [];
  all.forEach((traded, rank) => {
    const own = feeds.find(({ data }) => data === traded)!;
    const { steps, moves } = nextBars(strategy, traded);
    const measure = (kind: Signal['kind'], { data }: Sighting, values: number[], column?: string): void => {
      const found = spearman(values, moves);
      if (!Number.isNaN(found.rho)) signals.push({ kind, traded, data, column, ...found });
    };
    const seen = (valueOn: (step: number) => number): number[] => steps.slice(0, -1).map(valueOn);

    for (const feed of rank < crossed ? feeds : [own]) {
      for (const [name, now] of feed.columns) {
        const before = feed.earlier(name);
        if (name !== 'close') {
          measure(
            'column',
            feed,
            seen((step) => now[step]),
            name,
          );
          measure(
            'column',
            feed,
            seen((step) => now[step] - before[step]),
            name,
          );
        } else if (feed !== own) {
          const close = own.columns.get('close')!;
          measure(
            'feed',
            feed,
            seen((step) => change(before[step], now[step])),
          );
          measure(
            'feed',
            feed,
            seen((step) => change(close[step], now[step])),
          );
        }
      }
    }
    measure('position', own, sidesAtOpen(strategy, own, steps.slice(1)));
  });
  return { signals, crossed };
}

/** to / from − 1, with its sign kept for prices under 0. */
function change(from: number, to: number): number {
  return (to - from) / Math.abs(from);
}

/** The steps that brought a feed a bar, and for each but the last the move of the next bar from its open. */
function nextBars({ journal }: Strategy, data: DataFeed): { steps: number[]; moves: number[] } {
  const [open, close] = [journal.prices(data, 'open'), journal.prices(data, 'close')];
  const steps: number[] = [];
  open.forEach((price, step) => Number.isNaN(price) || steps.push(step));
  // Where a bar is one price, what is bought at it moves only with the bar after.
  const flat = steps.every((step) => open[step] === close[step]);
  const moves = steps.slice(1).map((step, i) => change(open[step], flat ? open[steps[i + 2]] : close[step]));
  return { steps, moves };
}

/** The sign of the position on each of `steps`, once its market orders are filled. Other fills depend on the bar. */
function sidesAtOpen({ journal }: Strategy, { data, position }: Sighting, steps: number[]): number[] {
  const held = [0, ...position];
  for (const action of journal.actions) if (action.data === data) held[action.step] *= action.split;
  for (const { step, size, ...fill } of journal.fills) {
    if (fill.data !== data || !isMarketOrder(fill.order)) continue;
    held[step] = is_noise(Math.abs(held[step] + size), size) ? 0 : held[step] + size;
  }
  return steps.map((step) => Math.sign(held[step]));
}
