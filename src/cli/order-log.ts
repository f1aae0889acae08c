// `--log`: a line for each order when it is taken, and for each fill and ending.
import { printable } from '../base/text.js';
import type { Order } from '../broker/order.js';
import type { Strategy, StrategyClass } from '../components/strategy.js';
import { formatCell } from '../report/html/model/format.js';
import { describeOrder } from '../report/summary.js';

/** The same strategy, printing its orders. An analyzer would do, but it would show in the results. */
export function withOrderLog(Class: StrategyClass): StrategyClass {
  const Logged = class extends Class {
    constructor() {
      super();
      const { notify_order } = this;
      const log = orderLog(this);
      this.notify_order = (order) => (log(order), notify_order.call(this, order));
    }
  };
  return Object.defineProperty(Logged, 'name', { value: Class.name });
}

function orderLog(strategy: Strategy): (order: Order) => void {
  /** What each living order has filled and paid so far. */
  const living = new Map<number, { size: number; price: number; comm: number }>();
  return (order) => {
    const { ref, created, executed, status } = order;
    const print = (time: number, text: string): void => {
      const when = strategy.datetime.zone.format(time, strategy.journal.intraday);
      process.stdout.write(`${printable(`${when}  Order ${ref}  ${text}`)}\n`);
    };
    const describe = (size: number, exectype?: string, price?: number | null): string =>
      describeOrder({
        feed: order.data.name,
        side: order.isbuy() ? 'buy' : 'sell',
        size: Math.abs(size),
        exectype,
        price,
      });

    if (!living.has(ref)) print(created.dt!, `placed: ${describe(order.size, order.exectype, order.price)}`);
    const before = living.get(ref) ?? { size: 0, price: 0, comm: 0 };
    const size = executed.size - before.size;
    if (size !== 0) {
      const price = (executed.size * executed.price - before.size * before.price) / size;
      const fee =
        executed.comm === before.comm
          ? ''
          : `, fee ${formatCell(executed.comm - before.comm, { format: 'money' })}`;
      print(
        executed.dt!,
        `${status === 'Partial' ? 'partly filled' : 'filled'}: ${describe(size, undefined, price)}${fee}`,
      );
    }
    if (order.alive())
      return void living.set(ref, { size: executed.size, price: executed.price, comm: executed.comm });
    living.delete(ref);
    if (status !== 'Completed')
      print(strategy.datetime.get(0), `ended: ${status}${order.reason ? ` (${order.reason})` : ''}`);
  };
}
