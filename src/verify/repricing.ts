// What a run's market orders would have gained or lost at other prices.
import { Contract } from '../analyzers/support/contract.js';
import { firstAtLeast } from '../base/search.js';
import type { Order } from '../broker/order.js';
import type { Strategy } from '../components/strategy.js';
import type { LoadedFeed } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { lengthOf } from '../time/timeframe.js';
import { firstAfter } from './reruns/mirror.js';
import { sourcesOf } from './reruns/sources.js';

type Fill = Strategy['journal']['fills'][number];

/** The opens that one feed had on offer, whatever its filters made of them. */
export class Offers {
  /** The steps that brought it a bar. */
  private readonly steps: number[] = [];
  private readonly met: Float64Array;
  private readonly time: Float64Array;
  private readonly sources: readonly LoadedFeed[];
  private readonly actions: Strategy['journal']['actions'];

  constructor(
    { journal }: Strategy,
    private readonly data: DataFeed,
  ) {
    this.met = journal.prices(data, 'open');
    this.met.forEach((open, step) => Number.isNaN(open) || this.steps.push(step));
    this.time = journal.time;
    this.sources = sourcesOf(data);
    this.actions = journal.actions.filter((action) => action.data === data);
  }

  /** The open of the bar that a step brought, or else of the next. NaN if there is none. */
  at(step: number): number {
    return this.openOf(firstAtLeast(this.steps, step));
  }

  /** The open after that, with any split and dividend between the two put back. */
  after(step: number): number {
    const bar = firstAtLeast(this.steps, step) + 1;
    return this.actions
      .filter((action) => action.step === this.steps[bar])
      .reduceRight((open, { split, dividend }) => (open + dividend) * split, this.openOf(bar));
  }

  private openOf(bar: number): number {
    const step = this.steps[bar];
    if (step === undefined) return NaN;
    const [met, end, previous] = [
      this.met[step],
      this.time[step],
      this.time[this.steps[bar - 1]] ?? -Infinity,
    ];
    const length = lengthOf(this.data);
    // A source may date a bar by its start, and a resampled bar may come a step after its end.
    const since = this.time[this.steps[bar - 2]] ?? -Infinity;
    const real = this.sources.some(({ bars }) =>
      bars.columns.open.subarray(firstAtLeast(bars.time, since), firstAfter(bars, end)).includes(met),
    );
    if (real) return met;
    for (const { bars, ...interval } of this.sources) {
      const last = firstAfter(bars, end) - 1;
      const first = lengthOf(interval) < length ? firstAfter(bars, Math.max(previous, end - length)) : last;
      // A bar that was filled in had nothing on offer until the next real one.
      const open = bars.columns.open[bars.time[first] > previous ? first : last + 1];
      if (open !== undefined && last >= 0) return open;
    }
    return met;
  }
}

/**
 * What each market order's size makes on a `move` from one price to another, over the value.
 * An order that lacks one of the prices is left out.
 */
export function gainsOf(
  strategy: Strategy,
  move: (fill: Fill, offers: Offers) => [from: number, to: number],
): number[] {
  const { journal } = strategy;
  const { value } = journal;
  const offers = new Map<DataFeed, Offers>();
  const gains = new Map<Order, number>();
  for (const fill of journal.fills) {
    const { order, data, step, size } = fill;
    if (order.exectype !== 'Market' || value[step] <= 0) continue;
    if (!offers.has(data)) offers.set(data, new Offers(strategy, data));
    const gain = new Contract(journal, data).profit(size, ...move(fill, offers.get(data)!)) / value[step];
    if (Number.isFinite(gain)) gains.set(order, (gains.get(order) ?? 0) + gain);
  }
  return [...gains.values()];
}
