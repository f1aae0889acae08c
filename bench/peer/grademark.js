// The headline workload on grademark. Its averages are computed beforehand, outside the timed run.
// Usage: node grademark.js FILE
import { readFileSync } from 'node:fs';
import dataForge from 'data-forge';
import grademark from 'grademark';

const start = performance.now();
const lines = readFileSync(process.argv[2], 'utf8').trim().split('\n').slice(1);
const bars = lines.map((line) => {
  const [time, open, high, low, close] = line.split(',');
  return { time: new Date(`${time}Z`), open: +open, high: +high, low: +low, close: +close, cross: 0 };
});
let [fast, slow, side] = [0, 0, 0];
bars.forEach((bar, i) => {
  fast += bar.close - (bars[i - 10]?.close ?? 0);
  slow += bar.close - (bars[i - 30]?.close ?? 0);
  const now = i < 29 ? 0 : Math.sign(fast / 10 - slow / 30);
  if (now * side < 0) bar.cross = now;
  side = now || side;
});
const frame = new dataForge.DataFrame(bars).bake();
const loaded = performance.now();

const trades = grademark.backtest(
  {
    entryRule: (enter, { bar }) => bar.cross > 0 && enter(),
    exitRule: (exit, { bar }) => bar.cross < 0 && exit(),
  },
  frame,
);
grademark.analyze(1_000_000, trades);
console.log(
  JSON.stringify({ trades: trades.length, load_ms: loaded - start, run_ms: performance.now() - loaded }),
);
