// The runs of a sweep share their costly lines, and must not be able to tell.
import * as bt from 'cerebro-ts';
import { daily } from '../support.js';

const { ind } = bt;
const wave = (phase: number) =>
  Array.from({ length: 80 }, (_, i) => 100 + 9 * Math.sin(i / 3 + phase) + i / 7);

class Many extends bt.Strategy<typeof Many> {
  static params = { period: 5, feed: 0, alpha: 0.2 };
  readonly #data = this.datas[this.p.feed];
  readonly #p = { period: this.p.period };
  all = [
    ...[
      ind.SMA,
      ind.SumN,
      ind.EMA,
      ind.SMMA,
      ind.WMA,
      ind.HMA,
      ind.Highest,
      ind.Lowest,
      ind.StdDev,
      ind.RSI,
      ind.DEMA,
    ].flatMap((Class) =>
      [this.#data, this.#data.close.mul(this.p.alpha), new ind.SMA(this.#data, { period: 3 })].map(
        (line) => new Class(line, this.#p),
      ),
    ),
    new ind.ExponentialSmoothing(this.#data, { ...this.#p, alpha: this.p.alpha }),
    new ind.WeightedAverage(this.#data, { period: 2, weights: [this.p.alpha, 1], coef: this.p.period }),
    new ind.Stochastic(this.#data, this.#p),
  ];
  seen: number[] = [];

  prenext() {
    this.next();
  }

  next() {
    this.seen.push(...this.all.map((line) => line.get(0)));
  }
}

const cerebro = () =>
  new bt.Cerebro({ quiet: true, optreturn: false })
    .adddata(daily(wave(0)))
    .adddata(daily(wave(1)), { name: 'other' });

test('each run of a sweep reads what it would alone', () => {
  const runs = cerebro()
    .optstrategy(Many, { period: [4, 9, 4], feed: [0, 1], alpha: [0.2, 0.5] })
    .run() as Many[][];
  expect(runs).toHaveLength(12);
  for (const [{ p, seen }] of runs)
    expect(seen.join()).toBe(
      cerebro()
        .addstrategy(Many, { ...p })
        .run()[0]
        .seen.join(),
    );
});

test('a line of the prices is computed once', () => {
  const runs = cerebro()
    .optstrategy(Many, { alpha: [0.2, 0.5] })
    .run() as Many[][];
  const valuesOf = (line: object) =>
    Reflect.get(
      line,
      Object.getOwnPropertySymbols(bt.Indicator.prototype).find((key) => key.description === 'series')!,
    ).values;
  const [first, second] = runs.map(([{ all }]) => all.slice(0, 3).map(valuesOf));
  expect(first.map((values, i) => values === second[i])).toEqual([true, false, true]);
});
