import * as bt from 'cerebro-ts';
import { AAPL } from '../support.js';

const { SmaCross } = bt.strategies;

function cerebro(options?: Partial<bt.CerebroParams>) {
  return new bt.Cerebro(options)
    .adddata(new bt.feeds.CSVData({ dataname: AAPL }))
    .addanalyzer(bt.analyzers.SQN, { _name: 'sqn' });
}

test('each combination gives what a run of its own gives, in the order of the grid', () => {
  const results = cerebro()
    .optstrategy(SmaCross, { fast: [5, 10], slow: new Set([20, 50]), target: 0.5 })
    .run();
  expect(results.map(([{ p }]) => `${p.fast}/${p.slow}/${p.target}`)).toEqual([
    '5/20/0.5',
    '5/50/0.5',
    '10/20/0.5',
    '10/50/0.5',
  ]);
  for (const [{ params, analyzers }] of results) {
    const [alone] = cerebro().addstrategy(SmaCross, params).run();
    expect(alone.analyzers.sqn.get_analysis().trades).toBeGreaterThan(5);
    expect(analyzers.sqn.get_analysis()).toEqual(alone.analyzers.sqn.get_analysis());
  }
});

test('optcallback is called as each combination ends', () => {
  const events: string[] = [];
  class Logged extends SmaCross {
    stop() {
      events.push(`stop ${this.p.fast}`);
    }
  }
  cerebro()
    .optstrategy(Logged, { fast: [5, 10] })
    .optcallback(([{ p }]) => events.push(`callback ${p.fast}`))
    .run();
  expect(events).toEqual(['stop 5', 'callback 5', 'stop 10', 'callback 10']);
});

test('whole strategies are kept only with optreturn: false', () => {
  const first = (optreturn: boolean) =>
    cerebro({ optreturn })
      .optstrategy(SmaCross, { fast: [5] })
      .run()[0][0];
  expect(first(true)).not.toBeInstanceOf(SmaCross);
  expect(first(false)).toBeInstanceOf(SmaCross);
});

test('several strategies are crossed, and a generator serves a second run too', () => {
  function* fasts() {
    yield* [5, 10];
  }
  const crossed = cerebro()
    .optstrategy(SmaCross, { fast: fasts(), target: 0.3 })
    .optstrategy(SmaCross, { fast: [7, 8], target: 0.3 });
  const run = () => crossed.run().map((pair) => pair.map(({ p }) => p.fast).join());
  expect(run()).toEqual(['5,7', '5,8', '10,7', '10,8']);
  expect(run()).toHaveLength(4);
});

test('slips are refused at the call', () => {
  expect(() => cerebro().optstrategy(SmaCross, { fats: [1] } as any)).toThrow('Did you mean "fast"?');
  expect(() => cerebro().optstrategy(SmaCross, { fast: [] })).toThrow('no values for fast');
  expect(() => cerebro().optcallback(3 as any)).toThrow('a function');
});
