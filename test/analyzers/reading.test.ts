// Reading an analyzer during a run: what it gives, and what it costs.
import * as bt from 'cerebro-ts';
import { MOST_KEYS } from '../../src/analyzers/support/keyed.js';
import { Journal } from '../../src/components/journal.js';
import { Periods } from '../../src/components/periods.js';
import { Split } from '../../src/statistics/split.js';
import { barAt, day, type Script } from '../support.js';
import { analyze, ANALYZERS, near } from './support.js';

const price = (i: number) => Math.round(10_000 + 900 * Math.sin(i / 3) + 2 * i) / 100;
const feedOf = (count: number, time: (i: number) => string, options = {}) =>
  new bt.feeds.ArrayData({
    dataname: Array.from({ length: count }, (_, i) => barAt(time(i), price(i))),
    ...options,
  });

/** Every third day makes a number of periods a year that is not a usual one, and so does a day that is not over. */
const CALENDARS: Record<string, (count: number) => bt.DataFeed> = {
  'uneven days': (count) =>
    feedOf(count, (i) => day(3 * i + (i % 2)), { dividends: [{ date: day(30), amount: 1 }] }),
  hours: (count) => feedOf(count, (i) => `${day(Math.floor(i / 5))}T1${i % 5}:00`),
};

/** One trade stays open throughout, others come and go, and cash is paid in. */
function scriptOf(count: number, each: (strategy: bt.Strategy, step: number) => unknown): Script {
  const act = (step: number) => (strategy: bt.Strategy) => {
    each(strategy, step);
    if (step % 10 === 1) strategy.buy({ size: 0.01, tradeid: 1 });
    if (step % 4 === 0) strategy[step % 8 ? 'buy' : 'sell']({ size: 2 });
    if (step % 25 === 0) strategy.broker.add_cash(50);
  };
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [i + 1, act(i + 1)]));
}

/** The finest periods, and short windows. */
function paramsOf({ params = {} }): object {
  return {
    ...('timeframe' in params && { timeframe: null, compression: null }),
    ...('period' in params && { period: 5 }),
  };
}

/** Counts each entry that is read of the journal, and each value that goes through an accumulator. */
function workOf(run: () => unknown): number {
  let work = 0;
  const counted = (list: any): any =>
    new Proxy(list, {
      get(target, key) {
        const member = target[key];
        work += 1;
        if (typeof member !== 'function') return member;
        if (key === 'subarray') return (...range) => counted(target.subarray(...range));
        return (...args) => {
          const result = member.apply(target, args);
          work += key === 'at' ? 0 : key === 'slice' ? result.length : target.length;
          return result;
        };
      },
    });
  const undo: (() => unknown)[] = [];
  const watch = (
    owner: object,
    names: string,
    wrap: (result: unknown, args: unknown[]) => unknown = (result) => result,
  ) => {
    for (const name of names.split(' ')) {
      const original = Object.getOwnPropertyDescriptor(owner, name)!;
      const kind = original.get ? 'get' : 'value';
      const spy = function (this: unknown, ...args: unknown[]) {
        work += 1;
        return wrap(original[kind].apply(this, args), args);
      };
      Object.defineProperty(owner, name, { ...original, [kind]: spy });
      undo.push(() => Object.defineProperty(owner, name, original));
    }
  };
  watch(
    Journal.prototype,
    'time walltime value cash prices sharedCloses fills closed_trades actions deposits',
    counted,
  );
  watch(Journal.prototype, 'key walltime_at fill_count fill_at closed_trade_at');
  watch(
    Journal.prototype,
    'fill_column closed_trade_column',
    (column) => ((work += (column as []).length), column),
  );
  watch(Periods.prototype, 'first last end');
  watch(bt.statistics.Moments.prototype, 'add');
  watch(bt.statistics.Drawdowns.prototype, 'take', (_, [, from, to]) => void (work += +to! - +from!));
  watch(Split.prototype, 'addLow dropLow');
  watch(Math, 'exp');
  try {
    run();
  } finally {
    for (const each of undo) each();
  }
  return work;
}

const HOOKED =
  /^(DrawDown|TimeDrawDown|TimeReturn|LogReturnsRolling|Calmar|PositionsValue|PyFolio|TradeAnalyzer)$/;

describe.each(Object.keys(CALENDARS))('on %s', (calendar) => {
  const run = (Class, count: number, each: Parameters<typeof scriptOf>[1] = () => 0) =>
    analyze(Class, CALENDARS[calendar](count), { script: scriptOf(count, each), params: paramsOf(Class) });
  const read = (strategy: bt.Strategy) => strategy.analyzers.it.get_analysis();

  test.each(ANALYZERS)(
    '%s, read on every step, takes about four times the work for four times the steps',
    (_name, Class) => {
      const [short, long] = [100, 400].map((count) => workOf(() => run(Class, count, read)));
      // A table that is still filling makes the first steps cheaper. Going over the run on each read tends to 16.
      expect(long).toBeLessThan(6 * short);
    },
  );

  test.each(ANALYZERS.filter(([name]) => !HOOKED.test(name)))(
    '%s reads as a run that ended there',
    (name, Class) => {
      const seen: unknown[] = [];
      const watched = run(
        Class,
        90,
        (strategy, step) => (seen[step] = JSON.parse(JSON.stringify(read(strategy)))),
      );
      expect(watched.result).toEqual(run(Class, 90).result);
      // Until the end, only a rolling figure's latest entry has to follow each change in the periods a year.
      const part = (result) => (name.startsWith('Rolling') ? Object.entries(result).at(-1) : result);
      for (const step of [7, 26, 73]) expect(part(seen[step])).toEqual(near(part(run(Class, step).result)));
    },
  );
});

test.each(ANALYZERS.filter(([name]) => !HOOKED.test(name)))(
  '%s has no work on a step while unread',
  (_name, Class) => {
    const hooks = ['prenext', 'nextstart', 'next', 'notify_cashvalue', 'notify_fund'];
    expect(hooks.filter((hook) => Class.prototype[hook] !== bt.Analyzer.prototype[hook])).toEqual([]);
  },
);

test('a run that is funded late ends the same whether or not it is read', () => {
  const script = (read): Script => ({
    1: read,
    2: read,
    3: (s) => s.broker.add_cash(500),
    4: (s) => [read(s), s.buy()],
  });
  for (const [, Class] of ANALYZERS) {
    const result = (read) =>
      analyze(Class, CALENDARS.hours(20), { script: script(read), cash: 0, params: paramsOf(Class) }).result;
    expect(result((s) => s.analyzers.it.rets)).toEqual(result(() => 0));
  }
});

test('a result with too many keys is refused before any is made', () => {
  const { strategy } = analyze(bt.analyzers.TotalValue, CALENDARS.hours(2));
  const key = jest.spyOn(strategy.journal, 'key');
  Object.defineProperty(strategy.journal, 'steps', { value: MOST_KEYS + 1 });
  expect(() => strategy.analyzers.it.rets).toThrow(
    /would have 8,388,607\. Use a coarser timeframe, such as Days/,
  );
  expect(key).not.toHaveBeenCalled();
});

test.each(['TotalValue', 'PositionsValue', 'TimeReturn', 'RollingSharpe'] as const)(
  '%s refuses a run that would give it too many keys before the first bar',
  (name) => {
    const spies = [
      jest.spyOn(Journal.prototype, 'total_steps', 'get').mockReturnValue(MOST_KEYS + 1),
      jest.spyOn(Periods.prototype, 'total').mockReturnValue(MOST_KEYS + 1),
    ];
    try {
      expect(() => analyze(bt.analyzers[name], CALENDARS.hours(2))).toThrow(/before the first bar.*coarser/s);
    } finally {
      for (const spy of spies) spy.mockRestore();
    }
  },
);

test('the periods of a whole run can be counted before it', () => {
  let ahead = 0;
  const script = { 1: (s) => (ahead = s.journal.periods('Days').total()) };
  const { strategy } = analyze(bt.analyzers.TotalValue, CALENDARS.hours(20), { script });
  expect([ahead > 1, ahead]).toEqual([true, strategy.journal.periods('Days').count]);
});

test('results on demand share one accessor, which would otherwise keep each run of a sweep alive', () => {
  const [first, second] = [1, 2].map((figure) => {
    const analyzer = { rets: 0 } as any;
    bt.rets_on_demand(analyzer, () => figure);
    return analyzer;
  });
  const accessorOf = (analyzer: object) => Object.getOwnPropertyDescriptor(analyzer, 'rets');
  expect(accessorOf(first)).toEqual(accessorOf(second));
  expect([first.rets, second.rets]).toEqual([1, 2]);
  first.rets = 3;
  expect([{ ...first }, { ...second }]).toEqual([{ rets: 3 }, { rets: 2 }]);
});
