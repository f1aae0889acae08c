import { Money, ZERO } from '../money/money.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Account } from './position.js';
import { Holding, type Leg } from './holding.js';
import type { Order } from './order.js';
import { Trade, type TradeHistoryEntry } from './trade.js';

/** A fill's effect on one trade. A fill that reverses a trade makes two. */
export interface Fill {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly data: DataFeed;
  /** The feed's length at that step. */
  readonly bar: number;
  readonly order: Order;
  /** The trade's `ref`. */
  readonly trade: number;
  /** Negative for a sale. */
  readonly size: number;
  readonly price: number;
  /** The fee, with any interest that accrued before it. */
  readonly comm: number;
  /** @internal Set where it was made at an earlier close, and so before the dividends of its step. */
  beforeDividends?: true;
}

const NO_HISTORY: readonly TradeHistoryEntry[] = Object.freeze([]);

class RunningTrade {
  readonly holding = new Holding();
  readonly baropen: number;
  readonly dtopen: number;
  history = NO_HISTORY;
  /** The average entry price, which outlasts the holding. */
  price = 0;
  pnl = ZERO;
  commission = ZERO;

  constructor(
    readonly ref: number,
    readonly account: Account,
    readonly tradeid: number,
    readonly long: boolean,
  ) {
    this.baropen = account.data.length;
    this.dtopen = account.playback.time;
  }

  snapshot(justopened: boolean): Trade {
    const { data, terms, playback } = this.account;
    const size = this.holding.units;
    const commission = this.commission.toNumber();
    return new Trade({
      ref: this.ref,
      data,
      tradeid: this.tradeid,
      long: this.long,
      size,
      price: this.price,
      value: size === 0 ? 0 : terms.scheme.getvaluesize(size, this.price),
      commission,
      pnl: this.pnl.toNumber(),
      pnlcomm: this.pnl.minus(this.commission).toNumber(),
      justopened,
      baropen: this.baropen,
      barlen: data.length - this.baropen,
      dtopen: this.dtopen,
      dtclose: size === 0 ? playback.time : null,
      history: this.history,
    });
  }
}

/** One strategy's trades. Each follows its own fills, whatever the position does. */
export class TradeBook {
  readonly fills: Fill[] = [];
  readonly closed: Trade[] = [];
  /** By `tradeid`. The usual id, 0, keeps its entry while flat: deleting it would reallocate the Map each time. */
  private readonly running = new Map<Account, Map<number, RunningTrade | undefined>>();
  private opened = 0;

  constructor(
    private readonly keepHistory: boolean,
    private readonly announce: (trade: Trade) => void,
  ) {}

  /** Snapshots of the trades that are open now, oldest first. */
  open(): Trade[] {
    const trades = [...this.running.values()].flatMap(tradesIn);
    return trades.sort((a, b) => a.ref - b.ref).map((trade) => trade.snapshot(false));
  }

  /** Takes in the legs of one fill. */
  record(account: Account, order: Order, legs: readonly Leg[], step: number): void {
    let byId = this.running.get(account);
    if (!byId) this.running.set(account, (byId = new Map()));
    const openedBefore = this.opened;
    let trade = byId.get(order.tradeid);
    for (const leg of legs) {
      let rest: Leg | undefined = leg;
      if (trade && trade.long !== leg.units > 0) {
        const parts =
          Math.abs(leg.units) > Math.abs(trade.holding.units) ? divide(leg, trade.holding) : undefined;
        const closing = parts ? parts[0] : leg;
        const pnl = account.terms.profit(trade.holding.reduce(closing), closing.amount);
        trade.pnl = trade.pnl.plus(pnl);
        this.log(trade, order, closing, step);
        if (trade.holding.units === 0) trade = this.finish(trade);
        rest = parts?.[1];
      }
      if (!rest) continue;
      trade ??= new RunningTrade(++this.opened, account, order.tradeid, rest.units > 0);
      trade.holding.increase(rest);
      trade.price = trade.holding.price;
      this.log(trade, order, rest, step);
    }
    if (!trade && order.tradeid === 0) byId.set(0, undefined);
    else if (!trade) byId.delete(order.tradeid);
    else if (trade.ref > openedBefore) {
      byId.set(order.tradeid, trade);
      this.announce(trade.snapshot(true));
    }
  }

  split(account: Account, ratio: number): void {
    for (const trade of tradesIn(this.running.get(account))) {
      trade.holding.split(ratio);
      trade.price = trade.holding.price;
    }
  }

  private finish(trade: RunningTrade): undefined {
    const snapshot = trade.snapshot(false);
    this.closed.push(snapshot);
    this.announce(snapshot);
  }

  private log(trade: RunningTrade, order: Order, { units, price, fee }: Leg, step: number): void {
    const { data, playback } = trade.account;
    const comm = fee.toNumber();
    trade.commission = trade.commission.plus(fee);
    this.fills.push({ step, data, bar: data.length, order, trade: trade.ref, size: units, price, comm });
    if (!this.keepHistory) return;
    const { status, barlen, size, value, pnl, pnlcomm } = trade.snapshot(false);
    const after = { status, dt: playback.time, barlen, size, price: trade.price, value, pnl, pnlcomm };
    trade.history = [
      ...trade.history,
      { event: { order, size: units, price, commission: comm }, status: after },
    ];
  }
}

function tradesIn(byId: Map<number, RunningTrade | undefined> | undefined): RunningTrade[] {
  return [...(byId?.values() ?? [])].filter((trade) => trade !== undefined);
}

/** The part of a leg that closes a holding, and the part that goes beyond it. The fee is shared by size. */
function divide(leg: Leg, holding: Holding): [Leg, Leg] {
  const part = (size: Money): Leg => ({
    size,
    units: size.toNumber(),
    price: leg.price,
    amount: size.times(Money.ofPrice(leg.price)),
    fee: leg.fee.share(size, leg.size),
  });
  return [part(holding.size.neg()), part(leg.size.plus(holding.size))];
}
