import * as bt from 'cerebro-ts';
import { decode } from './cases.js';

const TRACED = [
  'start',
  'prenext',
  'nextstart',
  'next',
  'notify_order',
  'notify_trade',
  'notify_cashvalue',
  'notify_fund',
  'stop',
];
const TO_SECONDS = "yyyy-MM-dd'T'HH:mm:ss";

/** Has a class log each call of its hooks. */
export function traced(Class, who: string, log: string[], hooks = TRACED) {
  for (const hook of hooks) {
    const own = Object.hasOwn(Class.prototype, hook) ? Class.prototype[hook] : undefined;
    Class.prototype[hook] = function (...args) {
      log.push(`${who}.${hook}`);
      own?.apply(this, args);
    };
  }
  return Class;
}

export const orNull = (value: number) => (Number.isNaN(value) ? null : value);

export const sma = (data, period: number) => new bt.indicators.SMA(data, { period });

function barOf(data) {
  if (data.length === 0) return [0];
  const intraday = ['Ticks', 'Seconds', 'Minutes'].includes(data.timeframe);
  const when = intraday ? data.datetime.datetime(0).toFormat(TO_SECONDS) : data.datetime.date(0);
  return [
    data.length,
    when,
    ...['open', 'high', 'low', 'close', 'volume'].map((name) => orNull(data[name].get(0))),
  ];
}

const instantOf = (data) =>
  data.length === 0 ? null : data.datetime.datetime(0).toFormat(`${TO_SECONDS}.SSSZZ`);

/** A strategy that follows a case's plan, and the lists in which it keeps what it sees. */
export function playerOf({ script = [], cross, warmup = [], timers = [], signals }: any, record: string[]) {
  const seen: any = { first_next: null };
  for (const list of ['orders', 'trades', 'account', 'fund', 'bars', 'times', 'timers', 'hooks', 'history'])
    seen[list] = [];

  class Player extends (signals ? bt.SignalStrategy : bt.Strategy) {
    named = {};
    /** A case numbers each strategy's orders from 1. */
    refs: number[] = [];
    cross = cross && new bt.indicators.CrossOver(sma(this.data, cross.fast), sma(this.data, cross.slow));
    warmup = warmup.map(([feed, period]) => sma(this.datas[feed], period));
    signals = signals?.map(([kind, period]) =>
      (this as any).signal_add(bt[kind], this.data.close.sub(sma(this.data, period))),
    );
    timers = timers.map((options) => this.add_timer(decode(options, this.datas)));

    get step() {
      return this.datetime.length;
    }
    act(isDue: (action) => boolean) {
      for (const { call, args, order, amount, as } of script.filter(isDue)) {
        if (call === 'cancel') this.cancel(this.named[order]);
        else if (call === 'add_cash') this.broker.add_cash(amount);
        else this.named[as] = [this[call](decode(args, this.datas, this.named))].flat()[0];
      }
    }
    play() {
      this.act(({ step, at_open }) => step === this.step && !at_open);
      if (record.includes('bars')) seen.bars.push(this.datas.map(barOf));
      if (record.includes('times')) seen.times.push(this.datas.map(instantOf));
    }
    trade() {
      this.play();
      if (!this.cross?.get(0)) return;
      this.close();
      if (this.cross.get(0) > 0) this.buy();
      else if (cross.short) this.sell();
    }
    next_open() {
      this.act(({ step, at_open }) => step === this.step && at_open);
    }
    prenext() {
      this.play();
    }
    nextstart() {
      seen.first_next = this.step;
      this.trade();
    }
    next() {
      this.trade();
    }
    notify_order({ ref, status, executed: { size, price, comm, value, pnl } }: bt.Order) {
      if (!this.refs.includes(ref)) this.refs.push(ref);
      seen.orders.push([
        this.step,
        this.refs.indexOf(ref) + 1,
        status,
        ...(size ? [size, price, comm, value, pnl] : []),
      ]);
      if (status === 'Completed') this.act(({ filled }) => filled && this.named[filled]?.ref === ref);
    }
    notify_trade({ data, status, long, size, price, pnl, pnlcomm, barlen, isclosed, history }: bt.Trade) {
      seen.trades.push([this.step, data.name, status, long, size, price, pnl, pnlcomm, barlen]);
      for (const { status: after, event } of isclosed ? history : []) {
        const date = new Date(after.dt).toISOString().slice(0, 10);
        const trade = [
          after.status,
          date,
          after.barlen,
          after.size,
          after.price,
          after.value,
          after.pnl,
          after.pnlcomm,
        ];
        const fill = [this.refs.indexOf(event.order.ref) + 1, event.size, event.price, event.commission];
        seen.history.push([this.step, ...trade, ...fill]);
      }
    }
    notify_cashvalue(cash: number, value: number) {
      seen.account.push([cash, value]);
    }
    notify_fund(_cash: number, _value: number, fundvalue: number, shares: number) {
      seen.fund.push([fundvalue, shares]);
    }
    notify_timer(timer: bt.Timer, when) {
      const index = this.timers.indexOf(timer);
      seen.timers.push([this.step, index, when.toFormat(TO_SECONDS)]);
      this.act((action) => action.timer === index);
    }
  }
  return { Player: traced(Player, 'strategy', seen.hooks, [...TRACED, 'notify_timer']), seen };
}
