import * as bt from 'cerebro-ts';
import { decode, feedOf } from './cases.js';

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

function traced(Class, who: string, log: string[]) {
  for (const hook of TRACED) {
    const own = Object.hasOwn(Class.prototype, hook) ? Class.prototype[hook] : undefined;
    Class.prototype[hook] = function (...args) {
      log.push(`${who}.${hook}`);
      own?.apply(this, args);
    };
  }
  return Class;
}

function barOf(data) {
  if (data.length === 0) return [0];
  const when =
    data.timeframe === 'Minutes' ? data.datetime.datetime(0).toFormat(TO_SECONDS) : data.datetime.date(0);
  return [data.length, when, ...['open', 'high', 'low', 'close', 'volume'].map((name) => data[name].get(0))];
}

function playerOf({ script = [], cross, warmup = [], timers = [] }: any, seen) {
  const sma = (data, period) => new bt.indicators.SMA(data, { period });
  class Player extends bt.Strategy {
    named = {};
    cross = cross && new bt.indicators.CrossOver(sma(this.data, cross.fast), sma(this.data, cross.slow));
    warmup = warmup.map(([feed, period]) => sma(this.datas[feed], period));
    timers = timers.map((options) => this.add_timer(options));

    get step() {
      return this.datetime.length;
    }
    act(atOpen: boolean) {
      for (const { step, at_open = false, call, args, order, amount, as } of script) {
        if (step !== this.step || at_open !== atOpen) continue;
        if (call === 'cancel') this.cancel(this.named[order]);
        else if (call === 'add_cash') this.broker.add_cash(amount);
        else this.named[as] = [this[call](decode(args, this.datas, this.named))].flat()[0];
      }
    }
    play() {
      this.act(false);
      seen.bars.push(this.datas.map(barOf));
    }
    trade() {
      this.play();
      if (!this.cross?.get(0)) return;
      this.close();
      if (this.cross.get(0) > 0) this.buy();
      else if (cross.short) this.sell();
    }
    next_open() {
      this.act(true);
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
      seen.orders.push([this.step, ref, status, ...(size ? [size, price, comm, value, pnl] : [])]);
    }
    notify_trade({ data, status, long, size, price, pnl, pnlcomm, barlen }: bt.Trade) {
      seen.trades.push([this.step, data.name, status, long, size, price, pnl, pnlcomm, barlen]);
    }
    notify_cashvalue(cash: number, value: number) {
      seen.account.push([cash, value]);
    }
    notify_fund(_cash: number, _value: number, fundvalue: number, shares: number) {
      seen.fund.push([fundvalue, shares]);
    }
    notify_timer(timer: bt.Timer, when) {
      seen.timers.push([this.step, this.timers.indexOf(timer), when.toFormat(TO_SECONDS)]);
    }
  }
  return traced(Player, 'strategy', seen.hooks);
}

/** Runs a backtest case, and gives what happened in the shape of its `expected`. */
export function playBacktest(spec) {
  const seen = { orders: [], trades: [], account: [], fund: [], bars: [], timers: [], hooks: [] };
  const cerebro = new bt.Cerebro(spec.cerebro);
  const feeds = [];
  for (const { name, of, resample, replay, ...source } of spec.feeds) {
    const feed = feeds[of] ?? feedOf(source);
    feeds.push(feed);
    if (resample) cerebro.resampledata(feed, { name, ...resample });
    else if (replay) cerebro.replaydata(feed, { name, ...replay });
    else cerebro.adddata(feed, { name });
  }
  for (const [method, ...args] of spec.broker ?? []) {
    if (method === 'set_filler') cerebro.broker.set_filler(new bt.fillers[args[0]](args[1]));
    else cerebro.broker[method](...args);
  }
  if (spec.sizer) cerebro.addsizer(bt.sizers[spec.sizer[0]], spec.sizer[1]);
  for (const [kind, period] of spec.signals ?? []) {
    cerebro.add_signal(bt[kind], (data) => data.close.sub(new bt.indicators.SMA(data, { period })));
  }
  cerebro.addstrategy(playerOf(spec.strategy ?? {}, seen));
  for (const [_name, [name, params]] of Object.entries<any>(spec.analyzers ?? {})) {
    cerebro.addanalyzer(bt.analyzers[name], { _name, ...decode(params, feeds) });
  }
  if (spec.record.includes('hooks')) {
    const Child = traced(class extends bt.Analyzer {}, 'child', seen.hooks);
    class Parent extends bt.Analyzer {
      child = this.addchild(Child);
    }
    cerebro.addanalyzer(traced(Parent, 'analyzer', seen.hooks));
  }
  const [strategy] = cerebro.run();
  const results = strategy.analyzers.getitems().map(([name, analyzer]) => [name, analyzer.get_analysis()]);
  return {
    ...seen,
    final: seen.account.at(-1),
    analyzers: JSON.parse(JSON.stringify(Object.fromEntries(results))),
  };
}
