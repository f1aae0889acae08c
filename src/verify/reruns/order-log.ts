import { Analyzer } from '../../components/analyzer.js';

/** An order as it was made. The order itself changes later, with a trailing stop or a split. */
export interface LoggedOrder {
  readonly step: number;
  /** The step's time, as results show it. */
  readonly when: string;
  /** Its feed, type, size and prices. */
  readonly terms: string;
}

/** Notes the orders of each step, and calls `done` after the step `until`. */
export class OrderLog extends Analyzer<typeof OrderLog> {
  static params = { until: Infinity, done: (): void => {} };

  readonly orders: LoggedOrder[] = [];

  next(): void {
    const { journal } = this.strategy;
    const step = journal.steps - 1;
    const made = journal.orders;
    while (this.orders.length < made.length) {
      const { data, exectype, size, price, plimit, trailamount, trailpercent } = made[this.orders.length];
      const terms = [data.name, exectype, size, price, plimit, trailamount, trailpercent].join();
      this.orders.push({ step, when: journal.key(step), terms });
    }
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

/** The fills of market orders, without their prices. */
export function marketFillsOf({ journal }: OrderLog['strategy']): LoggedOrder[] {
  return journal.fills
    .filter(({ order }) => order.exectype === 'Market')
    .map(({ step, data, size }) => ({ step, when: journal.key(step), terms: `${data.name},${size}` }));
}
