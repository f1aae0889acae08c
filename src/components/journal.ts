import type { AppliedAction } from '../broker/corporate-actions.js';
import type { Client } from '../broker/client.js';
import type { CommInfoBase } from '../broker/commission.js';
import type { Desk } from '../broker/desk.js';
import { type Deposit, shareValue } from '../broker/fund.js';
import type { Order } from '../broker/order.js';
import type { Fill } from '../broker/trade-book.js';
import type { Trade } from '../broker/trade.js';
import { Periods } from './periods.js';
import { PeriodCutter } from '../time/periods.js';
import { requireTimeFrame, type TimeFrame } from '../time/timeframe.js';
import { requireOneOf, requireWhole } from '../checks/values.js';
import { firstAtLeast } from '../base/search.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Run } from '../engine/run.js';

/**
 * What has happened so far in a run. Its columns have one entry per step and must not be changed.
 * Cash and value are the broker's; orders, fills and trades are one strategy's.
 */
export class Journal {
  readonly #run: Run;
  readonly #desk: Desk;
  readonly #client: Client;
  readonly #periods: Record<string, Periods> = {};
  readonly #firstStep: () => number | undefined;

  /** @internal */
  constructor(run: Run, client: Client, firstStep: () => number | undefined) {
    this.#firstStep = firstStep;
    this.#run = run;
    this.#desk = run.desk;
    this.#client = client;
  }

  /** The number of steps on which the broker has worked. */
  get steps(): number {
    return this.#run.recorded;
  }

  /** Each step's time in epoch milliseconds. */
  get time(): Float64Array {
    return this.#run.timeline.time.subarray(0, this.steps);
  }

  /** Each step's time on the first feed's wall clock, stored as if it were UTC. */
  get walltime(): Float64Array {
    return this.#run.timeline.wall.subarray(0, this.steps);
  }

  /** Whether any feed has bars shorter than a day. */
  get intraday(): boolean {
    return this.#run.timeline.intraday;
  }

  /** A step's time as results are keyed by it: a date, or for intraday data a date and time. */
  key(step: number): string {
    return this.#run.timeline.key(step);
  }

  /** The run's steps cut into periods, just where `on_dt_over` would run. */
  periods(timeframe: TimeFrame, compression = 1): Periods {
    const interval = {
      timeframe: requireTimeFrame(timeframe),
      compression: requireWhole('compression', compression),
    };
    const { timeline } = this.#run;
    return (this.#periods[`${timeframe} ${compression}`] ??= new Periods(
      new PeriodCutter(interval, { time: timeline.time, calendar: timeline.wall, zone: timeline.zone }),
      () => this.steps,
    ));
  }

  /** The steps before the first `next()`: all of them, until it has run. */
  get warmup(): number {
    return this.#firstStep() ?? this.steps;
  }

  /** The portfolio's value before the first step. */
  get start_value(): number {
    return this.#desk.settings.cash;
  }

  /** The value of one fund share before the first step. */
  get start_fundvalue(): number {
    return this.#desk.settings.fundstartval;
  }

  /** The portfolio's value at each step's close. */
  get value(): Float64Array {
    return this.#run.values.subarray(0, this.steps);
  }

  /** The cash at each step's close. */
  get cash(): Float64Array {
    return this.#run.cashes.subarray(0, this.steps);
  }

  /** The value of one fund share at each step's close. It is worked out on each call. */
  fundvalues(): Float64Array {
    const { deposits, startShares } = this.#desk.fund;
    const { value } = this;
    const perShare = new Float64Array(value.length);
    let shares = startShares;
    let fundvalue = this.start_fundvalue;
    for (let step = 0, next = 0; step < value.length; step++) {
      while (next < deposits.length && deposits[next].step === step)
        ({ shares, fundvalue } = deposits[next++]);
      perShare[step] = shareValue(value[step], shares, fundvalue);
    }
    return perShare;
  }

  /** A feed's price on each step, as orders met it, and NaN where the step brought the feed no bar. */
  prices(data: DataFeed | string, line: 'open' | 'high' | 'low' | 'close' = 'close'): Float64Array {
    const { arrivals, ticks } = this.#desk.accountOf(data).playback;
    const clock = this.#run.timeline.arrivals;
    const column = ticks.columns[requireOneOf('line of prices', line, ['open', 'high', 'low', 'close'])];
    let tick = firstAtLeast(arrivals, clock[0]);
    if (arrivals.length - tick === clock.length) return column.subarray(tick, tick + this.steps);
    const prices = new Float64Array(this.steps);
    for (let step = 0; step < prices.length; step++) {
      prices[step] = tick < arrivals.length && arrivals[tick] <= clock[step] ? column[tick++] : NaN;
    }
    return prices;
  }

  /** The scheme by which this run trades a feed, even one that a strategy set. */
  comminfo(data: DataFeed | string): CommInfoBase {
    return this.#desk.accountOf(data).terms.scheme;
  }

  /** What `add_cash` paid in and out. */
  get deposits(): readonly Deposit[] {
    return this.#desk.fund.deposits;
  }

  /** The dividends and splits that took effect. */
  get actions(): readonly AppliedAction[] {
    return this.#desk.actions;
  }

  /** All interest taken. What belongs to closed units is also in the `comm` of their fills. */
  get interest(): number {
    return this.#desk.ledger.interest.toNumber();
  }

  /** Every order in its current state, oldest first. */
  get orders(): readonly Order[] {
    return this.#client.orders;
  }

  /** Every fill, oldest first. */
  get fills(): readonly Fill[] {
    return this.#client.trades.fills;
  }

  /** The closed trades, in the order in which they closed. */
  get closed_trades(): readonly Trade[] {
    return this.#client.trades.closed;
  }

  /** Snapshots of the trades that are open now, oldest first. */
  open_trades(): Trade[] {
    return this.#client.trades.open();
  }
}
