import * as bt from 'cerebro-ts';
import { daily, day } from '../support.js';

/** Whether a run warns with a code, where its strategy makes what `make` gives. */
function warns(
  code: string,
  feeds: bt.DataFeed[],
  make: (s: bt.Strategy) => unknown,
  setUp?: (c: bt.Cerebro) => unknown,
): boolean {
  class Making extends bt.Strategy {
    made = make(this);
  }
  const [market, backtrader] = (['market', 'backtrader'] as const).map((rules) => {
    const cerebro = new bt.Cerebro({ rules }).addstrategy(Making);
    for (const feed of feeds) cerebro.adddata(feed);
    setUp?.(cerebro);
    return cerebro.run()[0].notices.some((notice) => notice.code === code && notice.level === 'warning');
  });
  expect(market).toBe(backtrader);
  return market;
}

const average = (data: bt.DataFeed): bt.Line => new bt.ind.SMA(data, { period: 2 });

describe('split-indicator', () => {
  const split = (date = day(9)): bt.DataFeed =>
    daily([...Array(9).fill(100), ...Array(7).fill(50)], { splits: [{ date, ratio: 2 }] });
  const plain = (): bt.DataFeed => daily(Array(16).fill(100), { dividends: [{ date: day(3), amount: 1 }] });
  const given = warns.bind(null, 'split-indicator');

  test('is given for an indicator that looks back on the feed, or on longer bars made from it', () => {
    expect(given([split()], (s) => average(s.data))).toBe(true);
    expect(given([plain(), split()], (s) => s.data1.delay(1))).toBe(true);
    for (const how of ['resampledata', 'replaydata'] as const)
      expect(
        given(
          [],
          (s) => average(s.data),
          (c) => c[how](split(), { timeframe: 'Weeks' }),
        ),
      ).toBe(true);
  });

  test('is not given for one bar, another feed, or a split outside the bars', () => {
    expect(given([split()], (s) => s.data.high.sub(s.data.low))).toBe(false);
    expect(given([plain(), split()], (s) => average(s.data))).toBe(false);
    for (const date of [day(0), day(30)]) expect(given([split(date)], (s) => average(s.data))).toBe(false);
  });
});

describe('never-a-number', () => {
  class Peak extends bt.Indicator {
    lines = { peak: this.line() };
    next() {
      this.lines.peak.set(Math.max(this.lines.peak.get(-1), this.data.get(0)));
    }
  }
  class Started extends Peak {
    nextstart() {
      this.lines.peak.set(this.data.get(0));
    }
  }
  const given = warns.bind(null, 'never-a-number', [daily([1, 2, 3])]);

  test("is given for the user's indicator that has no value", () => {
    expect(given((s) => new Peak(s.data))).toBe(true);
  });

  test('is not given for one with a value, one that never got warm, or a built-in', () => {
    expect(given((s) => new Started(s.data))).toBe(false);
    expect(given((s) => new Peak(new bt.ind.SMA(s.data, { period: 9 })))).toBe(false);
    expect(given((s) => average(s.data).div(0))).toBe(false);
  });
});
