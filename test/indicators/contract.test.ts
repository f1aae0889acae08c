import * as bt from 'cerebro-ts';
import { ALL, closes, finished, intraday, make, play, reshape, walk } from './support.js';

const BARS = walk(300);
const INTRADAY = intraday(270);
const SHORTER = [1, 2, 9, 270].map((count) => BARS.slice(0, count));
const FLAT = [100.1, 0].map((price) => [price, closes(Array(300).fill(price))] as const);
const GAP = 280;
const WITH_GAP = walk(560).map((bar, i) => (i === GAP ? { ...bar, volume: 0 } : bar));

/** A feed's lines, NaN on bars without volume. */
class Traded extends bt.Indicator {
  traded = this.data.volume.ne(0);
  lines = Object.fromEntries(
    (['close', 'open', 'high', 'low', 'volume'] as const).map((name) => [
      name,
      this.data[name].div(this.traded),
    ]),
  );
}

describe.each(ALL)('%s', (name, Class) => {
  const build = (data: bt.Line): Record<string, bt.Line> => {
    const lines = Object.entries(make(Class, data).lines);
    return Object.fromEntries(lines.filter(([line]) => line !== 'chikou_span'));
  };

  test('has values from its minimum period on, and no sooner', () => {
    const { values, firstNext } = play(BARS, build);
    const starts = Object.values(values).map(
      (line) => line.findLastIndex((value) => !Number.isFinite(value)) + 2,
    );
    expect(firstNext).toBe(Math.max(...starts));
    Object.values(values).forEach((line, i) => expect(line.findIndex(Number.isFinite) + 1).toBe(starts[i]));
  });

  test('gives the same values preloaded, stepped and replayed', () => {
    expect(play(BARS, build, false)).toEqual(play(BARS, build));
    // The data ends inside a day, so the last value is that of an unfinished bar.
    const bars = INTRADAY.slice(0, -1);
    expect(finished(reshape('replaydata', bars, build))).toEqual(reshape('resampledata', bars, build).values);
  });

  test('keeps its earlier values when the data is cut short, however short', () => {
    const { values } = play(BARS, build);
    for (const bars of SHORTER) {
      const expected = Object.entries(values).map(([line, all]) => [line, all.slice(0, bars.length)]);
      expect(play(bars, build).values).toEqual(Object.fromEntries(expected));
    }
  });

  test.each(FLAT)('settles on flat prices of %d, and is never infinite', (_, bars) => {
    for (const line of Object.values(play(bars, build).values)) {
      expect(line.filter((value) => Math.abs(value) === Infinity)).toEqual([]);
      if (name === 'Accum') continue;
      const [before, last] = line.slice(-2).map((value) => value.toFixed(9));
      expect(last).toBe(before);
    }
  });

  test('gives NaN for a gap in its input, and recovers', () => {
    const { values } = play(WITH_GAP, (data) => build(new Traded(data)));
    expect(Object.values(values).some((line) => Number.isNaN(line[GAP]))).toBe(true);
    for (const line of Object.values(values)) expect(line.slice(-10).every(Number.isFinite)).toBe(true);
  });

  test('refuses bad params by name', () => {
    const attempt = (params: object) => () => play(SHORTER[0], (data) => make(Class, data, params));
    expect(attempt({ nonsense: 1 })).toThrow(`Unknown param of ${name}`);
    for (const [param, standard] of Object.entries(Class.params ?? {})) {
      const bad: unknown[] = ['text', {}];
      // What stands in for a division by zero may well be infinite.
      if (!name.startsWith('Div')) bad.push(Infinity);
      if (/period|^(fast|slow|lookback|r?p\d|rma\d)$/.test(param)) bad.push(0, -1, 2.5, null);
      if (typeof standard === 'function') bad.push(bt.indicators.RSI, bt.indicators.SMAEnvelope, Date, null);
      for (const value of bad) expect(attempt({ [param]: value })).toThrow(`The param ${param} of ${name} `);
    }
  });
});

test.each(ALL.filter(([, Class]) => Class.params?.period))(
  '%s refuses a period that is not named',
  (name, Class) => {
    const inputs = (data: bt.Line): bt.Line[] => (Class.inputs === 2 ? [data, data] : [data]);
    expect(() => play(BARS, (data) => new Class(...inputs(data), 10))).toThrow(
      new RegExp(`${name} takes .* as in { period: 10 }`),
    );
  },
);

test('the namespace holds only indicator classes, each under its own name too', () => {
  for (const [name, Class] of ALL) {
    expect(Class.prototype).toBeInstanceOf(bt.Indicator);
    expect(Reflect.get(bt.indicators, name)).toBe(Class);
  }
});

describe('lines that an indicator needs only on the way are reused', () => {
  test('every indicator has the same values beside all the others as stepped', () => {
    const build = (data: bt.Line) =>
      Object.fromEntries(
        ALL.flatMap(([name, Class]) =>
          Object.entries(make(Class, data).lines)
            .filter(([line]) => line !== 'chikou_span')
            .map(([line, values]) => [`${name}.${line}`, values]),
        ),
      );
    expect(play(BARS, build)).toEqual(play(BARS, build, false));
  });

  test("but not one that a user's own average was given", () => {
    const build = (data: bt.Line) => {
      const given: bt.Line[] = [];
      class Spy extends bt.Indicator<typeof Spy> {
        static params = { period: 1 };
        seen = given.push(this.data);
        lines = { mean: new bt.ind.SMA(this.data, this.p) };
      }
      const rsi = new bt.ind.RSI(data, { movav: Spy });
      return { rsi, later: new bt.ind.ADX(data), rises: given[0], falls: given[1] };
    };
    expect(play(BARS, build)).toEqual(play(BARS, build, false));
  });
});
