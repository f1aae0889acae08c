// Reads each analyzer on every bar, and prints the CPU time for 4N bars over that for N: 4 is linear, 16 quadratic.
// Usage: node read-every-bar.js [N]
import * as bt from 'cerebro-ts';
import { median } from './measure.js';

const N = Number(process.argv[2] ?? 10_000);
const DAY = 86_400_000;

function feedOf(count) {
  const bars = Array.from({ length: count }, (_, i) => {
    const close = Math.round(10_000 + 900 * Math.sin(i / 7) + 2000 * Math.sin(i / 311)) / 100;
    return { datetime: new Date(i * DAY), open: close, high: close + 1, low: close - 1, close };
  });
  return new bt.feeds.ArrayData({ dataname: bars });
}

class Reader extends bt.Strategy {
  next() {
    this.analyzers.it.get_analysis();
    if (this.data.length % 20 === 0) this.order_target_size({ target: this.position.size > 0 ? 0 : 10 });
  }
}

function millisecondsFor(Class, feed) {
  const daily = 'timeframe' in (Class.params ?? {}) ? { timeframe: 'Days' } : {};
  const cerebro = new bt.Cerebro({ quiet: true }).adddata(feed).addstrategy(Reader);
  cerebro.addanalyzer(Class, { _name: 'it', ...daily });
  const before = process.cpuUsage();
  cerebro.run();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const feeds = [feedOf(N), feedOf(4 * N)];
const rows = {};
for (const Class of new Set(Object.values(bt.analyzers))) {
  millisecondsFor(Class, feeds[1]);
  const [short, long] = feeds.map((feed) => median([0, 1, 2].map(() => millisecondsFor(Class, feed))));
  rows[Class.name] = {
    'N, ms': Math.round(short),
    '4N, ms': Math.round(long),
    ratio: +(long / short).toFixed(1),
  };
}
console.log(`Each analyzer read on every one of N = ${N} daily bars`);
console.table(rows);
