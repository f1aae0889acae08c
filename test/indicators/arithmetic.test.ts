import * as bt from 'cerebro-ts';
import { day } from '../support.js';
import { closes, feed, play, record, valuesFrom } from './support.js';

const { And, Or, If, Max, Min } = bt;
const { SMA } = bt.indicators;

test.each<[string, (line: bt.Line) => bt.Line, number[]]>([
  ['add', (x) => x.add(2), [0, 2, 6, NaN]],
  ['sub', (x) => x.sub(x.mul(3)), [4, 0, -8, NaN]],
  ['div', (x) => x.add(8).div(x), [-3, NaN, 3, NaN]],
  ['abs', (x) => x.abs(), [2, 0, 4, NaN]],
  ['gt', (x) => x.gt(0), [0, 0, 1, NaN]],
  ['ge', (x) => x.ge(0), [0, 1, 1, NaN]],
  ['lt', (x) => x.lt(0), [1, 0, 0, NaN]],
  ['le', (x) => x.le(0), [1, 1, 0, NaN]],
  ['eq', (x) => x.eq(0), [0, 1, 0, NaN]],
  ['ne', (x) => x.ne(0), [1, 0, 1, NaN]],
  ['delay', (x) => x.delay(), [NaN, -2, 0, 4]],
  ['delay with a minus sign', (x) => x.delay(-2), [NaN, NaN, -2, 0]],
  ['And', (x) => new And(x, 1, x.lt(4)), [1, 0, 0, NaN]],
  ['Or', (x) => new Or(0, x.gt(0), x), [1, 0, 1, NaN]],
  ['If', (x) => new If(x, x.mul(2), 7), [-4, 7, 8, NaN]],
  ['If with NaN on the other branch', (x) => new If(x.eq(0), 7, x.div(x)), [1, 7, 1, NaN]],
  ['Max', (x) => new Max(1, 0, x), [1, 1, 4, NaN]],
  ['Min', (x) => new Min(x, 3, x.add(1)), [-2, 0, 3, NaN]],
])('%s', (_, build, expected) => {
  expect(valuesFrom([-2, 0, 4, NaN], build)).toEqual(expected);
});

test.each<[(data: bt.Line) => bt.Line, string]>([
  [(data) => data.add(undefined as never), 'declare it above'],
  [(data) => data.add('1' as never), 'Expected a feed, a line, an indicator or a number'],
  [(data) => data.add(feed(closes([1, 2]))), 'not in the run'],
  [(data) => data.delay(1.5), 'whole number'],
  [(data) => new If(Number(data > data), 1, 0), 'as in fast.gt(slow)'],
  [(data) => new Max(data), 'Max takes 2 inputs or more, but was given 1.'],
  [() => new Max(1, 2), 'At least one input'],
])('a slip is refused: %#', (build, message) => {
  expect(() => play(closes([1, 2]), build)).toThrow(message);
});

describe.each([true, false])('across feeds, runonce %s', (runonce) => {
  const onDays = (days: number[], scale: number): bt.DataFeed =>
    feed(
      closes(days.map((offset) => scale * (offset + 1))).map((bar, i) => ({
        ...bar,
        datetime: day(days[i]),
      })),
    );

  test("a line keeps its first feed's pace, and reads the other's latest bar", () => {
    const cerebro = new bt.Cerebro({ runonce })
      .adddata(onDays([0, 1, 2, 4, 5], 1))
      .adddata(onDays([1, 3, 4], 100));
    const { values, firstNext } = record(cerebro, (a, b) => ({
      sum: a.add(b),
      mean: new SMA(a.add(b), { period: 2 }),
    }));
    expect(values).toEqual({
      sum: [NaN, 202, 203, 203, 505, 506],
      mean: [NaN, NaN, 202.5, 202.5, 354, 505.5],
    });
    expect(firstNext).toBe(3);
  });

  const withWeeks = (how: 'resampledata' | 'replaydata'): bt.Cerebro => {
    const days = onDays([0, 1, 7, 8, 14, 15], 1);
    const cerebro = new bt.Cerebro({ runonce }).adddata(days);
    cerebro[how](days, { timeframe: bt.TimeFrame.Weeks, name: 'weeks' });
    return cerebro;
  };

  test('a slower line is read at the faster pace, and never before its bar is complete', () => {
    const { values, firstNext } = record(withWeeks('resampledata'), (days, weeks) => ({
      gap: weeks.sub(days),
      mean: new Max(new SMA(weeks, { period: 2 }), days.mul(0)),
    }));
    expect(values).toEqual({ gap: [NaN, NaN, -6, -7, -6, -7], mean: [NaN, NaN, NaN, NaN, 5.5, 5.5] });
    expect(firstNext).toBe(5);
  });

  test('a replayed line is read as it grows', () => {
    const { values } = record(withWeeks('replaydata'), (days, weeks) =>
      new SMA(weeks, { period: 2 }).sub(days),
    );
    expect(values.value).toEqual([NaN, NaN, -3, -3.5, -3, -3.5]);
  });
});
