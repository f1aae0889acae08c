import type { Account } from './position.js';
import { whereAndWhen } from './broker-warnings.js';
import type { Client } from './client.js';
import type { Desk } from './desk.js';
import { ORDER_OPTIONS, type OrderOptions } from './order-options.js';
import type { Order } from './order.js';
import { requireFinite, requireKeys } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { money } from '../money/money.js';
import { formatNumber } from '../base/text.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { type BracketOptions, planBracket } from './bracket.js';
import type { Sizer } from '../components/sizer.js';

/** The options of the `order_target_*` calls. */
export interface TargetOptions extends Omit<OrderOptions, 'size'> {
  /** The size, worth or fraction of the portfolio to end up with. Negative is short. */
  target: number;
}

const TARGET_OPTIONS = ['target', ...ORDER_OPTIONS.filter((name) => name !== 'size')];

/** Anything larger is more likely a percentage than a fraction. */
const MOST_PLAUSIBLE_TARGET = 3;

/** Turns one strategy's calls into orders with a definite size. */
export class Trader {
  sizer: Sizer | undefined;
  sizerWasAsked = false;

  constructor(
    private readonly desk: Desk,
    private readonly client: Client,
    private readonly first: Account,
  ) {}

  accountOf(data: DataFeed | string | undefined): Account {
    return data === undefined ? this.first : this.desk.accountOf(data);
  }

  /** `side` is 1 to buy and −1 to sell. */
  order(side: number, options: OrderOptions): Order | null {
    requireKeys(side > 0 ? 'option of buy()' : 'option of sell()', options, ORDER_OPTIONS);
    const account = this.accountOf(options.data);
    const size = this.sizeOf(account, side, options);
    if (size !== 0 && options.price != null && options.exectype === undefined) {
      this.desk.warnings.warn(
        'order',
        'An order with a price but no exectype was filled at the market. Add exectype: Order.Limit or Order.Stop.',
      );
    }
    return this.submit(account, side * size, options);
  }

  close(options: OrderOptions): Order | null {
    requireKeys('option of close()', options, ORDER_OPTIONS);
    const account = this.accountOf(options.data);
    const held = account.position.size;
    const size = options.size == null ? held : requireFinite("The order's size", options.size);
    return this.submit(account, -Math.sign(held) * Math.abs(size), options);
  }

  bracket(side: number, options: BracketOptions): Order[] {
    const members = planBracket(side, options);
    const account = this.accountOf(options.data);
    const size = side * this.sizeOf(account, side, options);
    const orders: Order[] = [];
    for (let i = 0; size !== 0 && i < members.length; i++) {
      if (i > 0) members[i].parent = orders[0];
      orders.push(this.desk.submit(this.client, account, i === 0 ? size : -size, members[i]));
    }
    return orders;
  }

  targetSize(options: TargetOptions): Order | null {
    const [account, target] = this.readTarget('order_target_size()', options);
    const { holding } = account;
    const difference = target === holding.units ? 0 : money(target).minus(holding.size).toNumber();
    return this.submit(account, difference, options);
  }

  targetPercent(options: TargetOptions): Order | null {
    const order = this.targetValue('order_target_percent()', this.desk.value, options);
    if (Math.abs(options.target) > MOST_PLAUSIBLE_TARGET) {
      this.desk.warnings.warn(
        'percent target',
        `order_target_percent() was given ${options.target}, which is ${options.target} times the portfolio. It takes a fraction: 0.5 is half.`,
      );
    }
    return order;
  }

  /** `unit` is what a target of 1 is worth. */
  targetValue(call: string, unit: number, options: TargetOptions): Order | null {
    const [account, target] = this.readTarget(call, options);
    if (target === 0) return this.submit(account, -account.position.size, options);
    this.desk.requireBar(account);
    const price =
      options.price == null ? account.playback.close : requireFinite("The order's price", options.price);
    const gap = target * unit - account.worth;
    const { scheme } = account.terms;
    if (scheme.stocklike && price <= 0) {
      throw new BacktestError(
        `${call} cannot size an order at a price of ${price}. Use order_target_size().`,
      );
    }
    if (!scheme.stocklike && account.position.size < 0) {
      this.desk.warnings.warn(
        'order',
        `${call} took a short futures position for a long one, since its worth is its margin, as in backtrader. ` +
          'The order may have moved away from the target. Use order_target_size().',
      );
    }
    const size = requireFinite("The size from the scheme's getsize()", scheme.getsize(price, Math.abs(gap)));
    if (size === 0 && account.position.size === 0) {
      this.warnOfZeroSize(account, `${formatNumber(Math.abs(gap))} does not buy one unit at ${price}`);
    }
    return this.submit(account, Math.sign(gap) * size, options);
  }

  /** What the sizer gives, or 1 without one. */
  sizing(account: Account, isbuy: boolean): number {
    if (!this.sizer) return 1;
    this.sizerWasAsked = true;
    this.desk.requireBar(account);
    const size = this.sizer._getsizing(account.terms.scheme, this.desk.ledger.cash, account.data, isbuy);
    return Number.isFinite(size) ? size : requireFinite(`The size from ${this.sizer.constructor.name}`, size);
  }

  private sizeOf(account: Account, side: number, options: { size?: number }): number {
    const given = options.size != null;
    const size = Math.abs(
      given ? requireFinite("The order's size", options.size) : this.sizing(account, side > 0),
    );
    if (size === 0) this.warnOfZeroSize(account, given ? 'its size was 0' : 'the sizer gave 0');
    return size;
  }

  private readTarget(call: string, options: TargetOptions): [Account, number] {
    requireKeys(`option of ${call}`, options, TARGET_OPTIONS);
    return [this.accountOf(options.data), requireFinite(`The target of ${call}`, options.target)];
  }

  private submit(account: Account, size: number, options: OrderOptions): Order | null {
    return size === 0 ? null : this.desk.submit(this.client, account, size, options);
  }

  private warnOfZeroSize(account: Account, reason: string): void {
    this.desk.requireBar(account);
    this.desk.warnings.warn(
      'zero size',
      () =>
        `No order was made for ${whereAndWhen(account)}, because its size rounded to zero: ${reason}. ` +
        'Use more cash, or a fractional size.',
    );
  }
}
