import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { AAPL, daily, scratchFolder } from '../support.js';

class Local extends bt.strategies.SmaCross {}

const folder = scratchFolder();

/** Reports the param `n` back under several names, and fails or has no figure when asked to. */
class Echo extends bt.Analyzer {
  stop() {
    const { n } = this.strategy.p as { n: number };
    if (n < 0) throw new Error(`negative ${n}`);
    this.rets = { n, parity: n % 2, odd: n === 2 ? null : n === 4 ? NaN : -n, 'a.b': { c: n }, none: null };
  }
}

class Idle extends bt.Strategy<typeof Idle> {
  static params = { n: 0 };
}

const echo = (n: number[] | `${number}..${number}`, options: Partial<bt.OptimizeOptions<typeof Idle>> = {}) =>
  bt.optimize({
    strategy: Idle,
    data: daily([1, 2, 3]),
    params: { n },
    analyzers: { echo: Echo },
    ...options,
  });
const order = async (...args: Parameters<typeof echo>) =>
  (await echo(...args)).runs.map((run) => run.params.n);

describe('a sweep', () => {
  test('gives for each combination what Cerebro gives', async () => {
    const { runs, varied, start_value } = await bt.optimize({
      strategy: Local,
      data: AAPL,
      params: { fast: '10..30:10', slow: [30, 60, 30], target: 0.5 },
      constraint: ({ fast, slow }) => fast < slow,
      analyzers: { sharpe: [bt.analyzers.SharpeRatio, { timeframe: 'Weeks', annualize: true, factor: 50 }] },
      broker: { cash: 50_000, commission: 0.001, slip_perc: 0.002 },
      maximize: 'sharpe.sharperatio',
    });
    expect([runs.length, varied, start_value]).toEqual([5, ['fast', 'slow'], 50_000]);
    for (const run of runs) {
      const cerebro = new bt.Cerebro()
        .adddata(new bt.feeds.CSVData({ dataname: AAPL }))
        .addanalyzer(bt.analyzers.SharpeRatio, {
          _name: 'sharpe',
          timeframe: 'Weeks',
          annualize: true,
          factor: 50,
        })
        .addstrategy(Local, run.params);
      cerebro.broker.setcash(50_000);
      cerebro.broker.setcommission({ commission: 0.001 });
      cerebro.broker.set_slippage_perc(0.002);
      const sharpe = cerebro.run()[0].analyzers.sharpe.get_analysis();
      const end_value = cerebro.broker.getvalue();
      expect(run).toEqual({
        params: run.params,
        score: sharpe.sharperatio,
        end_value,
        analyzers: { sharpe },
      });
    }
  });

  test('is the same on this thread as on one or three others', async () => {
    const options = {
      data: new bt.feeds.CSVData({ dataname: AAPL }),
      params: { fast: '2..12', slow: [15, 20] },
      resample: { timeframe: 'Weeks' },
      walk_forward: { train: 150, test: 60 },
    } as const;
    const here = await bt.optimize({ ...options, strategy: class SmaCross extends Local {} });
    expect(here.bars).toBe(261);
    expect(await bt.optimize({ ...options, strategy: 'sma-cross', jobs: 1 })).toEqual(here);
    expect(await bt.optimize({ ...options, strategy: bt.strategies.SmaCross, jobs: 3 })).toEqual(here);
  });

  test('sends dates to other threads as text', async () => {
    const strategy = join(folder(), 'rich.ts');
    writeFileSync(
      strategy,
      `import { Strategy } from 'cerebro-ts';
      export default class Rich extends Strategy<typeof Rich> {
        static params = { since: new Date(0) };
        nextstart() { this.buy({ size: this.p.since.getUTCDate() }); }
      }`,
    );
    const since = [new Date('2024-01-05'), new Date('2024-01-07')];
    const { runs } = await bt.optimize({ strategy, data: daily([1, 1, 2]), params: { since }, jobs: 2 });
    expect(runs.map(({ params, end_value }) => [params.since, end_value])).toEqual([
      ['2024-01-07T00:00:00.000Z', 10_007],
      ['2024-01-05T00:00:00.000Z', 10_005],
    ]);
  });

  test('waits for async hooks, and takes the rules and the start of a run', async () => {
    class Patient extends Local {
      async next() {
        await Promise.resolve();
        super.next();
      }
    }
    const options = {
      data: AAPL,
      params: { fast: [5, 10] },
      rules: 'backtrader',
      startdate: '2017-01-01',
    } as const;
    const { runs, from, overfitting } = await bt.optimize({ ...options, strategy: Patient });
    const cerebro = new bt.Cerebro({ rules: 'backtrader', startdate: '2017-01-01', quiet: true });
    cerebro
      .adddata(new bt.feeds.CSVData({ dataname: AAPL }))
      .addstrategy(Local, runs[1].params)
      .run();
    expect([from, runs[1].end_value]).toEqual(['2017-01-03', cerebro.broker.getvalue()]);
    expect(overfitting).toEqual((await bt.optimize({ ...options, strategy: Local })).overfitting);
  });

  test('sets returns beside those of the same days when each run starts once it is warm', async () => {
    const options = { strategy: Local, data: AAPL, params: { slow: [30, 200] } };
    const { overfitting, notices } = await bt.optimize({ ...options, startdate: 'auto' });
    expect(overfitting).toEqual((await bt.optimize(options)).overfitting);
    expect(notices).toContainEqual(expect.objectContaining({ code: 'own-start', level: 'note' }));
  });

  test('hands indicators to the strategy as classes, and lists as copies', async () => {
    const seen: unknown[] = [];
    class Picky extends bt.Strategy<typeof Picky> {
      static params = { movav: bt.indicators.SMA as unknown, list: [0] };
      start() {
        seen.push([this.p.movav, this.p.list.pop()]);
      }
    }
    const { SMA, EMA } = bt.indicators;
    const params = { movav: [SMA, EMA], list: [[1, 2]] };
    const { runs } = await bt.optimize({ strategy: Picky, data: daily([1, 2]), params });
    expect(seen).toEqual([
      [SMA, 2],
      [EMA, 2],
    ]);
    expect(runs[1].params).toEqual({ movav: EMA.name, list: [1, 2] });
  });

  test('tells its progress, and can be stopped', async () => {
    const told: string[] = [];
    await echo('1..20', { progress: (done, total) => told.push(`${done}/${total}`) });
    expect([told[0], told.at(-1)]).toEqual(['0/20', '20/20']);
    const controller = new AbortController();
    const progress = (done: number) => done > 0 && controller.abort(new Error('enough'));
    await expect(echo('1..20', { progress, signal: controller.signal })).rejects.toThrow('enough');
  });

  test('drops a result that is too large to keep so often, and still ranks by it', async () => {
    class Wordy extends Echo {
      stop() {
        super.stop();
        this.rets.text = 'x'.repeat(600_000);
      }
    }
    const { runs, warnings } = await echo('1..100', { analyzers: { echo: Wordy }, maximize: 'echo.n' });
    expect(runs[0]).toMatchObject({ score: 100, analyzers: { echo: null } });
    expect(warnings.join()).toContain('"echo" is too large');
  });
});

describe('the ranking', () => {
  test('puts null and NaN after the numbers, and failures last, in either direction', async () => {
    expect(await order([-1, 4, 3, 2, 1, -2], { maximize: 'echo.odd' })).toEqual([1, 3, 4, 2, -1, -2]);
    expect(await order([-1, 4, 3, 2, 1, -2], { minimize: 'echo.odd' })).toEqual([3, 1, 4, 2, -1, -2]);
  });

  test("keeps the grid's order among equals", async () => {
    expect(await order([6, 5, 2, 7, 4, 1], { maximize: 'echo.parity' })).toEqual([5, 7, 1, 6, 2, 4]);
  });

  test('finds keys that have dots', async () => {
    expect(await order([1, 2], { maximize: 'echo.a.b.c' })).toEqual([2, 1]);
  });

  test('warns when no run has the figure', async () => {
    expect((await echo([1, 2], { maximize: 'echo.none' })).warnings[0]).toContain(
      'their order means nothing',
    );
  });

  test.each([
    ['echo.party', 'Did you mean "echo.parity"?'],
    ['eco.parity', 'Did you mean "echo.parity"?'],
    ['parity', 'Did you mean "echo.parity"?'],
    ['endvalue', 'Did you mean "end_value"?'],
    ['echo', 'not a number. Known: echo.n, echo.parity'],
    ['echo.n.more', 'Unknown figure'],
  ])('refuses %s early, and leaves no file', async (maximize, message) => {
    let reached = 0;
    const out = join(folder(), 'runs.jsonl');
    await expect(echo('1..5000', { maximize, out, progress: (done) => (reached = done) })).rejects.toThrow(
      message,
    );
    expect(reached).toBeLessThan(10);
    expect(existsSync(out)).toBe(false);
  });

  test('refuses an unknown figure in a sweep of one run', async () => {
    await expect(echo([1], { maximize: 'echo.party' })).rejects.toThrow('Unknown figure');
  });
});

describe('failures and warnings', () => {
  test('a run that throws is recorded, and messages are grouped', async () => {
    const { runs, warnings, notices } = await echo('-3..4');
    expect(runs.at(-1)).toEqual({
      params: { n: -1 },
      score: null,
      end_value: null,
      analyzers: {},
      error: expect.stringContaining('negative -1'),
    });
    expect(notices).toMatchObject([
      { code: 'few-trades', level: 'warning', count: 1 },
      { code: 'run-failed', level: 'warning', count: 3 },
      { count: 5 },
    ]);
    expect(warnings.slice(1)).toEqual([
      expect.stringMatching(/^3 of 8 runs failed, the first with n=-3: .*negative -3/),
      expect.stringMatching(/^In 5 of 8 runs, among them the winner: Idle made no trades/),
    ]);
  });

  test('a healthy sweep has no warning, as what is wrong with a loser is only a note', async () => {
    class Greedy extends Local {
      nextstart() {
        if (this.p.target === 0) this.buy({ size: 1e6 });
      }
    }
    const sweep = (goal: object) =>
      bt.optimize({ strategy: Greedy, data: AAPL, params: { fast: [5, 10], target: [0.9, 0] }, ...goal });
    const refusals = ({ notices }: bt.OptimizeResult<object>) =>
      notices.filter(({ message }) => message.includes('lack of cash'));
    const healthy = await sweep({});
    expect(healthy.notices.filter(({ level }) => level === 'warning')).toEqual([]);
    expect(refusals(healthy)).toMatchObject([
      { level: 'note', count: 2, message: expect.stringContaining('the first with fast=5 target=0') },
    ]);
    expect(refusals(await sweep({ minimize: 'end_value' }))).toMatchObject([{ level: 'warning', count: 2 }]);
  });

  test('if every run fails, the sweep fails with the first cause', async () => {
    await expect(echo('-3..-1')).rejects.toThrow(/^Every run failed, the first with n=-3: .*negative -3/);
  });

  const weekly = () => new bt.Cerebro().resampledata(daily([1, 2]), { timeframe: 'Weeks' });

  test.each<[object, string]>([
    [{ maximise: 'x' }, 'Did you mean "maximize"?'],
    [{ maximize: 'a', minimize: 'b' }, 'not both'],
    [{ params: { m: 1 } }, 'Unknown param of Idle'],
    [{ params: { n: [] } }, 'no values for n'],
    [{ params: { n: ['1'] } }, 'must be a number'],
    [{ jobs: 2 }, 'Idle is given as a class, so the option jobs cannot be used'],
    [{ strategy: 'SmaCross', params: { fast: Infinity }, analyzers: {}, jobs: 2 }, 'fast is not plain data'],
    [{ jobs: 0 }, 'jobs must be a whole number'],
    [{ seed: -1 }, 'seed must be a whole number'],
    [{ search: 'guided' }, 'Give samples'],
    [{ search: 'guidded', samples: 1 }, 'Did you mean "guided"?'],
    [{ timeout: 0 }, 'timeout must be a number above 0'],
    [{ timeout: 5 }, 'the option timeout cannot be used'],
    [{ min_trades: 1.5 }, 'min_trades must be a whole number'],
    [{ require: 'sharpe' }, 'neither true nor false'],
    [{ require: 'sharpe >' }, 'The requirement "sharpe >" cannot be used'],
    [{ require: 'max_drawdon < 0.2' }, 'Did you mean "max_drawdown"?'],
    [{ walk_forward: { train: '2x', test: '1d' } }, 'a duration such as 2y'],
    [{ walk_forward: { train: '2d', test: '0d' } }, 'a duration such as 2y'],
    [{ walk_forward: { train: 2, test: '1d' } }, 'both windows in bars'],
    [{ walk_forward: { train: '1y', test: '1d' } }, 'window of 1 year leaves none of the 3 bars'],
    [{ resume: true }, 'without out'],
    [{ data: [] }, 'no data'],
    [{ data: undefined }, 'must be a feed'],
    [{ data: weekly() }, 'is resampled'],
    [{ strategy: Echo }, 'extends Strategy'],
    [{ broker: { comission: 1 } }, 'Did you mean "commission"?'],
    [{ analyzers: [Echo] }, 'analyzers must be an object'],
    [{ analyzers: { a: ['SharpeRatio', { timefram: 'Days' }] } }, 'Did you mean "timeframe"?'],
    [{ constraint: () => 1 }, 'true or false'],
    [{ walk_forward: { train: 3, test: 1 } }, 'leaves none of the 3 to test on'],
  ])('bad options %# are refused', async (options, message) => {
    await expect(echo([1], options)).rejects.toThrow(message);
  });
});
