import * as bt from 'cerebro-ts';
import { daily, play, timed } from '../support.js';

const watch = (Class, params = {}, feed = daily([1, 2, 3])) =>
  play(feed, { 1: (s) => s.buy() }, (c) => c.addanalyzer(Class, { _name: 'it', ...params })).analyzers.it;

test('create_analysis runs after the fields, so neither overwrites the other', () => {
  class Counter extends bt.Analyzer<typeof Counter> {
    static params = { step: 1 };
    first = this.p.step * this.strategy.datas.length;
    create_analysis() {
      this.rets = { count: this.first };
    }
    next() {
      (this.rets.count as number) += this.p.step;
    }
  }
  expect(watch(Counter, { step: 10 }).get_analysis()).toEqual({ count: 40 });
});

test('names default to the class in lower case, repeats are numbered, and the collection iterates', () => {
  class Probe extends bt.Analyzer {}
  const { analyzers } = play(daily([1]), {}, (c) =>
    c.addanalyzer(Probe).addanalyzer(Probe).addanalyzer(Probe).addanalyzer(Probe, { _name: 'mine' }),
  );
  expect(Object.keys(analyzers)).toEqual(['probe', 'probe1', 'probe2', 'mine']);
  expect([...analyzers][3]).toBe(analyzers['mine']);
  expect(() => analyzers.getbyname('mien')).toThrow(/Did you mean "mine"/);
});

test.each([
  'start',
  'next',
  'notify_order',
  'notify_trade',
  'notify_cashvalue',
  'notify_fund',
  'on_dt_over',
  'stop',
])('an error in %s names the analyzer, the hook and the bar', (hook) => {
  const cause = new RangeError('boom');
  class Faulty extends bt.TimeFrameAnalyzerBase {
    [hook]() {
      if (hook === 'start' || this.data.length >= 2) throw cause;
    }
  }
  const when =
    { start: 'before the first bar', stop: 'on bar 3 (2024-01-03)' }[hook] ?? 'on bar 2 (2024-01-02)';
  expect(() => watch(Faulty)).toThrow(
    expect.objectContaining({ message: `The analyzer "it" failed in ${hook}() ${when}: boom`, cause }),
  );
});

test('a child added in start is started too, and gets each hook before its parent', () => {
  const log: string[] = [];
  class Child extends bt.Analyzer {
    start = () => void log.push('child start');
    next = () => void log.push('child');
  }
  class Parent extends bt.Analyzer {
    start = () => void this.addchild(Child);
    next = () => void log.push('parent');
  }
  watch(Parent, {}, daily([1]));
  expect(log).toEqual(['child start', 'child', 'parent']);
});

test.each([
  [
    { timeframe: 'Minutes', compression: 60 },
    ['2024-01-31T09:59:00', '2024-01-31T10:59:00', '2024-02-01T00:59:00'],
  ],
  [{ timeframe: 'Days' }, ['2024-01-31', '2024-02-01']],
  [{ timeframe: 'Weeks' }, ['2024-02-04']],
  [{ timeframe: 'Months' }, ['2024-01-31', '2024-02-29']],
  [{ timeframe: 'Years' }, ['2024-12-31']],
])('on_dt_over with %j', (params, keys) => {
  class Keys extends bt.TimeFrameAnalyzerBase<typeof Keys, string[]> {
    rets: string[] = [];
    on_dt_over() {
      this.rets.push(this.dtkey);
    }
  }
  const feed = timed({
    '2024-01-31T09:58': 1,
    '2024-01-31T09:59': 1,
    '2024-01-31T10:00': 1,
    '2024-02-01T00:00': 1,
  });
  expect(watch(Keys, params, feed).get_analysis()).toEqual(keys);
});

test('misplaced and misspelt period hooks are refused', () => {
  expect(() =>
    watch(
      class extends bt.TimeFrameAnalyzerBase {
        onDtOver() {}
      },
    ),
  ).toThrow(/Rename it to on_dt_over/);
  expect(() =>
    watch(
      class extends bt.Analyzer {
        on_dt_over() {}
      },
    ),
  ).toThrow(/Extend TimeFrameAnalyzerBase/);
});

test('print and pprint show the result', () => {
  class Nested extends bt.Analyzer {
    rets = { total: 2, max: { len: 3 } };
  }
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  const analyzer = watch(Nested);
  analyzer.print();
  analyzer.pprint();
  expect(log.mock.calls.flat()).toEqual([
    'Nested:\n  total: 2\n  max:\n    len: 3',
    '{ total: 2, max: { len: 3 } }',
  ]);
  log.mockRestore();
});

test('a child made with "new" is refused, since it would never get a hook', () => {
  class Parent extends bt.Analyzer {
    child = new bt.analyzers.TradeAnalyzer();
  }
  expect(() => watch(Parent)).toThrow(/without "new", to .*addchild/);
});
