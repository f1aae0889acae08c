// Runs wherever the package does, and gives its results as text.
import * as bt from 'cerebro-ts';

const NEED_MORE = /^(Apply|Reduce|MovingAverageBase|WeightedAverage|Oscillator$|Find)/;

class Everything extends bt.Strategy {
  static name = 'Everything';

  cross = new bt.indicators.CrossOver(new bt.indicators.EMA(), new bt.indicators.SMA());
  all = [...new Set(Object.values(bt.indicators))]
    .filter((Class) => Class.prototype instanceof bt.Indicator && !NEED_MORE.test(Class.name))
    .map((Class) => new Class(...this.inputsFor(Class)));

  inputsFor({ inputs = 1 }) {
    const lines = [this.data, this.data.open, this.data.low];
    return Array.from({ length: [inputs].flat()[0] }, (_, i) => lines[i % lines.length]);
  }

  next() {
    const price = this.data.close.get(0);
    if (this.cross.get(0) > 0)
      this.buy_bracket({ size: 20, price, stopprice: price * 0.95, limitprice: price * 1.1 });
    else if (this.cross.get(0) < 0) this.order_target_percent({ target: -0.2 });
  }
}

export function results(text) {
  const cerebro = new bt.Cerebro({ quiet: true }).addstrategy(Everything);
  cerebro.adddata(new bt.feeds.CSVData({ text, name: 'aapl', tz: 'America/New_York' }));
  cerebro.broker.setcommission({ commission: 0.001 });
  cerebro.broker.set_slippage_perc(0.0005);
  for (const Class of new Set(Object.values(bt.analyzers))) cerebro.addanalyzer(Class);
  const [strategy] = cerebro.run();

  const rows = [100, 101, 99.5].map((close, i) => ({ datetime: `2024-01-0${i + 2}`, close }));
  const small = new bt.Cerebro({ quiet: true }).adddata(new bt.feeds.ArrayData({ dataname: rows }));
  const indicators = strategy.all.map(({ constructor, lines }) => [
    constructor.name,
    Object.values(lines).map((line) => line.window(200)),
  ]);
  return JSON.stringify({
    run: bt.run_result(strategy),
    indicators: Object.fromEntries(indicators),
    time: strategy.data.datetime.datetime(0).toISO(),
    small: bt.run_result(small.addstrategy(bt.strategies.BuyAndHold).run()[0]).end_value,
  });
}
