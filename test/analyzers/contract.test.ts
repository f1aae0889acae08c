// What holds for every built-in analyzer.
import * as bt from 'cerebro-ts';
import { defaultsOf } from '../../src/checks/params.js';
import { daily, play, type Script, timed } from '../support.js';
import { analyze, ANALYZERS, orders } from './support.js';

const WAVE = Array.from({ length: 200 }, (_, i) => Math.round(100 + 10 * Math.sin(i / 3) + i / 5));
const TRADING = orders({ 2: 5, 9: -8, 40: 3, 70: 4, 150: -2 });

const RUNS: Record<string, () => [bt.DataFeed | bt.DataFeed[], Parameters<typeof analyze>[2]]> = {
  'one bar': () => [daily([10]), {}],
  'no trades': () => [daily(WAVE), {}],
  'no cash': () => [daily([10, 11, 12]), { cash: 0, script: orders({ 1: -1 }) }],
  'a value under zero': () => [daily([10, 10, 20, 50, 40]), { script: orders({ 1: -100 }) }],
  'prices at and under zero': () => [daily([0, 0, -5, 3, 0]), { script: orders({ 1: 1, 3: -1 }) }],
  'an emptied account': () => [daily([10, 10, 10]), { script: { 1: (s) => s.broker.add_cash(-1000) } }],
  'a huge gain in a minute': () => [
    timed({ '2024-01-02T10:00': 1, '2024-01-02T10:01': 1, '2024-01-02T10:02': 1e6 }),
    { script: orders({ 1: 900 }) },
  ],
  'a late second feed': () => [
    [daily(WAVE, { name: 'a' }), daily(WAVE, { name: 'b', fromdate: '2024-03-01' })],
    { script: TRADING },
  ],
};

describe.each(ANALYZERS)('%s', (_name, Class) => {
  test.each(Object.keys(RUNS))('survives JSON after %s', (run) => {
    const { result } = analyze(Class, ...RUNS[run]());
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  test('ends the same whether or not it is read along the way', () => {
    const read = (strategy: bt.Strategy) => JSON.stringify(strategy.analyzers.it.rets, refuseNonFinite);
    const reading: Script = Object.fromEntries(
      WAVE.map((_, i) => [i + 1, (s) => [read(s), TRADING[i + 1]?.(s)]]),
    );
    class Early extends bt.Analyzer {
      start() {
        read(this.strategy);
      }
    }
    const watched = analyze(Class, daily(WAVE), {
      script: reading,
      setUp: (cerebro) => cerebro.addanalyzer(Early),
    });
    const quiet = analyze(Class, daily(WAVE), { script: TRADING });
    expect([watched.result, watched.warnings]).toEqual([quiet.result, quiet.warnings]);
  });

  test('keeps its result when the Cerebro changes and runs again', () => {
    const { strategy } = analyzeUnread(Class);
    strategy.cerebro.broker.setcash(77);
    strategy.cerebro.broker.set_fundmode(true);
    strategy.cerebro.run();
    expect(strategy.analyzers.it.rets).toEqual(analyzeUnread(Class).strategy.analyzers.it.rets);
  });

  test('lets a subclass add to its result, or replace it', () => {
    class Adding extends Class {
      stop() {
        super.stop();
        this.rets.extra = 1;
      }
    }
    class Replacing extends Class {
      stop() {
        this.rets = { only: 2 };
      }
    }
    expect(analyze(Adding as any, daily(WAVE)).result.extra).toBe(1);
    expect(analyze(Replacing as any, daily(WAVE)).result).toEqual({ only: 2 });
  });

  for (const param of Object.keys(defaultsOf(Class))) {
    test(`refuses a nonsensical ${param} before the first bar`, () => {
      const script = { 1: () => expect('a bar').toBe('not played') };
      expect(() => analyze(Class, daily(WAVE), { script, params: { [param]: -3 } })).toThrow(
        new RegExp(`before the first bar: .*${param}`),
      );
    });
  }
});

function refuseNonFinite(key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
  return value;
}

function analyzeUnread(Class: bt.AnalyzerClass) {
  return { strategy: play(daily(WAVE), TRADING, (cerebro) => cerebro.addanalyzer(Class, { _name: 'it' })) };
}

test('aliases are the same classes', () => {
  const { analyzers } = bt;
  expect(analyzers.SharpeRatio_Annual).toBe(analyzers.SharpeRatio_A);
  expect(analyzers.Positions).toBe(analyzers.PositionsValue);
  expect(analyzers.Leverage).toBe(analyzers.GrossLeverage);
});

test('a risk-free rate given in percent is refused', () => {
  expect(() => analyze(bt.analyzers.SharpeRatio, daily(WAVE), { params: { riskfreerate: 4 } })).toThrow(
    'riskfreerate must be a yearly fraction, such as 0.04 for 4 %, but it is 4.',
  );
});

test('a feed that is not in the run is refused', () => {
  const refusing = (data: unknown) => () =>
    analyze(bt.analyzers.TimeReturn, daily(WAVE, { name: 'spy' }), { params: { data } });
  expect(refusing(daily(WAVE))).toThrow('data must be a feed that was added to this Cerebro');
  expect(refusing('spx')).toThrow(/spx.*spy/);
});
