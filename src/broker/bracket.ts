import { checkOrderOptions, ORDER_OPTIONS, type OrderOptions } from './order-options.js';
import type { ExecType } from './order.js';
import { requireKeys } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';

type Links = 'oco' | 'parent' | 'transmit' | 'reduce_only';

/** Options for one order of a bracket, which win over those that the three share. */
export type BracketOrderOptions = Omit<OrderOptions, 'data' | 'size' | 'parent' | 'transmit'>;

/** The options of `buy_bracket` and `sell_bracket`. The entry is a limit order unless `exectype` says otherwise. */
export interface BracketOptions extends Omit<OrderOptions, Links> {
  /** The price of the protective stop. */
  stopprice?: number | null;
  /** Its type, or null for no stop. Default: `Order.Stop`. */
  stopexec?: ExecType | null;
  /** The price of the target. */
  limitprice?: number | null;
  /** Its type, or null for no target. Default: `Order.Limit`. */
  limitexec?: ExecType | null;
  /** More options for the entry. */
  oargs?: BracketOrderOptions;
  /** More options for the stop. */
  stopargs?: BracketOrderOptions;
  /** More options for the target. */
  limitargs?: BracketOrderOptions;
}

const without = (...names: string[]): string[] => ORDER_OPTIONS.filter((name) => !names.includes(name));
const MEMBER_OPTIONS = without('data', 'size', 'parent', 'transmit');
const OPTIONS = [
  ...without('oco', 'parent', 'transmit', 'reduce_only'),
  ...['stopprice', 'stopexec', 'limitprice', 'limitexec', 'oargs', 'stopargs', 'limitargs'],
];

/** One order of a bracket. Every key is always there, since the broker reads objects of one shape far faster. */
function memberOf(shared: BracketOptions, exectype: ExecType, price: OrderOptions['price']): OrderOptions {
  const { valid, tradeid, info } = shared;
  return {
    exectype,
    price,
    plimit: undefined,
    trailamount: undefined,
    trailpercent: undefined,
    valid,
    tradeid,
    info,
    oco: null,
    parent: null,
    transmit: false,
    trail_from: undefined,
    reduce_only: undefined,
    fit: undefined,
  };
}

/** `more` wins over what the order has. */
function checked(order: OrderOptions, more: BracketOrderOptions | undefined): OrderOptions {
  if (more) {
    requireKeys("option of a bracket's order", more, MEMBER_OPTIONS);
    Object.assign(order, more);
  }
  checkOrderOptions(order);
  return order;
}

/** An exit at the close would end the trade at once, so it needs a price. */
function checkedExit(
  call: string,
  leg: 'stop' | 'limit',
  order: OrderOptions,
  more: BracketOrderOptions | undefined,
): OrderOptions {
  const { price, exectype } = checked(order, more);
  if (price != null || (exectype !== 'Limit' && exectype !== 'Stop' && exectype !== 'StopLimit'))
    return order;
  throw new BacktestError(`${call} needs a ${leg}price. Add one, or pass ${leg}exec: null.`);
}

/** The checked options of the entry, the stop and the target. `side` is the entry's: 1 to buy, −1 to sell. */
export function planBracket(side: number, options: BracketOptions): OrderOptions[] {
  const call = side > 0 ? 'buy_bracket()' : 'sell_bracket()';
  requireKeys(`option of ${call}`, options, OPTIONS);
  const { stopexec = 'Stop', limitexec = 'Limit', stopprice, limitprice } = options;
  const entry = memberOf(options, options.exectype ?? 'Limit', options.price);
  entry.plimit = options.plimit;
  entry.trailamount = options.trailamount;
  entry.trailpercent = options.trailpercent;
  entry.trail_from = options.trail_from;
  entry.fit = options.fit;
  const orders = [checked(entry, options.oargs)];
  if (stopexec) {
    const stop = memberOf(options, stopexec, stopprice);
    orders.push(checkedExit(call, 'stop', stop, options.stopargs));
  }
  if (limitexec) {
    const target = memberOf(options, limitexec, limitprice);
    orders.push(checkedExit(call, 'limit', target, options.limitargs));
  }
  if (stopexec === 'Stop' && limitexec === 'Limit' && side * (stopprice! - limitprice!) > 0) {
    throw new BacktestError(
      `In ${call}, the stopprice ${stopprice} is ${side > 0 ? 'above' : 'below'} the limitprice ${limitprice}. Swap them.`,
    );
  }
  orders[orders.length - 1].transmit = true;
  return orders;
}
