import type { AppliedAction } from '../../broker/corporate-actions.js';
import type { Fill } from '../../broker/trade-book.js';

/** One feed's bars and corporate actions, by step. */
export interface Market {
  readonly open: Float64Array;
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly close: Float64Array;
  readonly actions: ReadonlyMap<number, readonly AppliedAction[]>;
}

/** Follows one trade from bar to bar. Amounts are in price × units, before any multiplier, and units are the latest. */
export class TradePath {
  /** What is held. Negative when short. */
  held = 0;
  /** The units entered, without sign. */
  entered = 0;
  /** What they cost, and what the exits fetched. */
  cost = 0;
  proceeds = 0;
  dividends = 0;
  /** The highest and lowest gross profit, realised and open together. */
  best = 0;
  worst = 0;
  /** The latest price seen. */
  price = NaN;

  constructor(
    private readonly market: Market,
    private readonly side: 1 | -1,
  ) {}

  /** The gross profit at the latest price. */
  get profit(): number {
    return this.side * (this.proceeds - this.cost) + this.held * this.price;
  }

  /** Plays the trade's fills, oldest first, and the steps between and after them up to `lastStep`. */
  follow(fills: readonly Fill[], lastStep: number): this {
    const { open, high, low, close } = this.market;
    let next = 0;
    const due = (step: number): boolean => next < fills.length && fills[next].step === step;
    for (let step = fills[0].step; step <= lastStep; step++) {
      this.takeActions(step, fills);
      while (due(step) && this.timing(fills[next]) === 'open') this.fill(fills[next++]);
      // The order of a bar's high and low is unknown, so they count only if the holding stayed the same across them.
      if (due(step) && this.timing(fills[next]) === 'inside') this.mark(open[step]);
      else {
        this.mark(high[step]);
        this.mark(low[step]);
      }
      while (due(step)) this.fill(fills[next++]);
      this.mark(close[step]);
    }
    return this;
  }

  private timing({ order, price, step }: Fill): 'open' | 'inside' | 'close' {
    const { open, close } = this.market;
    // A Close order may fill at the close of the bar before.
    if (order.exectype === 'Close') return price === close[step] ? 'close' : 'open';
    return order.exectype === 'Market' || price === open[step] ? 'open' : 'inside';
  }

  private takeActions(step: number, fills: readonly Fill[]): void {
    const actions = this.market.actions.get(step);
    if (actions === undefined) return;
    const earlier = fills.reduce(
      (sum, fill) => sum + (fill.step === step && fill.beforeDividends ? fill.size : 0),
      0,
    );
    for (const { split, dividend } of actions) {
      this.held *= split;
      this.entered *= split;
      this.dividends += (this.held + earlier) * dividend;
    }
  }

  private fill({ size, price }: Fill): void {
    this.mark(price);
    const units = Math.abs(size);
    if (size * this.side > 0) {
      this.entered += units;
      this.cost += units * price;
    } else this.proceeds += units * price;
    this.held += size;
  }

  private mark(price: number): void {
    if (Number.isNaN(price)) return;
    this.price = price;
    const { profit } = this;
    if (profit > this.best) this.best = profit;
    if (profit < this.worst) this.worst = profit;
  }
}
