import { scratchFolder } from '../support.js';
import { makeProject, typeErrors } from './project.js';

const STRATEGY = `
import { Strategy, indicators, type Trade } from 'cerebro-ts';

export default class SmaCross extends Strategy<typeof SmaCross> {
  static params = { fast: 10, slow: 30 };

  fast = new indicators.SMA(this.data, { period: this.p.fast });
  slow = new indicators.SMA(this.data, { period: this.p.slow });
  cross = new indicators.CrossOver(this.fast, this.slow);

  next(): void {
    if (this.cross.get(0) > 0) this.order_target_percent({ target: 0.95 });
    else if (this.cross.get(0) < 0) this.close();
  }

  notify_trade(trade: Trade): void {
    if (trade.isclosed) console.log(this.data.datetime.date(0), trade.pnlcomm);
  }
}`;

const UNCHAINED = `
import * as bt from 'cerebro-ts';
import SmaCross from './strategy.js';

const cerebro = new bt.Cerebro();
cerebro.adddata(new bt.feeds.CSVData({ dataname: 'aapl.csv' }));
cerebro.addstrategy(SmaCross, { fast: 5 });
cerebro.broker.setcash(100_000);
cerebro.broker.setcommission({ commission: 0.001 });
cerebro.addanalyzer(bt.analyzers.SharpeRatio, { _name: 'sharpe', timeframe: bt.TimeFrame.Days });
const [strat] = cerebro.run();
strat.analyzers.sharpe.get_analysis();
for (const analyzer of strat.analyzers) analyzer.print();

export class HoldTime extends bt.Analyzer {
  private bars = 0;
  private trades = 0;

  notify_trade(trade: bt.Trade): void {
    if (!trade.isclosed) return;
    this.bars += trade.barlen;
    this.trades += 1;
  }

  stop(): void {
    this.rets.avg_hold_bars = this.trades ? this.bars / this.trades : 0;
  }
}`;

/** Each line after a `@ts-expect-error` must fail to compile, and nothing else. */
const EXACT = `
import * as bt from 'cerebro-ts';
import SmaCross from './strategy.js';
import { HoldTime } from './unchained.js';

const cerebro = new bt.Cerebro()
  .addstrategy(SmaCross)
  .addanalyzer(bt.analyzers.SharpeRatio, { _name: 'sharpe' })
  .addanalyzer(HoldTime, { _name: 'hold' });
const [strat] = cerebro.run();
export const ratio: number | null = strat.analyzers.sharpe.get_analysis().sharperatio;
export const own: [number, number, unknown] = [strat.p.fast, strat.cross.get(0), strat.analyzers['hold'].rets.x];
export const loose: bt.Cerebro = new bt.Cerebro();
// @ts-expect-error
strat.analyzers.shrape;
// @ts-expect-error
strat.analyzers.sharpe.get_analysis().sharpe;
// @ts-expect-error
strat.p.fats;
// @ts-expect-error
cerebro.addstrategy(SmaCross, { fats: 5 });
// @ts-expect-error
cerebro.addstrategy(SmaCross, { fast: '5' });
// @ts-expect-error
cerebro.addstrategy(class extends bt.Strategy {}, { fast: 5 });
// @ts-expect-error
cerebro.addanalyzer(bt.analyzers.SharpeRatio, { _name: 'x', anualize: true });
// @ts-expect-error
cerebro.addanalyzer(HoldTime, { period: 1 });
// @ts-expect-error
cerebro.addanalyzer(SmaCross);
// @ts-expect-error
cerebro.addsizer(bt.sizers.FixedSize, { steak: 1 });
// @ts-expect-error
cerebro.broker.setcommission({ comission: 0.1 });
// @ts-expect-error
strat.buy({ exectype: 'limit' });
// @ts-expect-error
strat.data.close[0];

const [unnamed] = new bt.Cerebro().addanalyzer(bt.analyzers.SQN).addanalyzer(bt.analyzers.DrawDown, { _name: 'dd' }).run();
export const mixed: [unknown, number] = [unnamed.analyzers.sqn.get_analysis(), unnamed.analyzers.dd.get_analysis().max.len];

const [[swept]] = new bt.Cerebro().optstrategy(SmaCross, { fast: [5, 10], slow: 30 }).run();
export const fast: number = swept.p.fast;

class Child extends SmaCross {
  static params = { ...SmaCross.params, extra: 1 };
  get p() {
    return super.p as typeof Child.params;
  }
  extra: number = this.p.extra;
  order: bt.Order | null = null;

  next(): void {
    if (this.fast > this.slow && this.data.close > this.slow) this.order = this.buy();
  }
  notify_order(order: bt.Order): void {
    if ([order.Completed, order.Margin].includes(order.status) && order.exectype === bt.Order.Limit) this.order = null;
  }
}
cerebro.addstrategy(Child, { extra: 2, fast: 3 }).add_signal(bt.SIGNAL_LONG, bt.ind.Momentum, { period: 3 });

class Periodic extends bt.TimeFrameAnalyzerBase<typeof Periodic> {
  static params = { scale: 1 };
  on_dt_over(): void {
    this.rets[this.dtkey] = this.p.scale * this.compression;
  }
}
cerebro.addanalyzer(Periodic, { scale: 2, timeframe: bt.TimeFrame.Months });
`;

/** What people write when they port a strategy from Python. */
const PORTED = `
import * as bt from 'cerebro-ts';

declare module 'cerebro-ts' {
  interface OrderInfo {
    stop: number;
  }
}

class Ported extends bt.Strategy<typeof Ported> {
  static params = { exectype: bt.Order.Limit, trail: null, symbols: [], movav: bt.ind.SMA, other: bt.ind.MovAv.Simple };

  average = new this.p.movav(this.data, { period: 10, plotabove: true });
  bands = new bt.ind.BollingerBands(this.data, { movav: this.p.other });

  next(): void {
    for (const name of this.p.symbols) this.close({ data: name });
    const price = this.p.trail ? this.data.close.get(0) * (1 - this.p.trail) : null;
    this.buy({ exectype: this.p.exectype, price, trailpercent: this.p.trail, info: { stop: 1, why: 'dip' } });
    this.buy_bracket({ price: null, stopprice: 1, limitprice: 2 });
    for (const [data, position] of this.positions) console.log(data.name, position.size, bt.num2date(data.datetime.get(0)).year);
  }

  notify_order(order: bt.Order): void {
    if (order.info.why === 'dip' && order.executed.price > order.info.stop) order.info.seen = true;
    console.log(order.info.x, order.Status[order.status], order.p.size, bt.num2date(order.executed.dt));
  }
}

class Total extends bt.Analyzer {
  rets = { total: 0 };

  notify_trade(): void {
    this.rets.total += 1;
  }
}

const cerebro = new bt.Cerebro();
cerebro.setbroker(new bt.brokers.BackBroker({ cash: 1 }));
cerebro.addstrategy(Ported, { exectype: bt.Order.Stop, trail: 0.02, symbols: ['a'], movav: bt.ind.EMA, other: bt.ind.HMA });
cerebro.optstrategy(Ported, { trail: [0.01, 0.02], movav: [bt.ind.SMA, bt.ind.EMA] });
cerebro.addanalyzer(bt.analyzers.DrawDown, { _name: 'down' });
cerebro.addanalyzer(Total);
const [strat] = cerebro.run();
export const deepest: number = strat.analyzers.getbyclass(bt.analyzers.DrawDown).get_analysis().max.drawdown;
export const total: number = strat.analyzers.getbyclass(Total).rets.total;
cerebro.plot({ style: 'candlestick', volume: false });
// @ts-expect-error
cerebro.addstrategy(Ported, { exectype: 'limit' });
// @ts-expect-error
cerebro.addstrategy(Ported, { movav: 10 });
`;

const folder = scratchFolder();

test('ordinary programs compile under strict, and misspelt names do not', () => {
  const files = {
    'strategy.ts': STRATEGY,
    'unchained.ts': UNCHAINED,
    'exact.ts': EXACT,
    'ported.ts': PORTED,
  };
  makeProject(folder(), files);
  expect(typeErrors(folder(), Object.keys(files))).toEqual([]);
}, 180_000);
