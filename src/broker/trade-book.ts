import { ZERO } from '../money/money.js';
import type { Fill } from './fill.js';
import type { FeedPosition } from './position.js';
import { divide, Holding, type Leg } from './holding.js';
import type { Order } from './order.js';
import { FillRows } from './records/fill-rows.js';
import { PackedList } from './records/packed-list.js';
import { TradeRows } from './records/trade-rows.js';
import { NO_HISTORY, Trade } from './trade.js';

/** The feed's length in this run. */
function barOf({ playback }: FeedPosition): number {
  return playback.clock.bar.index + 1;
}

class RunningTrade {
  readonly holding = new Holding();
  readonly baropen: number;
  readonly dtopen: number;
  history = NO_HISTORY;
  /** The average entry price, which outlasts the holding. */
  price = 0;
  /** The exchange rate of its last fill. */
  rate = 1;
  pnl = ZERO;
  commission = ZERO;

  constructor(
    readonly ref: number,
    readonly position: FeedPosition,
    readonly tradeid: number,
    readonly long: boolean,
  ) {
    this.baropen = barOf(position);
    this.dtopen = position.tape.time;
  }

  snapshot(justopened: boolean): Trade {
    const { data, instrument, tape } = this.position;
    const size = this.holding.units;
    const commission = this.commission.toNumber();
    return new Trade({
      ref: this.ref,
      data,
      tradeid: this.tradeid,
      long: this.long,
      size,
      price: this.price,
      value: size === 0 ? 0 : instrument.worth(size, this.price) * this.rate,
      commission,
      pnl: this.pnl.toNumber(),
      pnlcomm: this.pnl.minus(this.commission).toNumber(),
      justopened,
      baropen: this.baropen,
      barlen: barOf(this.position) - this.baropen,
      dtopen: this.dtopen,
      dtclose: size === 0 ? tape.time : null,
      history: this.history,
    });
  }
}

/** One position's open trades, by `tradeid`. The usual id, 0, stays out of the Map, which would cost more than a fill. */
class OpenTrades {
  private usual: RunningTrade | undefined = undefined;
  private others: Map<number, RunningTrade> | undefined = undefined;

  get(tradeid: number): RunningTrade | undefined {
    return tradeid === 0 ? this.usual : this.others?.get(tradeid);
  }

  set(tradeid: number, trade: RunningTrade | undefined): void {
    if (tradeid === 0) this.usual = trade;
    else if (trade) (this.others ??= new Map()).set(tradeid, trade);
    else this.others?.delete(tradeid);
  }

  list(): RunningTrade[] {
    return [...(this.usual ? [this.usual] : []), ...(this.others?.values() ?? [])];
  }
}

/** One strategy's trades. Each follows its own fills, whatever the position does. */
export class TradeBook {
  readonly fills: PackedList<Fill>;
  readonly closed = new PackedList(new TradeRows());
  /** By the position's index. */
  private readonly running: (OpenTrades | undefined)[] = [];
  private opened = 0;
  private lastStep = -1;

  constructor(
    public keepHistory: boolean,
    private readonly announce: (trade: Trade) => void,
    findOrder: (ref: number) => Order,
  ) {
    this.fills = new PackedList(new FillRows(findOrder));
  }

  /** Snapshots of the trades that are open now, oldest first. */
  open(): Trade[] {
    const trades = this.running.flatMap((each) => each?.list() ?? []);
    return trades.sort((a, b) => a.ref - b.ref).map((trade) => trade.snapshot(false));
  }

  /** What the trade with an id holds of a position. */
  sizeOf(position: FeedPosition, tradeid: number): number {
    return this.running[position.index]?.get(tradeid)?.holding.units ?? 0;
  }

  /** The open trades in a position, oldest first. */
  holdingsIn(position: FeedPosition): { tradeid: number; holding: Holding }[] {
    return (this.running[position.index]?.list() ?? []).sort((a, b) => a.ref - b.ref);
  }

  /** Takes in the legs of one fill. */
  record(
    position: FeedPosition,
    order: Order,
    legs: readonly Leg[],
    step: number,
    tradeid = order.tradeid,
  ): void {
    const byId = (this.running[position.index] ??= new OpenTrades());
    const openedBefore = this.opened;
    let trade = byId.get(tradeid);
    for (let i = 0; i < legs.length; i++) {
      const leg = legs[i];
      let rest: Leg | undefined = leg;
      if (trade && trade.long !== leg.units > 0) {
        const parts =
          Math.abs(leg.units) > Math.abs(trade.holding.units)
            ? divide(leg, trade.holding.size.neg())
            : undefined;
        const closing = parts ? parts[0] : leg;
        trade.pnl = trade.pnl.plus(position.instrument.reduce(trade.holding, closing));
        this.log(trade, order, closing, step);
        if (trade.holding.units === 0) trade = this.finish(trade);
        rest = parts?.[1];
      }
      if (!rest) continue;
      trade ??= new RunningTrade(++this.opened, position, tradeid, rest.units > 0);
      position.instrument.increase(trade.holding, rest);
      trade.price = trade.holding.price;
      this.log(trade, order, rest, step);
    }
    byId.set(tradeid, trade);
    if (trade && trade.ref > openedBefore) this.announce(trade.snapshot(true));
  }

  split(position: FeedPosition, ratio: number): void {
    for (const trade of this.running[position.index]?.list() ?? []) {
      trade.holding.split(ratio);
      trade.price = trade.holding.price;
    }
  }

  private finish(trade: RunningTrade): undefined {
    const snapshot = trade.snapshot(false);
    this.closed.settle(this.closed.push(snapshot), snapshot);
    this.closed.pack();
    this.announce(snapshot);
  }

  private log(trade: RunningTrade, order: Order, { units, price, fee, rate }: Leg, step: number): void {
    const { data, tape, instrument } = trade.position;
    const comm = fee.toNumber();
    trade.commission = trade.commission.plus(fee);
    if (rate) trade.rate = rate.toNumber();
    const notional = instrument.exposure(units, price) * trade.rate;
    // A dividend can still mark the fills of its own step.
    if (step > this.lastStep) this.fills.pack();
    this.lastStep = step;
    const fill = {
      step,
      data,
      bar: barOf(trade.position),
      order,
      trade: trade.ref,
      size: units,
      price,
      notional,
      comm,
    };
    this.fills.settle(this.fills.push(fill), fill);
    if (!this.keepHistory) return;
    const { status, barlen, size, value, pnl, pnlcomm } = trade.snapshot(false);
    const after = { status, dt: tape.time, barlen, size, price: trade.price, value, pnl, pnlcomm };
    trade.history = [
      ...trade.history,
      { event: { order, size: units, price, commission: comm }, status: after },
    ];
  }
}
