import * as bt from 'cerebro-ts';
import { histogramOf } from '../../src/report/html/run/histogram.js';
import { DEFAULT_ANALYZERS } from '../../src/setup/default-analyzers.js';
import { AAPL, daily, play, scratchFolder } from '../support.js';
import { numbers, plotted, valuesOf } from './pages.js';

const folder = scratchFolder();
const pageOf = (strategy: bt.Strategy) => plotted(strategy, folder());
const onApple = () => new bt.Cerebro().adddata(new bt.feeds.CSVData({ dataname: AAPL }));

test('the charts of returns agree with the analyzers', () => {
  const { RollingSharpe, RollingVolatility, AnnualReturn } = bt.analyzers;
  const [strategy] = onApple()
    .addstrategy(bt.strategies.SmaCross)
    .addanalyzer(RollingSharpe, { _name: 'ratio' })
    .addanalyzer(RollingVolatility, { _name: 'risk' })
    .addanalyzer(AnnualReturn, { _name: 'years' })
    .run();
  const { rolling, periods, histograms, account, statistics } = pageOf(strategy);
  const near = (name: 'ratio' | 'risk' | 'years', digits: number) =>
    Object.values(strategy.analyzers[name].get_analysis()).flatMap((value) =>
      value === null ? [] : expect.closeTo(value, digits),
    );
  expect(numbers(rolling!.sharpe)).toEqual(near('ratio', 3));
  expect(numbers(rolling!.volatility)).toEqual(near('risk', 5));
  expect(periods).toMatchObject({
    labels: ['2013', '2014', '2015', '2016', '2017', '2018'],
    own: near('years', 9),
  });
  // Apple closed 2013 at 80.145714 and 2014 at 110.379997.
  expect(periods!.held[1]).toBeCloseTo(110.379997 / 80.145714 - 1, 6);
  const { first, counts } = histograms[1];
  const losses = strategy.journal.closed_trades.filter(({ pnlcomm }) => pnlcomm < 0);
  expect(counts.slice(0, -first).reduce((a, b) => a + b)).toBe(losses.length);
  expect(account.falls[0].slice(0, 2).map((step) => strategy.journal.key(step))).toEqual(
    statistics.at(-1)!.table!.rows[0].slice(0, 2),
  );
  expect(account.dwarfed).toBe(false);
});

test('rolling beta is the share that is held, and a small share is dwarfed', () => {
  const prices = Array.from({ length: 60 }, (_, i) => 100 + (i % 3) / 10);
  const { rolling, account } = pageOf(play(daily(prices), { 1: (s) => s.buy({ size: 10 }) }));
  expect([rolling!.window, numbers(rolling!.beta).at(-1), account.dwarfed]).toEqual(['20 days', 0.1, true]);
});

test('a histogram keeps gains and losses apart, and puts outliers in its end bins', () => {
  const { first, width, counts } = histogramOf('', '', [
    ...Array(200).fill(-0.001),
    ...Array(200).fill(0.019),
    0,
    50,
  ])!;
  expect([first, width, counts[0], counts[2], counts.at(-1)]).toEqual([-2, 0.0005, 200, 1, 201]);
});

test('costs and sides are split', () => {
  const strategy = play(
    daily([10, 10, 12, 13]),
    { 1: (s) => s.buy({ size: 10 }), 2: (s) => s.sell({ size: 20 }), 3: (s) => s.close() },
    ({ broker }) => {
      broker.setcommission({ commission: 0.1, commtype: 'COMM_FIXED', stocklike: true });
      broker.setinstrument({ spread: 0.5 });
    },
  );
  const [sides, costs] = pageOf(strategy).breakdowns;
  expect(valuesOf(sides.parts)).toEqual({ Long: 13, Short: -17 });
  expect(valuesOf(costs.parts)).toEqual({ Fees: 4, Spread: 10, Slippage: 0, Funding: 0, Interest: 0 });
  expect(costs.note).toBe('14.00 in all. The net profit plus these is +10.00.');
});

test('the default analyzers are not repeated, and no label has two values', () => {
  const cerebro = onApple().addstrategy(bt.strategies.SmaCross).addanalyzer(bt.analyzers.VWR);
  for (const { source, params } of DEFAULT_ANALYZERS)
    cerebro.addanalyzer(bt.analyzers[source as 'SQN'], { _name: params._name });
  const [strategy] = cerebro.run();
  const { analyzers, headline, statistics } = pageOf(strategy);
  expect(analyzers.map(({ name }) => name)).toEqual(['vwr']);
  const figures = [...headline, ...statistics.flatMap((block) => block.figures ?? [])];
  expect(figures.filter(({ label, value }) => valuesOf(figures)[label] !== value)).toEqual([]);
  const { omega, ulcer_index } = bt.run_result(strategy).performance;
  expect(valuesOf(figures)).toMatchObject({
    'Omega ratio': omega,
    'Ulcer index': ulcer_index,
    SQN: expect.any(Number),
  });
});

test('ruin, warnings and notes stand apart', () => {
  const { ruin, warnings, notes } = pageOf(
    play(daily([10, 10, 40]), { 1: (s) => [s.sell({ size: 500 }), s.buy({ size: 1e6 })] }),
  );
  expect(ruin).toContain('The account was ruined');
  expect(warnings).toContainEqual(expect.stringContaining('was refused'));
  expect(notes).toContainEqual(expect.stringContaining('still open'));
  expect([...warnings, ...notes]).not.toContain(ruin);
});
