// Times the load and the run of the headline workload apart. The run includes the averages and five analyzers.
// Usage: node phases.js FILE
import * as bt from 'cerebro-ts';

class SmaCross extends bt.Strategy {
  cross = new bt.ind.CrossOver(
    new bt.ind.SMA(this.data, { period: 10 }),
    new bt.ind.SMA(this.data, { period: 30 }),
  );

  next() {
    if (this.position.size === 0) {
      if (this.cross.get(0) > 0) this.buy({ size: 10 });
    } else if (this.cross.get(0) < 0) this.close();
  }
}

const start = performance.now();
const feed = new bt.feeds.CSVData({ dataname: process.argv[2] });
// Asking for the timeframe reads the file.
const { timeframe } = feed;
const loaded = performance.now();

const cerebro = new bt.Cerebro().adddata(feed).addstrategy(SmaCross);
cerebro.broker.setcash(1_000_000);
cerebro.broker.setcommission({ commission: 0.001 });
cerebro.addanalyzer(bt.analyzers.SharpeRatio, { timeframe: bt.TimeFrame.Days });
for (const name of ['DrawDown', 'TradeAnalyzer', 'SQN', 'Returns']) cerebro.addanalyzer(bt.analyzers[name]);
const [{ analyzers }] = cerebro.run();
const trades = [...analyzers].map((analyzer) => analyzer.get_analysis())[2].total.closed;
console.log(
  JSON.stringify({ timeframe, trades, load_ms: loaded - start, run_ms: performance.now() - loaded }),
);
