// Serve this folder with: npx vite
/* global document, requestAnimationFrame */
import * as bt from 'cerebro-ts';
import { drawChart } from './chart.js';

class SmaCross extends bt.Strategy {
  // Messages use it, and a minifier renames the class.
  static name = 'SmaCross';
  static params = { fast: 10, slow: 30 };

  fast = new bt.indicators.SMA(this.data, { period: this.p.fast });
  slow = new bt.indicators.SMA(this.data, { period: this.p.slow });
  cross = new bt.indicators.CrossOver(this.fast, this.slow);

  next() {
    if (this.cross.get(0) > 0) this.rebalance({ [this.data.name]: 1 });
    else if (this.cross.get(0) < 0) this.close();
  }
}

const element = (id) => document.getElementById(id);
const percent = (fraction) => `${(100 * fraction).toFixed(2)} %`;

/** The feed reads its text once, and serves every run. */
let feed;
let waiting = false;

function backtest(params) {
  const cerebro = new bt.Cerebro({ quiet: true }).adddata(feed).addstrategy(SmaCross, params);
  cerebro.broker.setcash(100_000);
  cerebro.broker.setcommission({ commission: 0.001 });
  return cerebro.addanalyzer(bt.analyzers.DrawDown, { _name: 'drawdown' }).run()[0];
}

function show({ data, fast, slow, journal, analyzers, notices }) {
  const [closes, fasts, slows] = [data, fast, slow].map((line) => line.window(data.length));
  const held = closes.map((close) => (journal.start_value * close) / closes[0]);
  const dateAt = (bar) => data.datetime.date(bar + 1 - data.length);
  drawChart(element('prices'), { gray: closes, 'var(--fast)': fasts, 'var(--slow)': slows }, dateAt);
  drawChart(element('value'), { gray: held, 'var(--value)': journal.value }, dateAt);
  const gain = percent(journal.value.at(-1) / journal.start_value - 1);
  const fall = percent(analyzers.drawdown.get_analysis().max.drawdown / 100);
  element('status').textContent =
    `${data.name}: return ${gain}, maximum drawdown ${fall}, ${journal.closed_trades.length} closed trades`;
  const warnings = notices.filter(({ level }) => level === 'warning');
  element('warnings').replaceChildren(
    ...warnings.map(({ message }) => Object.assign(document.createElement('li'), { textContent: message })),
  );
  element('result').hidden = false;
}

function update() {
  waiting = false;
  const params = { fast: element('fast').valueAsNumber, slow: element('slow').valueAsNumber };
  for (const [name, value] of Object.entries(params)) element(`${name}-shown`).value = value;
  try {
    if (feed) show(backtest(params));
  } catch (error) {
    element('status').textContent = error.message;
    element('result').hidden = true;
  }
}

async function open(file) {
  if (!file) return;
  feed = new bt.feeds.CSVData({ text: await file.text(), name: file.name });
  update();
}

element('file').addEventListener('change', ({ target }) => open(target.files[0]));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
// A slider may move many times between two frames.
document.querySelector('.sliders').addEventListener('input', () => {
  if (!waiting) requestAnimationFrame(update);
  waiting = true;
});
update();
