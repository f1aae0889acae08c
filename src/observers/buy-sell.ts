import { requireSwitches } from '../analyzers/support/checks.js';
import { feedOf, SOURCE } from '../analyzers/support/gauge.js';
import type { Order } from '../broker/order.js';
import { requireNonNegative } from '../checks/values.js';
import { mean } from '../statistics/sample.js';
import { Observer } from '../components/observer.js';

/** The mean price of a step's buys and of its sells on one feed, by default the first. */
export class BuySell extends Observer<typeof BuySell> {
  static params = { data: SOURCE.data, barplot: false, bardist: 0.015 };

  readonly lines = { buy: this.line(), sell: this.line() };
  readonly #feed = feedOf(this.strategy, this.p.data);
  #seen = 0;

  start(): void {
    requireSwitches(this.p, 'barplot');
    requireNonNegative('bardist', this.p.bardist);
  }

  next(): void {
    const { fills } = this.strategy.journal;
    if (fills.length === this.#seen) return;
    // By order, since one that reverses a trade is listed twice.
    const [buys, sells] = [new Map<Order, number>(), new Map<Order, number>()];
    for (const { data, order, size, price } of fills.slice(this.#seen)) {
      if (data === this.#feed) (size > 0 ? buys : sells).set(order, price);
    }
    this.#seen = fills.length;

    const { barplot, bardist } = this.p;
    const { low, high } = this.#feed;
    if (buys.size > 0) this.lines.buy.set(barplot ? low.get(0) * (1 - bardist) : mean([...buys.values()]));
    if (sells.size > 0)
      this.lines.sell.set(barplot ? high.get(0) * (1 + bardist) : mean([...sells.values()]));
  }
}
