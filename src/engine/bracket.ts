import { checkOrderOptions, ORDER_OPTIONS, type OrderOptions } from '../broker/order-options.js';
import type { ExecType } from '../broker/order.js';
import { requireKeys } from '../core/checks.js';
import { BacktestError } from '../core/errors.js';

type Links = 'oco' | 'parent' | 'transmit';

/** Options for one order of a bracket, which win over those that the three share. */
export type BracketOrderOptions = Omit<OrderOptions, 'data' | 'size' | 'parent' | 'transmit'>;

/** The options of `buy_bracket` and `sell_bracket`. The entry is a limit order unless `exectype` says otherwise. */
export interface BracketOptions extends Omit<OrderOptions, Links> {
  /** The price of the protective stop. */
  stopprice?: number;
  /** Its type, or null for no stop. Default: `Order.Stop`. */
  stopexec?: ExecType | null;
  /** The price of the target. */
  limitprice?: number;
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
  ...without('oco', 'parent', 'transmit'),
  ...['stopprice', 'stopexec', 'limitprice', 'limitexec', 'oargs', 'stopargs', 'limitargs'],
];

/** The checked options of the entry, the stop and the target. `side` is the entry's: 1 to buy, −1 to sell. */
export function planBracket(call: string, side: number, options: BracketOptions): OrderOptions[] {
  requireKeys(`option of ${call}`, options, OPTIONS);
  const { valid, tradeid, info, price, plimit, trailamount, trailpercent, stopprice, limitprice } = options;
  const { exectype = 'Limit', stopexec = 'Stop', limitexec = 'Limit' } = options;
  const member = (
    own: OrderOptions,
    priceOption: string,
    hint: string,
    more?: BracketOrderOptions,
  ): OrderOptions => {
    if (more) requireKeys("option of a bracket's order", more, MEMBER_OPTIONS);
    const order = { valid, tradeid, info, ...own, ...more };
    if (order.price == null && (order.exectype === 'Limit' || order.exectype === 'Stop')) {
      throw new BacktestError(`${call} needs a ${priceOption}. Add one, or pass ${hint}.`);
    }
    checkOrderOptions(order);
    return order;
  };
  const entry = { exectype, price, plimit, trailamount, trailpercent };
  const orders = [member(entry, 'price', 'exectype: Order.Market', options.oargs)];
  if (stopexec)
    orders.push(
      member({ exectype: stopexec, price: stopprice }, 'stopprice', 'stopexec: null', options.stopargs),
    );
  if (limitexec)
    orders.push(
      member({ exectype: limitexec, price: limitprice }, 'limitprice', 'limitexec: null', options.limitargs),
    );
  if (stopexec === 'Stop' && limitexec === 'Limit' && side * (stopprice! - limitprice!) > 0) {
    throw new BacktestError(
      `In ${call}, the stopprice ${stopprice} is ${side > 0 ? 'above' : 'below'} the limitprice ${limitprice}. Swap them.`,
    );
  }
  return orders;
}
