import * as bt from 'cerebro-ts';
import { deflatedSharpe, judgeOverfitting, overfittingProbability } from '../../src/optimize/overfitting.js';
import { summariseReturns } from '../../src/optimize/return-summary.js';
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
    expect(verdicts.filter(({ deflated_sharpe }) => deflated_sharpe! >= 0.95).length).toBeLessThan(4);
  });

  test('is low with a planted edge', async () => {
    for (let seed = 1; seed <= 3; seed++) {
      const { runs, overfitting } = await sweepOnNoise(seed, true);
      expect(runs[0].params.trial).toBe(0);
      expect(overfitting.pbo).toBeLessThan(0.05);
    }
  });
});

test('a figure that cannot be had is null, with the reason', () => {
  const next = noise(3);
  const moving = summaryOf(Array.from({ length: 50 }, next));
  const flat = summaryOf(Array(50).fill(0));
  expect(judgeOverfitting([moving, moving], 50)).toMatchObject({
    pbo: null,
    deflated_sharpe: expect.any(Number),
  });
  expect(judgeOverfitting([moving], 50).summary[1]).toContain('two or more runs that differ');
  expect(judgeOverfitting([flat, moving], 50).summary[0]).toContain('never moved');
  expect(judgeOverfitting([moving, flat], 10)).toMatchObject({ pbo: null, deflated_sharpe: null });
});
