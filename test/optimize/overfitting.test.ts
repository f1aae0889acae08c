import * as bt from 'cerebro-ts';
import { deflatedSharpe, overfittingProbability } from '../../src/optimize/overfitting.js';
import { summariseReturns } from '../../src/optimize/return-summary.js';
import { judgeOverfitting } from '../../src/optimize/verdict.js';
import { resamples } from '../../src/statistics/bootstrap.js';
import { AAPL, daily } from '../support.js';

/** Seeded normal numbers. */
function noise(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const uniform = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const moment = (values: number[], power: number, centre = average(values)) =>
  average(values.map((value) => (value - centre) ** power));
const sharpeOf = (returns: number[]) => average(returns) / Math.sqrt(moment(returns, 2));
const summaryOf = (returns: number[]) => summariseReturns(Float64Array.from(returns));

describe('the verdict', () => {
  const data = () => new bt.feeds.CSVData({ dataname: AAPL, fromdate: '2017-05-31' });
  class Local extends bt.strategies.SmaCross {}

  test.each([1, 7])('is the reality check done the long way, with seed %i', async (seed) => {
    const { runs, overfitting } = await bt.optimize({
      strategy: Local,
      data: data(),
      params: { fast: [3, 5, 10], slow: [20, 60, 500] },
      analyzers: { daily: 'TimeReturn' },
      seed,
    });
    const { close } = data().load().bars.columns;
    const held = Array.from(close, (price, i) => (i > 0 ? price / close[i - 1] - 1 : 0));
    const heldMean = average(held);
    const series = runs
      .map((run) => Object.values<number>(run.analyzers.daily as any))
      .filter((returns) => returns.some((each) => each !== 0))
      .map((returns) => {
        const beta = average(returns.map((each, i) => each * (held[i] - heldMean))) / moment(held, 2);
        return returns.map((each, i) => each - beta * held[i]);
      });
    const luck = series.map((x) => {
      const [centre, spread] = [average(x), Math.sqrt(moment(x, 2))];
      return Array.from(resamples(x, seed), (sample) => (average([...sample]) - centre) / spread);
    });
    const winner = sharpeOf(series[0]);
    const asLucky = luck[0].filter((_, i) => luck.some((each) => each[i] >= winner)).length;
    expect([series.length, luck[0].length, asLucky > 50 && asLucky < 950]).toEqual([6, 999, true]);
    expect(overfitting.p_value).toBe((1 + asLucky) / 1000);
    expect(overfitting.verdict).toBe(
      'After 9 trials, and beyond what holding gave, a winner this good comes by luck ' +
        `${((1 + asLucky) / 10).toFixed(0)} % of the time.`,
    );
  });

  test('does not take a rising market for skill, as the deflated Sharpe ratio does', async () => {
    const verdicts = [];
    for (let seed = 1; seed <= 10; seed++) {
      const [next, closes] = [noise(seed), [100]];
      while (closes.length < 400) closes.push(closes.at(-1)! * (1.003 + next() / 100));
      const params = { fast: [5, 10], slow: [40, 50], target: 0.5 };
      verdicts.push(
        (await bt.optimize({ strategy: Long, data: daily(closes), params, analyzers: {} })).overfitting,
      );
    }
    expect(verdicts.filter(({ deflated_sharpe }) => deflated_sharpe! >= 0.95).length).toBeGreaterThan(7);
    expect(verdicts.filter(({ p_value }) => p_value! <= 0.05).length).toBeLessThan(3);
  });

  class Long extends Local {
    next() {
      this.order_target_percent({ target: this.fast > this.slow ? this.p.target : 0 });
    }
  }

  test("stands beside the winner's figures and those of holding", async () => {
    const { runs, performance, benchmark } = await bt.optimize({
      strategy: Local,
      data: data(),
      params: { fast: [3, 5, 10] },
      analyzers: { performance: 'Performance' },
    });
    const { close } = data().load().bars.columns;
    expect(performance).toEqual(runs[0].analyzers.performance);
    expect(benchmark!.strategy_return).toBeCloseTo(runs[0].end_value! / 10_000 - 1, 12);
    expect(benchmark!.benchmark_return).toBeCloseTo(close.at(-1)! / close[0] - 1, 12);
  });
});

describe('the deflated Sharpe ratio', () => {
  const winner = { sharpe: 2.5 / Math.sqrt(250), count: 1250, skew: -3, kurtosis: 10 };

  test("gives the values of Bailey and López de Prado's example", () => {
    expect(deflatedSharpe(winner, 100, 0.5 / 250)).toBeCloseTo(0.9004, 4);
    expect(deflatedSharpe(winner, 46, 0.5 / 250)).toBeCloseTo(0.9505, 4);
  });

  test("comes from the sweep's own trials, with the winner chosen by the goal", async () => {
    const { runs, overfitting } = await bt.optimize({
      strategy: class extends bt.strategies.SmaCross {},
      data: new bt.feeds.CSVData({ dataname: AAPL, fromdate: '2017-05-31' }),
      params: { fast: [0, 5, 10, 20], slow: [30, 60] },
      analyzers: { daily: 'TimeReturn', drawdown: 'DrawDown' },
      minimize: 'drawdown.max.drawdown',
    });
    const series = runs
      .filter((run) => !run.error)
      .map((run) => Object.values<number>(run.analyzers.daily as any));
    const [best] = series;
    const estimate = {
      sharpe: sharpeOf(best),
      count: 240,
      skew: moment(best, 3) / moment(best, 2) ** 1.5,
      kurtosis: moment(best, 4) / moment(best, 2) ** 2,
    };
    expect([overfitting.trials, best.length]).toEqual([6, 240]);
    const variance = (moment(series.map(sharpeOf), 2) * 6) / 5;
    expect(overfitting.deflated_sharpe).toBeCloseTo(deflatedSharpe(estimate, 6, variance), 10);
    expect(overfitting.pbo).toBeCloseTo(byDefinition(series), 12);
  });

  test('does not take deposits for returns', async () => {
    class Saver extends bt.Strategy {
      next() {
        if (this.data.length % 2 === 0) this.broker.add_cash(100);
      }
    }
    const { overfitting, runs } = await bt.optimize({ strategy: Saver, data: daily(Array(60).fill(10)) });
    expect(runs[0].end_value).toBeGreaterThan(12_000);
    expect(overfitting.deflated_sharpe).toBeNull();
  });
});

/** Cross-validation on whole return series, with ranks and logits. */
function byDefinition(series: number[][]): number {
  const size = series[0].length / 12;
  const logits = [];
  for (let mask = 0; mask < 4096; mask++) {
    if ([...mask.toString(2)].filter((bit) => bit === '1').length !== 6) continue;
    const on = (side: number) =>
      series.map((returns) =>
        sharpeOf(returns.filter((_, t) => ((mask >> Math.floor(t / size)) & 1) === side)),
      );
    const [training, test] = [on(1), on(0)];
    const chosen = test[training.indexOf(Math.max(...training))];
    const rank = test.filter((sharpe) => sharpe <= chosen).length / (series.length + 1);
    logits.push(Math.log(rank / (1 - rank)));
  }
  return logits.filter((logit) => logit <= 0).length / logits.length;
}

describe('the probability of backtest overfitting', () => {
  test('from block sums is what whole series give', () => {
    const next = noise(1);
    const series = Array.from({ length: 10 }, (_, i) =>
      Array.from({ length: 48 }, () => (next() * (1 + i)) / 100),
    );
    expect(overfittingProbability(series.map(summaryOf))).toBeCloseTo(byDefinition(series), 12);
  });

  /** Trial 0 knows the next move if `edge` is set. The others toss a coin each day. */
  async function sweepOnNoise(seed: number, edge: boolean) {
    const next = noise(seed);
    const closes = [100];
    while (closes.length < (edge ? 120 : 48)) closes.push(closes.at(-1)! * (1 + next() / 100));
    class Tosser extends bt.Strategy<typeof Tosser> {
      static params = { trial: 0 };
      coin = noise(1000 * seed + this.p.trial);
      next() {
        const knows = edge && this.p.trial === 0 && this.data.length % 3 > 0;
        const up = knows ? closes[this.data.length] > this.data.get(0) : this.coin() > 0;
        this.order_target_size({ target: up ? 10 : -10 });
      }
    }
    const bars = closes.map((close, i) => {
      const open = closes[i - 1] ?? close;
      return [open, Math.max(open, close), Math.min(open, close), close];
    });
    return bt.optimize({ strategy: Tosser, data: daily(bars), params: { trial: '0..9' }, analyzers: {} });
  }

  test('is about one half on noise, where the deflated Sharpe ratio rarely finds skill', async () => {
    const verdicts = [];
    for (let seed = 1; seed <= 60; seed++) verdicts.push((await sweepOnNoise(seed, false)).overfitting);
    // One sweep's figure has a deviation of about 0.22, so the mean of 60 has one of 0.03.
    expect(Math.abs(average(verdicts.map(({ pbo }) => pbo!)) - 0.5)).toBeLessThan(0.09);
    expect(verdicts.filter(({ p_value }) => p_value! <= 0.05).length).toBeLessThan(8);
    expect(verdicts.filter(({ deflated_sharpe }) => deflated_sharpe! >= 0.95).length).toBeLessThan(4);
  });

  test('is low with a planted edge', async () => {
    for (let seed = 1; seed <= 3; seed++) {
      const { runs, overfitting } = await sweepOnNoise(seed, true);
      expect(runs[0].params.trial).toBe(0);
      expect(overfitting.pbo).toBeLessThan(0.05);
      expect(overfitting.p_value).toBeLessThan(0.05);
    }
  });
});

test('a figure that cannot be had is null, with the reason', () => {
  const next = noise(3);
  const moving = { returns: summaryOf(Array.from({ length: 50 }, next)), excess: 0.1 };
  const flat = { returns: summaryOf(Array(50).fill(0)), excess: null };
  const judge = (trials: (typeof moving | typeof flat)[], steps = 50) =>
    judgeOverfitting(trials, steps, new Float64Array(999));
  expect(judge([moving, moving])).toMatchObject({
    p_value: 0.001,
    pbo: null,
    deflated_sharpe: expect.any(Number),
  });
  expect(judge([moving]).summary).toEqual([
    expect.stringContaining('0.1 % of the time'),
    expect.stringContaining('two or more runs that differ'),
  ]);
  expect(judge([flat, moving])).toMatchObject({
    p_value: null,
    deflated_sharpe: null,
    verdict: expect.stringContaining('never moved'),
  });
  expect(judge([{ ...moving, excess: null }]).verdict).toContain('just what holding gave');
  expect(judge([moving, flat], 10)).toMatchObject({ p_value: null, pbo: null, deflated_sharpe: null });
});
