// What the conformance cases, which mostly use the defaults, do not show.
import * as bt from 'cerebro-ts';
import {
  barsOf,
  closes,
  deviation,
  expectClose,
  mean,
  play,
  rolling,
  valuesFrom,
  valuesOf,
  walk,
} from './support.js';

const ind = bt.indicators;
const BARS = walk(120);
const CLOSES = BARS.map(({ close }) => close);

function ema(values: number[], period: number): number[] {
  const first = values.findIndex(Number.isFinite) + period - 1;
  let average = mean(values.slice(first - period + 1, first + 1));
  return values.map((value, i) =>
    i < first ? NaN : i === first ? average : (average += (2 * (value - average)) / (period + 1)),
  );
}

test('Bollinger bands use their movav for the deviation too', () => {
  const [mid, squares] = [
    ema(CLOSES, 9),
    ema(
      CLOSES.map((close) => close ** 2),
      9,
    ),
  ];
  expectClose(
    valuesOf(BARS, (data) => new ind.BBands(data, { period: 9, devfactor: 1.5, movav: ind.EMA }).lines.top),
    mid.map((average, i) => average + 1.5 * Math.sqrt(squares[i] - average ** 2)),
  );
});

test('a second input stands in for the mean of a deviation', () => {
  const { values } = play(closes([3, 4, 10]), (data) => ({
    standard: new ind.StdDev(data, data.mul(0), { period: 2 }),
    unsafe: new ind.StdDev(data, data.mul(9), { period: 2, safepow: false }),
    mean: new ind.MeanDev(data, data.mul(3), { period: 2 }),
  }));
  expect(values).toEqual({
    standard: [NaN, Math.sqrt(12.5), Math.sqrt(58)],
    unsafe: [NaN, NaN, NaN],
    mean: [NaN, 7, 14],
  });
});

test.each([0, 3, 50])(
  'ZeroLagIndicator with a gainlimit of %d picks what trying every gain picks',
  (gainlimit) => {
    const alpha = 2 / 9;
    let previous = NaN;
    const expected = ema(CLOSES, 8).map((average, i) => {
      if (Number.isNaN(previous)) return (previous = average);
      const tried = Array.from({ length: 2 * gainlimit + 1 }, (_, k) => (k - gainlimit) / 10).map(
        (gain) => alpha * (average + gain * (CLOSES[i] - previous)) + (1 - alpha) * previous,
      );
      return (previous = tried.reduce((best, next) =>
        Math.abs(CLOSES[i] - next) < Math.abs(CLOSES[i] - best) ? next : best,
      ));
    });
    expectClose(
      valuesOf(BARS, (data) => new ind.ZeroLagIndicator(data, { period: 8, gainlimit })),
      expected,
    );
  },
);

test('Hurst takes its own lags, and refuses too few', () => {
  const spread = (window: number[], lag: number): number =>
    deviation(window.slice(lag).map((value, i) => value - window[i]));
  expectClose(
    valuesOf(BARS, (data) => new ind.Hurst(data, { period: 30, lag_start: 4, lag_end: 6 })),
    rolling(CLOSES, 30, (window) => Math.log(spread(window, 5) / spread(window, 4)) / Math.log(5 / 4)),
  );
  expect(() => play(BARS, (data) => new ind.Hurst(data, { period: 7 }))).toThrow('needs at least two lags');
});

test('RSI without falls or moves', () => {
  const rsi = (params: object) =>
    valuesFrom([1, 1, 2, 1], (line) => new ind.RSI(line, { period: 1, ...params }));
  expect(rsi({})).toEqual([NaN, 50, 100, 0]);
  expect(rsi({ safediv: true, safehigh: 90, safelow: 40 })).toEqual([NaN, 40, 90, 0]);
});

test('a stochastic without a range', () => {
  const percK = (params: object) =>
    valuesOf(closes([1, 1, 2]), (data) => new ind.StochasticFast(data, { period: 2, ...params }));
  expect(percK({})).toEqual([NaN, NaN, 100]);
  expect(percK({ safediv: true, safezero: 0.5 })).toEqual([NaN, 50, 100]);
});

test('CCI does not divide rounding by rounding on flat prices', () => {
  expect(valuesOf(closes(Array(9).fill(0.1)), (data) => new ind.CCI(data, { period: 3 }))).toEqual(
    Array(9).fill(NaN),
  );
});

test('a pivot can count the open, or the close twice', () => {
  const bars = [{ ...barsOf([[16, 4, 10]])[0], open: 6, close: 13 }];
  const pivot = (params: object) => valuesOf(bars, (data) => new ind.PivotPoint(data, params))[0];
  expect([pivot({}), pivot({ open: true }), pivot({ close: true })]).toEqual([11, 9.75, 11.5]);
});

test("ParabolicSAR's period only hides its first values", () => {
  const [short, long] = [2, 10].map((period) => valuesOf(BARS, (data) => new ind.PSAR(data, { period })));
  expect(long).toEqual(short.map((stop, i) => (i < 9 ? NaN : stop)));
});

test('a touch is no cross, and the side before it counts', () => {
  const cross = valuesFrom([0, 1, 0, 1, 0, 0, -1, NaN, 1], (line) => new ind.CrossOver(line, 0));
  expect(cross).toEqual([NaN, 0, 0, 0, 0, 0, -1, NaN, 1]);
});

test("Ichimoku's chikou_span never shows the future", () => {
  const chikou = (data: bt.Line): bt.Line => new ind.Ichimoku(data, { chikou: 2 }).lines.chikou_span;
  const bars = closes([1, 2, 3, 4]);
  expect(valuesOf(bars, (data) => chikou(data).add(0))).toEqual([NaN, NaN, NaN, NaN]);
  expect(valuesOf(bars, (data) => chikou(data).delay(2))).toEqual([NaN, NaN, 3, 4]);
});

describe('an indicator as an input', () => {
  const firstNext = (build: (macd: bt.indicators.MACD) => bt.Line) =>
    play(BARS, (data) => build(new ind.MACD(data))).firstNext;

  test('starts when all its lines have, and one of its lines when that has', () => {
    expect(firstNext((macd) => new ind.SMA(macd, { period: 20 }))).toBe(34 + 19);
    expect(firstNext((macd) => new ind.SMA(macd.lines.macd, { period: 20 }))).toBe(26 + 19);
  });

  test('can be read further back for a change', () => {
    expect(firstNext((macd) => new ind.Momentum(macd, { period: 12 }))).toBe(26 + 12);
    expect(firstNext((macd) => new ind.RSI(macd))).toBe(34 + 13);
  });

  test('has prices if it is HeikinAshi, and otherwise says that it has none', () => {
    const { values } = play(BARS, (data) => {
      const candles = new ind.HeikinAshi(data);
      return { high: candles.lines.ha_high, top: new ind.Donchian(candles, { period: 1 }).lines.top };
    });
    expect(values.top).toEqual(values.high);
    expect(() => firstNext((macd) => new ind.ATR(macd))).toThrow(
      'AverageTrueRange needs the high of its input',
    );
  });
});
