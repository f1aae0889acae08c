import type { Broker } from '../../broker/broker.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { checks } from '../exports.js';
import { Equity } from '../figures/equity.js';
import type { Curve } from './curve.js';

/** The `fund` param: true measures one fund share, false the portfolio, and null follows the broker's fund mode. */
export const FUND = { fund: null as boolean | null };

/** The params that choose between the account and a feed's closes. */
export const SOURCE = { data: null as DataFeed | string | null, firstopen: true, ...FUND };

/** A value that moves from step to step. */
export interface Gauge {
  /** What it started from. */
  readonly start: number;
  /** What it is at this step's close. */
  readonly now: number;
}

/** The portfolio's value, or that of one fund share. */
export class AccountGauge implements Gauge, Curve {
  private readonly broker: Broker;

  constructor(
    private readonly strategy: Strategy,
    private readonly fund: boolean | null,
  ) {
    if (fund !== null) checks.boolean('fund', fund);
    this.broker = strategy.broker;
  }

  get perShare(): boolean {
    return this.fund ?? this.broker.fundmode;
  }

  get start(): number {
    const { journal } = this.strategy;
    return this.perShare ? journal.start_fundvalue : journal.start_value;
  }

  get now(): number {
    return this.perShare ? this.broker.fundvalue : this.broker.getvalue();
  }

  /** Its value on each step so far. */
  get values(): Float64Array {
    const { journal } = this.strategy;
    return this.perShare ? journal.fundvalues() : journal.value;
  }
}

/** The params of an analyzer that can leave deposits out, as Performance does. */
export const ACCOUNT = { ...FUND, time_weighted: false };

export function accountCurveOf(strategy: Strategy, { fund, time_weighted }: typeof ACCOUNT): Curve {
  const account = new AccountGauge(strategy, fund);
  return checks.boolean('time_weighted', time_weighted) ? new Equity(strategy.journal) : account;
}

/** A feed's close, which is NaN until it has a bar. `start` is meant for the first step on which it has one. */
class FeedGauge implements Gauge {
  constructor(
    private readonly feed: DataFeed,
    private readonly firstopen: boolean,
  ) {}

  get start(): number {
    const { feed } = this;
    if (feed.length > 1) return feed.close.get(-1);
    return (this.firstopen ? feed.open : feed.close).get(0);
  }

  get now(): number {
    return this.feed.close.get(0);
  }
}

export function gaugeOf(strategy: Strategy, { data, firstopen, fund }: typeof SOURCE): Gauge {
  const account = new AccountGauge(strategy, fund);
  checks.boolean('firstopen', firstopen);
  return data === null ? account : new FeedGauge(feedOf(strategy, data), firstopen);
}

/** The feed that a `data` param means. Null is the first. */
export function feedOf(strategy: Strategy, data: DataFeed | string | null): DataFeed {
  if (data === null) return strategy.data;
  if (typeof data === 'string') return strategy.getdatabyname(data);
  if (strategy.datas.includes(data)) return data;
  throw checks.must_be('data', "a feed that was added to this Cerebro, or such a feed's name", data);
}
