// What a run's market orders would have gained or lost at other prices.
import { firstAtLeast } from '../base/search.js';
import type { Order } from '../broker/order.js';
import type { Fill } from '../broker/fill.js';
import type { Strategy } from '../components/strategy.js';
import type { Bars } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { lengthOf } from '../time/timeframe.js';
import { barsAsRead, firstAfter, trustedHints } from './known-bars.js';
import { isMarketOrder } from './reruns/order-log.js';

/** The opens that one feed had on offer, whatever its filters made of them. */
export class Offers {
  /** The steps that brought it a bar. */
  private readonly steps: number[] = [];
  private readonly met: Float64Array;
  private readonly time: Float64Array;
  private readonly source: Bars;
  /** The length of the feed's bars if each is made of several of the source's, or else 0. */
  private readonly span: number;
  private readonly actions: Strategy['journal']['actions'];

  constructor(strategy: Strategy, data: DataFeed) {
    const { journal } = strategy;
    const [source] = data.sources();
    this.met = journal.prices(data, 'open');
    this.met.forEach((open, step) => Number.isNaN(open) || this.steps.push(step));
    this.time = journal.time;
    this.source = barsAsRead(source, trustedHints(strategy));
    this.span = lengthOf(data) > lengthOf(source) ? lengthOf(data) : 0;
    this.actions = journal.actions.filter((action) => action.data === data);
  }

  /** The open that orders met on a step, or NaN. */
  metOn(step: number): number {
    return this.met[step];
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
    const { steps, source, span } = this;
    if (bar >= steps.length) return NaN;
    const [end, previous, earlier] = [0, 1, 2].map((ago) => this.time[steps[bar - ago]] ?? -Infinity);
    const { open } = source.columns;
    const next = firstAfter(source, end);
    // A filter that only drops bars leaves real opens. A resampled bar may come a step after its end.
    const met = this.met[steps[bar]];
    if (open.subarray(firstAfter(source, span > 0 ? earlier : previous - 2), next).includes(met)) return met;
    const first = span > 0 ? firstAfter(source, Math.max(previous, end - span)) : next - 1;
    // A bar that was filled in had nothing on offer until the next real one.
    return open[source.time[first] > previous ? first : next] ?? NaN;
  }
}

/** Whether a fill was made at the close that its order was made on, as under cheat-on-close. */
export function isAtEarlierClose({ journal }: Strategy, { order, step }: Fill): boolean {
  return order.executed.dt === order.created.dt && order.created.dt < journal.time[step];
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
    const { order, data, step, size, price } = fill;
    if (!isMarketOrder(order) || value[step] <= 0) continue;
    if (!offers.has(data)) offers.set(data, new Offers(strategy, data));
    const profit = journal.instrument(data).profit(size, ...move(fill, offers.get(data)!));
    const gain = (profit * journal.exchange_rate(data, step, price)) / value[step];
    if (Number.isFinite(gain)) gains.set(order, (gains.get(order) ?? 0) + gain);
  }
  return [...gains.values()];
}
