// Each accumulator against its textbook formula, worked out afresh from the whole list.
import { statistics } from 'cerebro-ts';
import fc from 'fast-check';
import { near } from '../analyzers/support.js';

const { Distribution, Drawdowns, Moments, Outcomes, Regression, Variability } = statistics;
const sum = (list: number[]) => list.reduce((a, b) => a + b, 0);
const mean = (list: number[]) => sum(list) / list.length;
const central = (list: number[], power: number) => mean(list.map((each) => (each - mean(list)) ** power));
const percent = fc.integer({ min: -9, max: 9 }).map((each) => each / 100);
const returns = fc.array(percent, { minLength: 2, maxLength: 70 }).filter((list) => new Set(list).size > 1);
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 60 });

/** Gives each value as a wrong one, reads, and then corrects it. */
function revised<T extends statistics.Accumulator>(sink: T, list: number[], read: (sink: T) => unknown): T {
  for (const value of list) {
    sink.add(0.05 - value);
    read(sink);
    sink.revise(value);
  }
  return sink;
}

test('Moments', () => {
  holds(
    fc.property(returns, (list) => {
      const moments = revised(new Moments(), list, () => 0);
      const variance = central(list, 2);
      expect([moments.mean, moments.variance, 10 + moments.skew, 10 + moments.excess_kurtosis]).toEqual(
        near([
          mean(list),
          variance,
          10 + central(list, 3) / variance ** 1.5,
          7 + central(list, 4) / variance ** 2,
        ]),
      );
    }),
  );
});

test('Distribution, however it was read along the way', () => {
  holds(
    fc.property(returns, percent, fc.constantFrom(0.5, 0.9, 0.95), (list, target, confidence) => {
      const figures = (each: statistics.Distribution, level = target) =>
        [
          each.downside_deviation(level) ** 2,
          each.omega(level),
          each.value_at_risk(confidence),
          each.conditional_value_at_risk(confidence),
          each.tail_ratio,
        ].map(statistics.finite_or_null);
      const sorted = list.toSorted((a, b) => a - b);
      const worst = sorted.slice(0, Math.ceil((list.length * Math.round(100 - 100 * confidence)) / 100));
      const percentile = (share: number) => {
        const place = (share * (list.length - 1)) / 100;
        const [under, over] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
        return +(under + (over - under) * (place % 1)).toFixed(14);
      };
      const shortfalls = list.map((each) => Math.max(0, target - each));
      const want = [
        mean(shortfalls.map((each) => each ** 2)),
        sum(list.map((each) => Math.max(0, each - target))) / sum(shortfalls),
        -worst.at(-1)!,
        -mean(worst),
        Math.abs(percentile(95) / percentile(5)),
      ];
      const watched = revised(new Distribution(), list, (each) => figures(each, each.mean));
      expect(figures(watched)).toEqual(near(want.map(statistics.finite_or_null)));
      expect(figures(new Distribution(list))).toEqual(figures(watched));
    }),
  );
});

test('Outcomes', () => {
  const outcomes = revised(new Outcomes(), [30, -10, 0, 15, -20], () => 0);
  expect(outcomes.totals).toEqual({
    count: 5,
    positive: 2,
    negative: 2,
    gains: 45,
    losses: 30,
    best: 30,
    worst: -20,
  });
  expect([outcomes.mean, outcomes.win_rate, outcomes.profit_factor, outcomes.kelly]).toEqual(
    near([3, 0.6, 1.5, 0.6 - 0.4 / (15 / 15)]),
  );
  expect(revised(new Outcomes(), [1, 2], () => 0).kelly).toBeNaN();
});

test('Regression', () => {
  const regression = new Regression();
  for (const b of [0.01, -0.02, 0.04]) regression.add(0.003 - 2 * b, b);
  expect([regression.beta, regression.correlation, regression.alpha(0.001)]).toEqual(near([-2, -1, 0]));
});

test('Drawdowns', () => {
  const falls = new Drawdowns(100, 2);
  for (const value of [90, 90, 100, 200, 180, 200, 100]) falls.add(value);
  expect(falls.deepest).toEqual([
    { depth: 0.5, peak: 5, trough: 6, end: 7 },
    { depth: 0.1, peak: -1, trough: 0, end: 2 },
  ]);
  expect([falls.max, falls.average, falls.ulcer_index]).toEqual(near([0.5, 0.7 / 3, 0.2]));
});

test("Variability's estimate keeps up with a rate that changes on every span", () => {
  const spans = new Variability();
  let total = 0;
  for (let n = 1; n <= 400; n++) {
    const change = 0.01 + 0.2 * Math.sin(n / 7);
    total += change;
    spans.add(Math.exp(change));
    const more = n % 2 ? 1.01 : undefined;
    expect(spans.estimate(total / n, more) / spans.exact(total / n, more)).toBeCloseTo(1, 9);
  }
});

test('a cent is a change on a billion, and rounding is none', () => {
  expect([statistics.simple_return(0.1 + 0.2, 0.3), statistics.drawdown(0.1 + 0.2, 0.3)]).toEqual([0, 0]);
  expect(statistics.drawdown(1e9, 1e9 - 0.01) * 1e11).toBeCloseTo(1, 4);
});

test('Drawdowns catches up with a series as if it had been given each value', () => {
  const series = Float64Array.from({ length: 3000 }, (_, i) => 100 + i / 100 + 7 * Math.sin(i / 90));
  const figures = ({ count, depth, deepest, average, ulcer_index }: InstanceType<typeof Drawdowns>) => [
    count,
    depth,
    deepest,
    average,
    ulcer_index,
  ];
  const [singly, whole] = [new Drawdowns(101, 9), new Drawdowns(101, 9)];
  for (const value of series) singly.add(value);
  whole.catch_up(series.subarray(0, 700)).catch_up(series);
  expect(singly.deepest.length).toBeGreaterThan(4);
  expect(figures(whole)).toEqual(figures(singly));
});
