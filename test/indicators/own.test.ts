// Indicators as users write them.
import * as bt from 'cerebro-ts';
import { closes, feed, finished, intraday, play, record, reshape, valuesOf, walk } from './support.js';

const { SMA, Momentum } = bt.indicators;
const SQUARES = closes([1, 4, 9, 16, 25, 36]);

class Stretch extends bt.Indicator<typeof Stretch> {
  static params = { period: 2 };

  mean = new SMA(this.data, { period: this.p.period });
  lines = { stretch: this.data.sub(this.mean), mean: this.mean };
}

class Change extends bt.Indicator<typeof Change> {
  static params = { period: 1 };

  lines = { change: this.line(this.p.period + 1) };

  next(): void {
    this.lines.change.set(this.data.get(0) - this.data.get(-this.p.period));
  }
}

class Total extends bt.Indicator {
  lines = { total: this.line() };

  nextstart(): void {
    this.lines.total.set(this.data.get(0));
  }

  next(): void {
    this.lines.total.set(this.get(-1) + this.data.get(0));
  }
}

class Nested extends bt.Indicator {
  change = new Change(this.data);
  mean = new SMA(new Change(this.change), { period: 2 });
  own = this.line();
  lines = { own: this.own, signal: new SMA(this.own, { period: 2 }) };

  next(): void {
    this.own.set(this.change.get(0) + this.mean.get(0));
  }
}

test('composed from others', () => {
  const { values, firstNext } = play(closes([2, 4, 12, 2]), (data) => new Stretch(data, { period: 3 }).lines);
  expect(values).toEqual({ stretch: [NaN, NaN, 6, -4], mean: [NaN, NaN, 6, 6] });
  expect(firstNext).toBe(3);
});

test('with a next(), which waits for its inputs and its own period', () => {
  const { values, firstNext } = play(
    SQUARES,
    (data) => new Change(new SMA(data, { period: 2 }), { period: 2 }),
  );
  expect(values.value).toEqual([NaN, NaN, NaN, 10, 14, 18]);
  expect(firstNext).toBe(4);
});

test('nested, each part computed before what reads it', () => {
  const { values, firstNext } = play(SQUARES, (data) => new Nested(data).lines);
  expect(values).toEqual({ own: [NaN, NaN, NaN, 9, 11, 13], signal: [NaN, NaN, NaN, NaN, 10, 12] });
  expect(firstNext).toBe(5);
});

test('as the input of a built-in, and as its movav', () => {
  expect(valuesOf(SQUARES, (data) => new SMA(new Change(data), { period: 2 }))).toEqual([
    NaN,
    NaN,
    4,
    6,
    8,
    10,
  ]);
  const macd = { period_me1: 2, period_me2: 1, period_signal: 1, movav: Change };
  expect(valuesOf(SQUARES, (data) => new bt.indicators.MACD(data, macd))).toEqual([NaN, NaN, 3, 5, 7, 9]);
});

test('reading another line of its input, which is computed first', () => {
  class Mixed extends bt.Indicator {
    lines = { close: this.data.add(0), change: new Change(this.data) };
  }
  class Reader extends bt.Indicator {
    lines = { copy: this.line() };

    next(): void {
      this.lines.copy.set(this.data.lines.change.get(0));
    }
  }
  expect(valuesOf(SQUARES, (data) => new Reader(new Mixed(data)))).toEqual([NaN, 3, 5, 7, 9, 11]);
});

test('reading an earlier indicator that it keeps in a field', () => {
  const build = (data: bt.Line): bt.Line => {
    const change = new Change(data);
    class Reader extends bt.Indicator {
      change = change;
      lines = { copy: this.line() };

      next(): void {
        this.lines.copy.set(this.change.get(0));
      }
    }
    return new Reader(data);
  };
  expect(valuesOf(SQUARES, build)).toEqual([NaN, 3, 5, 7, 9, 11]);
});

test("extending a built-in, whose checks leave the subclass's own params alone", () => {
  class Quick extends SMA {
    static params = { period: 2, fast: 0.5 };
  }
  expect(valuesOf(closes([1, 3]), (data) => new Quick(data))).toEqual([NaN, 2]);
  expect(() => play(SQUARES, (data) => new Quick(data, { period: 0 }))).toThrow('The param period of Quick');
});

test('under replay', () => {
  const build = (data: bt.Line) => ({
    total: new Total(data),
    stretch: new Stretch(data),
    ...new Nested(data).lines,
  });
  const bars = intraday(12).slice(0, -1);
  const { values } = reshape('resampledata', bars, build);
  expect(Object.values(values).every((line) => Number.isFinite(line.at(-1)))).toBe(true);
  expect(finished(reshape('replaydata', bars, build))).toEqual(values);
});

test('on a slower feed, it runs once for each of its bars', () => {
  const days = feed(walk(40));
  const cerebro = new bt.Cerebro().adddata(days);
  cerebro.resampledata(days, { timeframe: bt.TimeFrame.Weeks, name: 'weeks' });
  const { values } = record(cerebro, (_, weeks) => ({
    change: new Change(weeks),
    momentum: new Momentum(weeks, { period: 1 }),
    total: new Total(weeks),
    accum: new bt.indicators.Accum(weeks),
  }));
  expect(values.change.filter(Number.isFinite).length).toBeGreaterThan(20);
  expect(values.change).toEqual(values.momentum);
  expect(values.total).toEqual(values.accum);
});

test('on a second feed, a part that is given no input is refused rather than put on the first', () => {
  class Vague extends bt.Indicator {
    lines = { mean: new SMA({ period: 2 }) };
  }
  const both = (): bt.Cerebro => new bt.Cerebro().adddata(feed(SQUARES)).adddata(feed(SQUARES));
  expect(record(both(), (first) => new Vague(first)).values.value[1]).toBe(2.5);
  expect(() => record(both(), (_, second) => new Vague(second))).toThrow('It is not clear what');
});

describe('slips are loud', () => {
  const running = (next: (self: Subject) => void) => () =>
    play(SQUARES, (data) => new Subject(data, { next }));

  class Subject extends bt.Indicator<typeof Subject> {
    static params = { next: (() => {}) as (self: any) => void };

    mean = new SMA(this.data, { period: 2 });
    own = this.line();
    lines = { own: this.own, signal: new SMA(this.own, { period: 2 }) };

    next(): void {
      this.p.next(this);
    }
  }

  test.each<[string, (self: Subject) => unknown, string | RegExp]>([
    [
      'reading the feed ahead',
      (self) => self.data.get(1),
      /Subject failed in next\(\) on bar 2 .*read ahead/,
    ],
    ['reading a preloaded part ahead', (self) => self.mean.get(1), 'read ahead'],
    ['reading a window ahead', (self) => self.data.window(2, 1), 'read ahead'],
    [
      'reading what is computed from its own line',
      (self) => self.lines.signal.get(0),
      'computed after next()',
    ],
    [
      'setting a line in place of a number',
      (self) => self.own.set(self.mean as never),
      'set() takes a number',
    ],
    ['a misspelt param', (self) => Reflect.get(self.p, 'nxet'), 'Did you mean "next"'],
    ['making an indicator in next()', (self) => new SMA(self.data), 'made once'],
  ])('%s', (_, next, message) => {
    expect(running(next)).toThrow(message);
  });

  test('no lines, no next() or an async one', () => {
    class Empty extends bt.Indicator {
      lines = {};
    }
    class Idle extends bt.Indicator {
      lines = { value: this.line() };
    }
    class Waiting extends Idle {
      async next(): Promise<void> {}
    }
    expect(() => play(SQUARES, (data) => new Empty(data))).toThrow('Empty has no lines');
    expect(() => play(SQUARES, (data) => new Idle(data))).toThrow('has no next()');
    expect(() => play(SQUARES, (data) => new Waiting(data))).toThrow('must be synchronous');
  });
});
