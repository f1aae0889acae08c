import type { Fill } from '../../broker/fill.js';
import type { Journal } from '../../components/journal.js';
import { Contract } from '../support/contract.js';

export type Action = Journal['actions'][number];

/** One feed's bars and corporate actions, by step. */
export interface Market {
  readonly open: Float64Array;
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly close: Float64Array;
  readonly actions: ReadonlyMap<number, readonly Action[]> | undefined;
}

/** Follows one trade from bar to bar. Units are those after the latest split. */
export class TradePath {
  readonly contract: Contract;
  /** The units entered, without sign. */
  entered = 0;
  /** The sums of units × price of the entries and of the exits. */
  cost = 0;
  proceeds = 0;
  /** The amount that the entries traded. */
  stake = 0;
  dividends = 0;
  /** The highest and lowest gross profit, realised and open together. */
  best = 0;
  worst = 0;
  /** The latest price seen. */
  price = NaN;
  /** What is held. Negative when short. */
  private held = 0;
  /** The price of the latest fill, and the gross profit there. */
  private filledAt = NaN;
  private booked = 0;
  private played = 0;
  private step: number;

  /** `fills` are the trade's so far, oldest first. More may be added. */
  constructor(
    journal: Journal,
    readonly fills: Fill[],
  ) {
    this.contract = new Contract(journal, fills[0].data);
    this.step = fills[0].step;
  }

  /** Plays the fills, and the steps between and after them up to `lastStep`, from where it left off. */
  follow(market: Market, lastStep: number): void {
    const { open, high, low, close } = market;
    for (; this.step <= lastStep; this.step++) {
      const { step } = this;
      const actions = market.actions?.get(step);
      if (actions) this.takeActions(actions, open[step]);
      while (this.nextFill(market) === 'open') this.fill();
      // The order of a bar's high and low is unknown, so they count only if the holding stayed the same across them.
      if (this.nextFill(market) === 'inside') this.mark(open[step]);
      else {
        this.mark(high[step]);
        this.mark(low[step]);
      }
      while (this.nextFill(market)) this.fill();
      this.mark(close[step]);
    }
  }

  /** Where in this step's bar the next fill came, if it came on this step. */
  private nextFill({ open, close }: Market): 'open' | 'inside' | 'close' | undefined {
    if (this.played === this.fills.length || this.fills[this.played].step !== this.step) return undefined;
    const { order, price, step } = this.fills[this.played];
    // A Close order may fill at the close of the bar before.
    if (order.exectype === 'Close') return price === close[step] ? 'close' : 'open';
    return order.exectype === 'Market' || price === open[step] ? 'open' : 'inside';
  }

  private takeActions(actions: readonly Action[], open: number): void {
    const { fills } = this;
    let earlier = 0;
    for (let i = this.played; fills[i]?.step === this.step; i++)
      if (fills[i].beforeDividends) earlier += fills[i].size;
    for (const { split, dividend } of actions) {
      this.held *= split;
      this.entered *= split;
      this.filledAt /= split;
      this.dividends += this.contract.payout(this.held + earlier, dividend, open, this.step);
    }
  }

  private fill(): void {
    const fill = this.fills[this.played++];
    const { size, price } = fill;
    this.mark(price);
    this.booked = this.profitAt(price);
    this.filledAt = price;
    const units = Math.abs(size);
    if (size * this.fills[0].size > 0) {
      this.entered += units;
      this.cost += units * price;
      this.stake += Math.abs(fill.notional);
    } else this.proceeds += units * price;
    this.held += size;
  }

  private profitAt(price: number): number {
    return this.held === 0
      ? this.booked
      : this.booked + this.contract.profit(this.held, this.filledAt, price, this.step);
  }

  private mark(price: number): void {
    if (Number.isNaN(price)) return;
    this.price = price;
    const profit = this.profitAt(price);
    if (profit > this.best) this.best = profit;
    if (profit < this.worst) this.worst = profit;
  }
}
