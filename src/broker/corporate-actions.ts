import { firstAtLeast } from '../base/search.js';
import type { CorporateAction } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { type Money, money, ZERO } from '../money/money.js';
import type { FeedPosition } from './position.js';
import type { BrokerState, Routine } from './state.js';

/** A dividend or split that took effect. */
export interface AppliedAction {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly data: DataFeed;
  /** Cash per unit, or 0 for a split. */
  readonly dividend: number;
  /** New units per old one, or 1 for a dividend. */
  readonly split: number;
  /** What was credited. It is negative on a short position. */
  readonly cash: number;
}

/** Applies dividends and splits. They come before the open, and so before any order at it. */
export class CorporateActions {
  readonly applied: AppliedAction[] = [];
  /** How many of those have been corrected for late fills. */
  private corrected = 0;
  /** How many fills each strategy had when the latest was applied. */
  private booked: number[] = [];

  constructor(private readonly state: BrokerState) {}

  /** Whether `correctDividends` has work. */
  get isDue(): boolean {
    return this.corrected < this.applied.length;
  }

  /** What applies one feed's actions when their bars come. */
  routineFor(position: FeedPosition): Routine {
    const { tape } = position;
    const byBar = new Map<number, CorporateAction[]>();
    for (const action of tape.feed.actions) {
      const bar = firstAtLeast(tape.bars.time, action.time);
      byBar.set(bar, [...(byBar.get(bar) ?? []), action]);
    }
    // Nothing can be held before the first bar.
    byBar.delete(0);
    return () => {
      const due = tape.moved ? byBar.get(tape.index) : undefined;
      if (due) for (const action of due) this.apply(position, action);
    };
  }

  /** Cheat-on-close and Close orders can fill at the close before an ex-date, though they are booked after it. */
  correctDividends(): void {
    const { applied, state } = this;
    for (; this.corrected < applied.length; this.corrected++) {
      const action = applied[this.corrected];
      const position = state.positionOf(action.data);
      let size = ZERO;
      for (const [i, { trades }] of state.owners.entries()) {
        for (let index = this.booked[i] ?? 0; index < trades.fills.length; index++) {
          const fill = trades.fills.at(index);
          if (fill.data !== action.data || fill.order.executed.dt! >= position.tape.time) continue;
          fill.beforeDividends = true;
          trades.fills.keep(index, fill);
          size = size.plus(money(fill.size));
        }
      }
      applied[this.corrected] = { ...action, cash: action.cash + this.pay(position, size, action.dividend) };
    }
  }

  private apply(position: FeedPosition, { dividend, split }: CorporateAction): void {
    const { ledger, owners, orders, timeline } = this.state;
    const { step } = timeline;
    if (split !== 1) {
      ledger.split(position, split);
      for (const owner of owners) owner.trades.split(position, split);
      for (const ticket of orders.tickets()) if (ticket.venue === position) ticket.split(split);
      position.restate((price) => price / split);
    }
    this.booked = owners.map(({ trades }) => trades.fills.length);
    const cash = this.pay(position, position.holding.size, dividend);
    this.applied.push({ step, data: position.data, dividend, split, cash });
  }

  private pay(position: FeedPosition, size: Money, dividend: number): number {
    if (size.toNumber() === 0) return 0;
    const perUnit = money(dividend).times(money(position.instrument.contract));
    const cash = size.times(perUnit).times(money(position.openingRate(position.openingPrice)));
    this.state.ledger.credit(cash);
    return cash.toNumber();
  }
}
