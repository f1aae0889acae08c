// How many runs a guided search takes to reach the best 1 % of a grid, against random sampling.
// Usage: node bench/guided-search.js [figure]
import * as bt from '../dist/index.js';
import { here, median } from './measure.js';

const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);
const GRIDS = {
  SmaCross: { fast: '2..101', slow: '20..218:2' },
  RsiReversion: { period: '2..26', entry: '11..49:2', exit: '50..88:2' },
  DonchianBreakout: { period: '5..125:5', stop_atr: '0.5..10:0.5', target_atr: '1..20' },
};
/** A search that has not arrived after so many runs counts as never arriving. */
const MOST_RUNS = 80;
const maximize = process.argv[2] ?? 'end_value';
const data = new bt.feeds.CSVData({ dataname: here('../data/aapl.csv') });

/** The params of each run of a guided search in turn. A class runs on this thread, and in order. */
async function guidedOrder(strategy, params, seed) {
  const order = [];
  class Logged extends bt.strategies[strategy] {
    start() {
      order.push(JSON.stringify(this.p));
    }
  }
  await bt.optimize({
    strategy: Logged,
    data,
    params,
    maximize,
    analyzers: {},
    search: 'guided',
    samples: MOST_RUNS,
    seed,
  });
  return order;
}

/** The number of random draws without replacement that reach one of `good` in `size` half of the time. */
function randomMedian(good, size) {
  let draws = 0;
  for (let missed = 1; missed > 0.5; draws++) missed *= 1 - good / (size - draws);
  return draws;
}

const rows = {};
for (const [strategy, params] of Object.entries(GRIDS)) {
  const { runs } = await bt.optimize({ strategy, data, params, maximize, analyzers: {} });
  const cut = runs[Math.floor(runs.length / 100) - 1].score;
  const best = new Set(
    runs.flatMap((run) => (run.score !== null && run.score >= cut ? JSON.stringify(run.params) : [])),
  );
  const needed = [];
  for (const seed of SEEDS)
    needed.push(
      (await guidedOrder(strategy, params, seed)).findIndex((each) => best.has(each)) + 1 || Infinity,
    );
  // Of an even count, the median is between the two in the middle.
  const guided = (median(needed) - median(needed.map((count) => -count))) / 2;
  const random = randomMedian(best.size, runs.length);
  rows[strategy] = {
    grid: runs.length,
    guided,
    random,
    ratio: +(guided / random).toFixed(2),
    worst: Math.max(...needed),
  };
}
console.log(
  `\nRuns to reach the best 1 % by ${maximize}: the median over ${SEEDS.length} seeds, and the exact one of random draws`,
);
console.table(rows);
