// The indicators that have no conformance case, against small worked examples and plain loops.
import * as bt from 'cerebro-ts';
import {
  barsOf,
  closes,
  deviation,
  expectClose,
  feed,
  mean,
  play,
  record,
  rolling,
  sum,
  type TestBar,
  valuesFrom,
  valuesOf,
  walk,
} from './support.js';

const ind = bt.indicators;

// High, low, close, volume. Typical prices: 10, 12, 11, 11, 14. True ranges: –, 3, 4, 2, 5.
const FIVE = barsOf([
  [11, 9, 10, 100],
  [13, 11, 12, 200],
  [13, 9, 11, 300],
  [12, 10, 11, 400],
  [16, 11, 15, 500],
]);

test('OBV', () => {
  expect(valuesOf(FIVE, (data) => new ind.OBV(data))).toEqual([0, 200, -100, -100, 400]);
});

test('MFI', () => {
  // Flows: 2400 in, 3300 out, none, 7000 in.
  expectClose(
    valuesOf(FIVE, (data) => new ind.MFI(data, { period: 3 })),
    [NaN, NaN, NaN, (100 * 2400) / 5700, (100 * 7000) / 10_300],
  );
});

test('MFI sees no move between typical prices that differ only by rounding', () => {
  const bars = barsOf([
    [0.3, 0.1, 0.2],
    [0.2, 0.2, 0.2],
    [0.3, 0.1, 0.2],
  ]);
  expect(0.3 + 0.1 + 0.2).not.toBe(0.6);
  expect(valuesOf(bars, (data) => new ind.MFI(data, { period: 1 }))).toEqual([NaN, NaN, NaN]);
});

test('Donchian', () => {
  expect(play(FIVE, (data) => new ind.Donchian(data, { period: 2 }).lines).values).toEqual({
    mid: [NaN, 11, 11, 11, 13],
    top: [NaN, 13, 13, 13, 16],
    bot: [NaN, 9, 9, 9, 10],
  });
});

test('Keltner', () => {
  // EMA(3): 11, 11, 13. ATR(2): 3.5, 2.75, 3.875.
  expect(play(FIVE, (data) => new ind.Keltner(data, { period: 3, period_atr: 2 }).lines).values).toEqual({
    mid: [NaN, NaN, 11, 11, 13],
    top: [NaN, NaN, 18, 16.5, 20.75],
    bot: [NaN, NaN, 4, 5.5, 5.25],
  });
});

test('SuperTrend', () => {
  // Midpoints: –, 12, 11, 11, 13.5, 14.5, 9. True ranges: –, 3, 4, 2, 5, 1, 7.
  // The upper band starts afresh at 15.5 after the close above it, and then cannot widen to 16.
  const bars = barsOf([...FIVE.map(({ high, low, close }) => [high, low, close]), [15, 14, 15], [10, 8, 8]]);
  expect(play(bars, (data) => new ind.SuperTrend(data, { period: 1, multiplier: 1 }).lines).values).toEqual({
    supertrend: [NaN, 15, 15, 13, 9, 13.5, 15.5],
    direction: [NaN, -1, -1, -1, 1, 1, -1],
  });
});

describe('VWAP', () => {
  const vwap = (times: string[], options: object = {}, bars: TestBar[] = FIVE): number[] => {
    const timed = bars.map((bar, i) => ({ ...bar, datetime: `2021-03-${times[i]}` }));
    return record(new bt.Cerebro().adddata(feed(timed, options)), (data) => new ind.VWAP(data)).values.value;
  };
  const TWO_THEN_THREE = [10, 3400 / 300, 11, 11, 14_700 / 1200];

  test('starts afresh each day', () => {
    expectClose(vwap(['01T10:00', '01T11:00', '02T10:00', '02T11:00', '02T12:00']), TWO_THEN_THREE);
  });

  test("counts days in the feed's zone", () => {
    const times = ['01T23:00Z', '02T00:00Z', '02T23:00Z', '03T00:00Z', '03T01:00Z'];
    expectClose(vwap(times, { tz: 'America/New_York' }), TWO_THEN_THREE);
  });

  test('carries an overnight session past midnight', () => {
    const times = ['01T23:00', '02T00:00', '02T23:00', '03T00:00', '03T01:00'];
    expectClose(vwap(times, { sessionstart: '18:00', sessionend: '17:00' }), TWO_THEN_THREE);
  });

  test('keeps a bar that opened before midnight in its day', () => {
    const times = ['01T22:00', '01T23:00', '02T00:00', '02T01:00', '02T02:00'];
    expectClose(vwap(times, { stamp: 'open' }), TWO_THEN_THREE);
  });

  test('is NaN until the session has volume', () => {
    const bars = [{ ...FIVE[0], volume: 0 }, FIVE[1]];
    expect(vwap(['01T10:00', '01T11:00'], {}, bars)).toEqual([NaN, 12]);
  });
});

test('Envelope and Oscillator', () => {
  const { values } = play(closes([10, 30, 50]), (data) => {
    const sma = new ind.SMA(data, { period: 2 });
    const envelope = new ind.Envelope(sma, { perc: 50 });
    return { ...envelope.lines, alone: new ind.Oscillator(sma), pair: new ind.Oscillator(sma, data) };
  });
  expect(values).toEqual({
    src: [NaN, 20, 40],
    top: [NaN, 30, 60],
    bot: [NaN, 10, 20],
    alone: [NaN, 10, 10],
    pair: [NaN, -10, -10],
  });
  expect(() => play(FIVE, (data) => new ind.Oscillator(data))).toThrow(
    'Oscillator takes an indicator, or two',
  );
});

test("ZeroLagIndicator's Envelope and Oscillator", () => {
  const params = { period: 5, gainlimit: 20 };
  const { values } = play(walk(40), (data) => ({
    close: data,
    average: new ind.ZeroLagIndicator(data, params),
    top: new ind.ZeroLagIndicatorEnvelope(data, { ...params, perc: 10 }).lines.top,
    oscillator: new ind.ZeroLagIndicatorOscillator(data, params).lines.ec,
  }));
  expectClose(
    values.top,
    values.average.map((average) => average * 1.1),
  );
  expectClose(
    values.oscillator,
    values.average.map((average, i) => values.close[i] - average),
  );
});

test('ApplyN', () => {
  const func = ([oldest, , newest]: number[]): number => newest / oldest;
  expect(valuesOf(closes([1, 2, 4, 10]), (data) => new ind.ApplyN(data, { period: 3, func }))).toEqual([
    NaN,
    NaN,
    4,
    5,
  ]);
  expect(() => play(FIVE, (data) => new ind.ApplyN(data, { func: (() => {}) as never }))).toThrow(
    'gave a bad result',
  );
});

test('ExponentialSmoothing', () => {
  const smooth = (alpha?: number) =>
    valuesFrom([2, 4, 6, 12], (line) => new ind.ExponentialSmoothing(line, { period: 3, alpha }));
  expect(smooth(0.25)).toEqual([NaN, NaN, 4, 6]);
  expect(smooth()).toEqual([NaN, NaN, 4, 8]);
  expect(() => smooth(1.5)).toThrow('The param alpha of ExponentialSmoothing');
});

test('WeightedAverage', () => {
  const weigh = (weights: number[]) =>
    valuesFrom([2, 4, 6], (line) => new ind.WeightedAverage(line, { period: 2, coef: 0.5, weights }));
  expect(weigh([1, 10])).toEqual([NaN, 21, 32]);
  expect(() => weigh([1])).toThrow('The param weights of WeightedAverage must hold 2 numbers, but holds 1.');
});

describe('the rolling regression', () => {
  test('finds an exact line, and no slope on a flat one', () => {
    const { values } = play(
      closes([1, 2, 4, 4, 4]),
      (data) => new ind.OLS_Slope_InterceptN(data.mul(3).add(5), data, { period: 2 }).lines,
    );
    expect(values).toEqual({ slope: [NaN, 3, 3, NaN, NaN], intercept: [NaN, 5, 5, NaN, NaN] });
  });

  test('of one feed on another equals the least-squares formulas', () => {
    const [ys, xs] = [walk(200, 1), walk(200, 2)];
    const pairs = ys.map(({ close }, i) => ({ y: close, x: xs[i].close }));
    const centre = (window: typeof pairs, key: 'x' | 'y'): number => mean(window.map((pair) => pair[key]));
    const slope = rolling(pairs, 12, (window) => {
      const [mx, my] = [centre(window, 'x'), centre(window, 'y')];
      return sum(window.map(({ x, y }) => (x - mx) * (y - my))) / sum(window.map(({ x }) => (x - mx) ** 2));
    });
    const [mx, my] = (['x', 'y'] as const).map((key) => rolling(pairs, 12, (window) => centre(window, key)));
    const intercept = slope.map((b, i) => my[i] - b * mx[i]);
    const spread = pairs.map(({ x, y }, i) => y - slope[i] * x - intercept[i]);
    const zscore = rolling(spread, 12, (window) => (window[11] - mean(window)) / deviation(window));

    const cerebro = new bt.Cerebro().adddata(feed(ys)).adddata(feed(xs));
    const { values, firstNext } = record(
      cerebro,
      (y, x) => new ind.OLS_TransformationN(y, x, { period: 12 }).lines,
    );
    expect(firstNext).toBe(23);
    for (const [name, expected] of Object.entries({ slope, intercept, spread, zscore }))
      expectClose(values[name], expected);
  });
});
