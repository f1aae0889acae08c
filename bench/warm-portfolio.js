// Times the portfolio's load and run in one process, after a first pass has paid for start-up and compilation.
// Usage: node warm-portfolio.js FOLDER
import * as bt from 'cerebro-ts';
import { median } from './measure.js';

class Rebalance extends bt.Strategy {
  monthly = this.add_timer({ when: bt.timer.SESSION_START, monthdays: [1] });

  notify_timer() {
    for (const data of this.datas) this.order_target_percent({ data, target: 0.9 / this.datas.length });
  }
}

function secondsFor(feeds) {
  const start = performance.now();
  const cerebro = new bt.Cerebro().addstrategy(Rebalance);
  for (let i = 0; i < feeds; i++)
    cerebro.adddata(new bt.feeds.CSVData({ dataname: `${process.argv[2]}/${i}.csv` }));
  cerebro.broker.setcash(feeds * 100_000);
  cerebro.broker.setcommission({ commission: 0.001 });
  cerebro.run();
  return (performance.now() - start) / 1000;
}

secondsFor(500);
console.log(
  JSON.stringify({ share: median(Array.from({ length: 5 }, () => secondsFor(50) / secondsFor(500))) }),
);
