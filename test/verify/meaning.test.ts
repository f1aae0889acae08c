// Checks 5 to 8, and the verdict.
import * as bt from 'cerebro-ts';
import { aboutZero } from '../../scripts/calibration/more-series.js';
import { Candle, OneContract, Trend } from '../../scripts/calibration/strategies.js';
import { daily, day } from '../support.js';
import { doing, feedOf, makeSeries, series, statuses, verify } from './support.js';

const holding = (size: number) => doing((self) => self.data.length === 1 && self.buy({ size }));

describe('the verdict', () => {
  test('noise is unproven, and its shuffles stop at the 20th that does as well', async () => {
    const { verdict, luck, summary } = await verify({ strategy: Trend, data: series('noise') });
    expect([verdict, summary]).toEqual([
      'unproven',
      'This could be luck. That does not show that the strategy is bad.',
    ]);
    expect(luck.figures).toMatchObject({ as_good: 20, p_value: 20 / (luck.figures.runs as number) });
    expect(luck.message).toMatch(
      /^Shuffled prices did as well in \d+ % of runs .* If you tuned these params, give their ranges\.$/,
    );
  });

  test('an edge that lasts one bar is fragile', async () => {
    const { verdict, luck, costs } = await verify({ strategy: Candle, data: series('revert', 500) });
    expect(verdict).toBe('fragile');
    expect(luck.figures).toMatchObject({ runs: 199, p_value: ((luck.figures.as_good as number) + 1) / 200 });
    expect(costs.figures.delay_share).toBeGreaterThan(0.5);
  });

  test('a skipped check is never a pass', async () => {
    const data = feedOf(aboutZero(makeSeries('trend', 2, 630)));
    const { verdict, luck, record } = await verify({ strategy: OneContract, data, broker: { margin: 100 } });
    expect([verdict, luck.status, record.status]).toEqual(['unproven', 'skipped', 'ok']);
    expect(luck.message).toContain('at or under 0');
  });

  test('a strategy that never trades proves nothing', async () => {
    const result = await verify({ strategy: doing(() => {}), data: daily([1, 2, 3]) });
    expect([result.verdict, statuses(result)]).toEqual(['unproven', `ok${' skipped'.repeat(7)}`]);
  });
});

describe('luck', () => {
  test('is skipped with the error of a run that fails on shuffled prices', async () => {
    const bars = makeSeries('noise', 1, 50);
    const strategy = doing((self) => {
      if (self.data.get(0) !== bars[self.data.length - 1].close) throw new Error('odd price');
      self.buy();
    });
    const { luck } = await verify({ strategy, data: feedOf(bars) });
    expect(luck).toMatchObject({
      status: 'skipped',
      message: expect.stringMatching(/shuffled prices failed.*odd price/),
    });
  });

  test('depends on the seed and on nothing else', async () => {
    const run = async (seed: number) =>
      JSON.stringify(await verify({ strategy: Trend, data: series('noise', 100), seed }));
    const [first, again, other] = [await run(5), await run(5), await run(6)];
    expect(again).toBe(first);
    expect(JSON.parse(other).luck.figures).not.toEqual(JSON.parse(first).luck.figures);
  });
});

describe('selection', () => {
  test("takes the place of luck, with the sweep's p-value, and the others judge the winner", async () => {
    const options = {
      strategy: Trend,
      data: series('trend', 400),
      params: { fast: '2..8:3', slow: 20 },
      seed: 3,
    } as const;
    const [result, swept] = [await bt.verify(options), await bt.optimize(options)];
    expect(result.checks[4]).toMatchObject({ name: 'luck', status: 'skipped' });
    expect(result.checks[5].figures).toEqual({ p_value: swept.overfitting.p_value, trials: 3 });
    expect(result).toMatchObject({
      params: swept.runs[0].params,
      end_value: swept.runs[0].end_value,
      varied: ['fast'],
    });
  });

  test('a winner that is a class of your own is found again', async () => {
    class Own extends bt.indicators.EMA {}
    class Averaged extends bt.Strategy<typeof Averaged> {
      static params = { average: bt.indicators.SMA as any };
      line = new this.p.average(this.data, { period: 5 });
      next() {
        if (this.line instanceof Own) this.order_target_size({ target: 1 });
      }
    }
    const result = await verify({
      strategy: Averaged,
      data: daily([1, 2, 3, 4, 5, 6, 7]),
      params: { average: [bt.indicators.SMA, Own] },
    });
    expect(result).toMatchObject({ params: { average: 'Own' }, end_value: 1_000_001 });
  });
});

describe('record', () => {
  test('leaves out deposits and the wait for the first fill, and names a step that made the profit', async () => {
    const closes = Array.from({ length: 60 }, (_, i) => (i < 40 ? 100 : 150) + (i % 2));
    const strategy = doing((self) => {
      if (self.data.length === 20) self.buy({ size: 5000 });
      if (self.data.length === 59) self.broker.add_cash(5e6);
    });
    const { figures, message } = (await verify({ strategy, data: daily(closes) })).record;
    // The fill is at 100 on the 21st bar.
    const values = closes.slice(20).map((close) => 1e6 + 5000 * (close - 100));
    const returns = values.map((value, i) => value / (values[i - 1] ?? 1e6) - 1);
    const mean = returns.reduce((a, b) => a + b) / 40;
    const deviation = Math.sqrt(returns.reduce((sum, each) => sum + (each - mean) ** 2, 0) / 40);
    expect(figures.sharpe).toBeCloseTo((mean / deviation) * Math.sqrt(365), 9);
    expect(figures.years).toBeCloseTo(40 / 365, 12);
    expect(figures.drawdown).toBeCloseTo(5000 / 1_005_000, 12);
    expect(figures.best_step_share).toBeCloseTo(Math.log(1250 / 1005) / Math.log(1.255), 9);
    expect(message).toContain(`One step, ${day(40)}, made 96 % of the profit.`);
  });

  test('an account that is wiped out is in doubt, whatever comes after', async () => {
    const data = daily([100, 100, 40, ...Array.from({ length: 30 }, (_, i) => 200 + i)]);
    const { record, costs } = await verify({
      strategy: holding(2),
      data,
      broker: { margin: 10, mult: 10_000 },
    });
    expect(record).toMatchObject({ status: 'doubt', message: `The account was wiped out on ${day(2)}.` });
    expect(costs.status).toBe('skipped');
  });
});

describe('costs', () => {
  const roundTrip = doing((self) => {
    if (self.data.length === 1) self.buy({ size: 5000 });
    if (self.data.length === 3) self.close();
  });
  const costsOf = async (exit: number, broker = {}) =>
    (await verify({ strategy: roundTrip, data: daily([100, 100, exit, exit, exit]), broker })).costs;

  test('headroom is the log profit over the turnover', async () => {
    const { status, figures } = await costsOf(110);
    expect(figures.headroom).toBeCloseTo(Math.log(1.05) / (0.5 + 550 / 1050), 12);
    // A bar later the buy costs 110, and the sale brings the same.
    expect(figures.delay_share).toBeCloseTo(1, 12);
    expect(status).toBe('ok');
  });

  test('it must pass 0.1 %, or the costs that are set', async () => {
    const found = [
      await costsOf(100.1),
      await costsOf(100.1, { commission: 0.0001 }),
      await costsOf(103, { commission: 0.01 }),
    ];
    expect(found.map(({ status }) => status)).toEqual(['doubt', 'ok', 'doubt']);
    expect(found[2].figures.cost).toBeCloseTo(0.01, 12);
  });

  test('slippage counts as a cost', async () => {
    const data = daily([100, [100, 102, 98, 100], 103, [103, 105, 101, 103], 103]);
    const { costs } = await verify({ strategy: roundTrip, data, broker: { slip_fixed: 1 } });
    expect(costs.figures.cost).toBeCloseTo(2 / 203, 12);
    expect(costs.status).toBe('doubt');
  });

  test('a split is not a price that a late order would gain by', async () => {
    const data = daily([100, 100, 50, 55], { splits: [{ date: day(2), ratio: 2 }] });
    expect((await verify({ strategy: holding(100), data })).costs.figures.delay_share).toBe(0);
  });
});

describe('options', () => {
  const base = () => ({ strategy: Trend, data: series('noise', 60) });

  test.each([
    [{ sede: 1 }, /option of verify\(\).*"seed"/],
    [{ seed: 1.5 }, /seed/],
    [{ jobs: 2 }, /Trend is given as a class/],
    [{ params: { fsat: 1 } }, /"fast"/],
    [{ params: { fast: [] } }, /fast/],
  ])('%j is refused', async (options, message) => {
    await expect(bt.verify({ ...base(), ...options } as any)).rejects.toThrow(message);
  });

  test('progress rises to its total, and a signal stops the work', async () => {
    const calls: number[][] = [];
    await bt.verify({ ...base(), progress: (...counts) => calls.push(counts) });
    expect(calls.map(([done]) => done)).toEqual(calls.map(([done]) => done).sort((a, b) => a - b));
    expect(calls.at(-1)).toEqual([221, 221]);
    const controller = new AbortController();
    const progress = (done: number) => done === 3 && controller.abort(new Error('enough'));
    await expect(bt.verify({ ...base(), progress, signal: controller.signal })).rejects.toThrow('enough');
  });

  test('an async strategy is waited for, and only what it prints itself is dropped', async () => {
    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    let waiting = () => {};
    const outside = new Promise<void>((resolve) => (waiting = resolve)).then(() => console.log('outside'));
    class Asking extends bt.Strategy {
      async next() {
        waiting();
        await outside;
        console.log('inside');
        this.buy();
      }
    }
    const result = await verify({ strategy: Asking, data: daily([1, 2, 3]) });
    expect([result.repeat.figures.orders, result['look-ahead'].status]).toEqual([3, 'ok']);
    expect(log.mock.calls).toEqual([['outside']]);
    log.mockRestore();
  });

  test('a strategy that reads its analyzers has them, and what it prints is dropped', async () => {
    const log = jest.spyOn(console, 'log');
    const strategy = doing((self) => console.log((self.analyzers as any).sqn.get_analysis()));
    expect((await bt.verify({ strategy, data: daily([1, 2]) })).checks[0].status).toBe('ok');
    expect(log).not.toHaveBeenCalled();
    expect(console.log).toBe(log);
    log.mockRestore();
  });
});
