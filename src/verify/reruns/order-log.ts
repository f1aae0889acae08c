import type { Order } from '../../broker/order.js';
import { Analyzer } from '../../components/analyzer.js';
import type { Strategy } from '../../components/strategy.js';
import { toJson } from '../../report/json.js';

/** An order as it was made. The order itself changes later, with a trailing stop or a split. */
export interface LoggedOrder {
  readonly step: number;
  /** The step's time, as results show it. */
  readonly when: string;
  /** Its feed, type, size and prices. */
  readonly terms: string;
  /** `filled` is one that had been filled by the end of that step, and `weights` a call of `rebalance`. */
  readonly kind: 'waiting' | 'filled' | 'weights';
}

/** Notes the orders of each step, and calls `done` after the step `until`. */
export class OrderLog extends Analyzer<typeof OrderLog> {
  static params = { until: Infinity, done: (): void => {} };

  readonly orders: LoggedOrder[] = [];
  private seen = 0;
  private readonly weights: string[] = [];

  /** A rebalance makes its orders a bar later, when what it may have peeked at is known. So its weights count too. */
  start(): void {
    const { strategy } = this;
    const { rebalance } = strategy;
    strategy.rebalance = (weights) => {
      rebalance.call(strategy, weights);
      this.weights.push(toJson(weights));
    };
  }

  next(): void {
    const { journal } = this.strategy;
    const step = journal.steps - 1;
    const made = journal.orders;
    while (this.seen < made.length) {
      const { data, exectype, size, price, plimit, trailamount, trailpercent, executed } = made[this.seen++];
      const terms = [data.name, exectype, size, price, plimit, trailamount, trailpercent].join();
      this.orders.push({
        step,
        when: journal.key(step),
        terms,
        kind: executed.size === 0 ? 'waiting' : 'filled',
      });
    }
    if (this.weights.length > 0)
      this.orders.push({
        step,
        when: journal.key(step),
        terms: this.weights.splice(0).join(),
        kind: 'weights',
      });
    if (step >= this.p.until) this.p.done();
  }
}

/** The earliest order that only one of two lists has. */
export function firstDifference(
  a: readonly LoggedOrder[],
  b: readonly LoggedOrder[],
): LoggedOrder | undefined {
  let at = 0;
  while (at < a.length && a[at].when === b[at]?.when && a[at].terms === b[at].terms) at++;
  return a[at] && b[at] ? (a[at].step <= b[at].step ? a[at] : b[at]) : (a[at] ?? b[at]);
}

/** Whether it is a market order of the strategy's. The broker's own, such as a liquidation, fill at other prices. */
export function isMarketOrder({ exectype, status, reason }: Order): boolean {
  return exectype === 'Market' && (reason === null || status !== 'Completed');
}

/** The fills of market orders, without their prices. */
export function marketFillsOf({ journal }: Strategy): LoggedOrder[] {
  return journal.fills
    .filter(({ order }) => isMarketOrder(order))
    .map(({ step, data, size }) => ({
      step,
      when: journal.key(step),
      terms: `${data.name},${size}`,
      kind: 'filled',
    }));
}
