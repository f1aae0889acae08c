import { firstAtLeast } from '../base/search.js';
import type { CommInfoBase } from '../broker/commission.js';
import type { AppliedAction } from '../broker/corporate-actions.js';
import { type Deposit, shareValue } from '../broker/fund.js';
import type { Instrument } from '../broker/instrument.js';
import type { Costs } from '../broker/ledger.js';
import type { OrderOwner } from '../broker/order-owner.js';
import type { Order } from '../broker/order.js';
import { type PendingOrder, pendingOrdersOf } from '../broker/pending.js';
import type { PackedList } from '../broker/records/packed-list.js';
import type { Simulator } from '../broker/simulator.js';
import type { Fill } from '../broker/fill.js';
import type { Trade } from '../broker/trade.js';
import type { RuleSet } from '../base/rules.js';
import { mustBe, requireOneOf, requireWhole } from '../checks/values.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { PeriodCutter } from '../time/periods.js';
import { requireTimeFrame, type TimeFrame } from '../time/timeframe.js';
import type { Timeline } from '../timeline/timeline.js';
import { Column, type Filler } from './column.js';
import { Periods } from './periods.js';

const FILL_FIELDS = ['step', 'bar', 'trade', 'size', 'price', 'notional', 'comm'] as const;
const TRADE_FIELDS = [
  'ref',
  'tradeid',
  'long',
  'price',
  'commission',
  'pnl',
  'pnlcomm',
  'baropen',
  'barlen',
  'dtopen',
  'dtclose',
] as const;

/**
 * What has happened so far in a run. Its columns have one entry per step. They show nothing of later bars and are no
 * part of any feed, but other readers share them, so copy one before you change it.
 * Cash and value are the broker's; orders, fills and trades are one strategy's.
 */
export class Journal {
  /** @internal The step of the first `next()`. */
  firstStep: number | undefined;
  /** @internal Whether the last step is over. */
  complete = false;
  readonly #simulator: Simulator;
  readonly #timeline: Timeline;
  readonly #owner: OrderOwner;
  readonly #periods = new Map<string, Periods>();
  readonly #columns = new Map<string, Column>();

  /** @internal */
  constructor(simulator: Simulator, owner: OrderOwner) {
    this.#simulator = simulator;
    this.#timeline = simulator.state.timeline;
    this.#owner = owner;
  }

  /** The number of steps on which the broker has worked. */
  get steps(): number {
    return this.#simulator.steps;
  }

  /** The number of steps that the whole run has. With `startdate: 'auto'` it is an upper bound until the first step. */
  get total_steps(): number {
    return this.#timeline.total;
  }

  /** The steps before the first `next()`: all of them, until it has run. */
  get warmup(): number {
    return this.firstStep ?? this.steps;
  }

  /** The rules that the run follows. */
  get rules(): RuleSet {
    return this.#simulator.state.rules.market ? 'market' : 'backtrader';
  }

  /** Each step's time in epoch milliseconds. */
  get time(): Float64Array {
    return this.#column(
      'time',
      () => (values, from, to) => values.set(this.#timeline.time.subarray(from, to), from),
    );
  }

  /** Each step's time on the first feed's wall clock, stored as if it were UTC. A daily bar keeps its own feed's date. */
  get walltime(): Float64Array {
    if (this.#timeline.zone.name === 'UTC' && this.intraday) return this.time;
    return this.#column(
      'wall',
      () => (values, from, to) => values.set(this.#timeline.wall.subarray(from, to), from),
    );
  }

  /** Whether any feed has bars shorter than a day. */
  get intraday(): boolean {
    return this.#timeline.intraday;
  }

  /** A step's time as results are keyed by it: a date, or for intraday data a date and time. */
  key(step: number): string {
    if (!(step >= 0 && step <= Math.max(0, this.#timeline.step)))
      throw mustBe('The step', `one that has come, from 0 to ${this.#timeline.step}`, step);
    return this.#timeline.key(step);
  }

  /** `walltime[step]`, without making the column. It is NaN for a step that has not come. */
  walltime_at(step: number): number {
    return step >= 0 && step < this.steps ? this.#timeline.wall[step] : NaN;
  }

  /** The run's steps cut into periods, just where `on_dt_over` would run. */
  periods(timeframe: TimeFrame, compression = 1): Periods {
    const key = `${timeframe} ${compression}`;
    if (!this.#periods.has(key)) {
      const interval = {
        timeframe: requireTimeFrame(timeframe),
        compression: requireWhole('compression', compression),
      };
      this.#periods.set(key, new Periods(new PeriodCutter(interval, this.#timeline), () => this.steps));
    }
    return this.#periods.get(key)!;
  }

  /** The portfolio's value before the first step. */
  get start_value(): number {
    return this.#simulator.state.settings.cash;
  }

  /** The value of one fund share before the first step. */
  get start_fundvalue(): number {
    return this.#simulator.state.settings.fundstartval;
  }

  /** The portfolio's value at each step's close. */
  get value(): Float64Array {
    return this.#simulator.values.subarray(0, this.steps);
  }

  /** The cash at each step's close. */
  get cash(): Float64Array {
    return this.#column('cash', () => this.#simulator.cashes.reader());
  }

  /** The value of one fund share at each step's close. */
  fundvalues(): Float64Array {
    return this.#ownColumn('fund', () => {
      const { fund, values } = this.#simulator;
      let [shares, fundvalue, next] = [fund.startShares, this.start_fundvalue, 0];
      return (perShare, from, to) => {
        for (let step = from; step < to; step++) {
          while (fund.changes[next]?.step === step) ({ shares, fundvalue } = fund.changes[next++]);
          perShare[step] = shareValue(values[step], shares, fundvalue);
        }
      };
    });
  }

  /** A feed's price on each step, as orders met it, and NaN where the step brought the feed no bar. */
  prices(data: DataFeed | string, line: 'open' | 'high' | 'low' | 'close' = 'close'): Float64Array {
    const position = this.#simulator.state.positionOf(data);
    requireOneOf('line of prices', line, ['open', 'high', 'low', 'close']);
    return this.#ownColumn(`${line} ${position.data.name}`, () => {
      // With `detail`, a step has many bars that orders meet, and the feed's own sums them up.
      const { tape } = this.#timeline.hasDetail ? position.playback : position;
      const { arrivals } = tape;
      const column = tape.bars.columns[line];
      const clock = this.#timeline.arrivals;
      let bar = firstAtLeast(arrivals, clock[0]);
      return (prices, from, to) => {
        for (let step = from; step < to; step++)
          prices[step] = bar < arrivals.length && arrivals[bar] <= clock[step] ? column[bar++] : NaN;
      };
    });
  }

  /** @internal `prices(data)` for a reader that changes nothing. It is the feed's own column where that is the same. */
  sharedCloses(data: DataFeed): Float64Array {
    const { arrivals, bars } = this.#simulator.state.positionOf(data).tape;
    const same = arrivals === this.#timeline.arrivals && !this.#timeline.hasDetail;
    return same ? bars.columns.close.subarray(0, this.steps) : this.prices(data);
  }

  /** The scheme by which this run trades a feed, even one that a strategy set. */
  comminfo(data: DataFeed | string): CommInfoBase {
    return this.instrument(data).scheme;
  }

  /** What one unit of a feed is in this run. */
  instrument(data: DataFeed | string): Instrument {
    return this.#simulator.state.positionOf(data).instrument;
  }

  /** What a feed's currency was worth in the account's at a step's close, where its own price was `price`. */
  exchange_rate(data: DataFeed | string, step: number, price: number): number {
    const { fx } = this.#simulator.state.positionOf(data);
    return fx ? fx.at(this.#timeline.arrivals[Math.min(step, this.steps - 1)], price) : 1;
  }

  /** What `add_cash` paid in and out. */
  get deposits(): readonly Deposit[] {
    return this.#simulator.fund.deposits;
  }

  /** The dividends and splits that took effect. */
  get actions(): readonly AppliedAction[] {
    return this.#simulator.actions.applied;
  }

  /** What trading has cost the account so far. */
  get costs(): Costs {
    return this.#simulator.state.ledger.costs;
  }

  /** All interest taken. What belongs to closed units is also in the `comm` of their fills. */
  get interest(): number {
    return this.costs.interest;
  }

  /** Every order in its current state, oldest first. */
  get orders(): readonly Order[] {
    return this.#owner.listOrders();
  }

  /** The orders that wait for the next bar. Those of a `rebalance` are sized at the last closes. */
  get pending(): PendingOrder[] {
    return pendingOrdersOf(this.#simulator, this.#owner);
  }

  /** Every fill, oldest first. */
  get fills(): readonly Fill[] {
    return this.#owner.listFills();
  }

  /** `fills.length`. In a long run it saves making an object of every fill, as `fill_at` does. */
  get fill_count(): number {
    return this.#owner.trades.fills.length;
  }

  /** `fills[index]`. */
  fill_at(index: number): Fill {
    return entryOf(this.#owner.trades.fills, index);
  }

  /** One number of each fill, or of those from `from` up to `to`. It is the quickest way through many. */
  fill_column(field: (typeof FILL_FIELDS)[number], from = 0, to = this.fill_count): Float64Array {
    return columnOf(this.#owner.trades.fills, requireOneOf('field of a fill', field, FILL_FIELDS), from, to);
  }

  /** The closed trades, in the order in which they closed. */
  get closed_trades(): readonly Trade[] {
    return this.#owner.trades.closed.list();
  }

  /** `closed_trades.length`. In a long run it saves making an object of every trade, as `closed_trade_at` does. */
  get closed_trade_count(): number {
    return this.#owner.trades.closed.length;
  }

  /** `closed_trades[index]`. */
  closed_trade_at(index: number): Trade {
    return entryOf(this.#owner.trades.closed, index);
  }

  /** The same as `fill_column`, for the closed trades. `long` is 1 or 0. */
  closed_trade_column(
    field: (typeof TRADE_FIELDS)[number],
    from = 0,
    to = this.closed_trade_count,
  ): Float64Array {
    return columnOf(
      this.#owner.trades.closed,
      requireOneOf('field of a trade', field, TRADE_FIELDS),
      from,
      to,
    );
  }

  /** Snapshots of the trades that are open now, oldest first. */
  open_trades(): Trade[] {
    return this.#owner.trades.open();
  }

  #column(key: string, filler: () => Filler): Float64Array {
    if (!this.#columns.has(key)) this.#columns.set(key, new Column(filler()));
    return this.#columns.get(key)!.upTo(this.steps);
  }

  /** A column that, once the run is over, each reader gets afresh. */
  #ownColumn(key: string, filler: () => Filler): Float64Array {
    if (this.steps === 0) return new Float64Array(0);
    return this.complete ? new Column(filler()).upTo(this.steps) : this.#column(key, filler);
  }
}

function entryOf<Item>(list: PackedList<Item>, index: number): Item {
  if (Number.isInteger(index) && index >= 0 && index < list.length) return list.at(index);
  throw mustBe('The index', `a whole number from 0 to under ${list.length}`, index);
}

function columnOf<Item>(
  list: PackedList<Item>,
  field: keyof Item & string,
  from: number,
  to: number,
): Float64Array {
  if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= list.length)
    return list.column(field, from, to);
  throw mustBe('The range', `two rising whole numbers from 0 to ${list.length}`, `${from} to ${to}`);
}
