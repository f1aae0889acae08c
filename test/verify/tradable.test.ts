// Checks 1 to 4.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { aboutZero, makeSessions } from '../../scripts/calibration/more-series.js';
import { toCsv, weeklyOf } from '../../scripts/calibration/series.js';
import { Candle, Leaky, ReadsAhead, Trend } from '../../scripts/calibration/strategies.js';
import { daily, scratchFolder } from '../support.js';
import { doing, feedOf, makeSeries, series, statuses, verify } from './support.js';

const folder = scratchFolder();
const firstFour = (result: bt.VerifyResult) => statuses(result).split(' ').slice(0, 4).join(' ');

describe('repeat', () => {
  test('state outside the strategy fails on the first day that differs, and skips the rest', async () => {
    let calls = 0;
    const strategy = doing((self) => ++calls % 4 === 0 && self.buy());
    const result = await verify({ strategy, data: daily([1, 2, 3, 4, 5]) });
    expect(statuses(result)).toBe(`fail${' skipped'.repeat(7)}`);
    expect(result.verdict).toBe('broken');
    expect(result.summary).toBe(
      'Do not trust this result. Two runs gave different orders, first on 2024-01-03. ' +
        'Seed your random numbers, and keep no state outside the strategy.',
    );
  });

  test('so does a second run that throws', async () => {
    let calls = 0;
    const strategy = doing(() => {
      if (++calls > 2) throw new Error('used up');
    });
    expect((await verify({ strategy, data: daily([1, 2]) })).repeat.message).toMatch(
      /second run failed.*used up/,
    );
  });
});

describe('look-ahead', () => {
  test('is found behind resampling', async () => {
    const data = series('noise').addfilter(ReadsAhead, { peek: 'mean' });
    const result = await verify({
      strategy: Leaky,
      data,
      params: { leak: 'peek' },
      resample: { timeframe: 'Weeks' },
    });
    expect(result['look-ahead'].message).toMatch(
      /^The order of 2001-\d\d-\d\d changes when only later prices change\.$/,
    );
    expect(statuses(result)).toMatch(/^ok fail \w+ \w+ skipped skipped skipped skipped$/);
  });

  test('is found in the weights of a rebalance, whose orders come a bar later', async () => {
    const data = series('noise', 40).addfilter(ReadsAhead);
    const strategy = doing((self) => self.rebalance({ data0: self.data.lines.peek.get(0) > 0 ? 0.5 : 0 }));
    expect((await verify({ strategy, data }))['look-ahead'].status).toBe('fail');
  });

  test('is found in the next bar of a file that is dated by its opens', async () => {
    const file = join(folder(), 'hours.csv');
    writeFileSync(file, toCsv(makeSessions(1).slice(0, 70)).replace('datetime', 'open_time'));
    const data = new bt.feeds.CSVData({ dataname: file }).addfilter(ReadsAhead);
    const strategy = doing(
      (self) => self.data.length % 7 === 3 && self.buy({ size: self.data.lines.peek.get(0) > 0 ? 1 : 2 }),
    );
    const result = await verify({ strategy, data, resample: { timeframe: 'Days', with_source: true } });
    expect(result['look-ahead'].status).toBe('fail');
  });

  test('is found in prices that cross 0', async () => {
    const data = feedOf(aboutZero(makeSeries('noise', 1, 100))).addfilter(ReadsAhead);
    const strategy = doing((self) =>
      self.order_target_size({ target: Math.sign(self.data.lines.peek.get(0)) }),
    );
    expect((await verify({ strategy, data, broker: { margin: 10 } }))['look-ahead'].status).toBe('fail');
  });

  test('a stop that trails, or an order that a later split restates, is not a change', async () => {
    const bars = makeSeries('noise', 1, 60).map((bar, i) => {
      const [open, high, low, close] = [bar.open, bar.high, bar.low, bar.close].map((each) =>
        i < 40 ? 2 * each : each,
      );
      return { ...bar, open, high, low, close };
    });
    const strategy = doing((self) => {
      if (self.data.length % 10 > 0) return;
      self.buy();
      self.sell({ exectype: 'StopTrail', trailpercent: 0.2 });
    });
    const result = await verify({
      strategy,
      data: feedOf(bars, { splits: [{ date: bars[40].datetime, ratio: 2 }] }),
    });
    expect(firstFour(result)).toBe('ok ok ok ok');
  });

  test('trading on the open alone passes under cheat-on-open, also where a filter drops bars', async () => {
    class Gap extends bt.Strategy {
      next_open() {
        if (this.data.length > 1)
          this.order_target_size({ target: this.data.open.get(0) > this.data.get(-1) ? 9 : -9 });
      }
    }
    const data = feedOf(makeSessions(1).slice(0, 140), { sessionstart: '12:30', sessionend: '15:00' });
    data.addfilter(bt.filters.SessionFilter);
    expect(firstFour(await verify({ strategy: Gap, data, broker: { cheat_on_open: true } }))).toBe(
      'ok ok ok ok',
    );
  });
});

describe('foresight', () => {
  test('a leaky column fails only if the orders depend on it', async () => {
    const run = (leak: string) => verify({ strategy: Leaky, data: series('columns'), params: { leak } });
    const [used, unused] = [(await run('tomorrow')).foresight, (await run('mood')).foresight];
    expect(used).toMatchObject({
      status: 'fail',
      message: expect.stringMatching(/^The column "tomorrow" foretells the next bar \(ρ = 0\.\d\d\)/),
    });
    expect(unused).toMatchObject({
      status: 'ok',
      message: expect.stringMatching(/"tomorrow".*leaves the orders as they are/),
    });
  });

  test('a slower feed that is seen too early is told its stamp', async () => {
    const days = makeSeries('noise', 1, 500);
    const data = [
      feedOf(days, { name: 'days' }),
      feedOf(weeklyOf(days, 'open'), { name: 'weeks', stamp: 'close' }),
    ];
    const { foresight } = await verify({ strategy: Leaky, data, params: { leak: 'slower' } });
    expect(foresight.message).toContain('The feed "weeks" foretells the next bar of "days"');
    expect(foresight.fix).toContain("stamp: 'open'");
  });

  test.each([
    ['whole bars', 1, (bar: any) => bar],
    ['closes alone', 2, (bar: any) => ({ ...bar, open: bar.close, high: bar.close, low: bar.close })],
  ])('prices kept outside the feed show in the position, with %s', async (_, ahead, shape) => {
    const bars = makeSeries('noise', 1, 100).map(shape);
    const strategy = doing((self) => {
      const [from, to] = [ahead - 2, ahead - 1].map((more) => bars[self.data.length + more]?.close);
      self.order_target_size({ target: to > from ? 1 : -1 });
    });
    const { foresight } = await verify({ strategy, data: feedOf(bars) });
    expect(foresight).toMatchObject({
      status: 'fail',
      message: expect.stringMatching(/^The position foretells/),
    });
  });

  test('the price file fails under any name, another is named, and one that is written is not', async () => {
    const [prices, link, other, log] = ['prices.csv', 'link.csv', 'other.csv', 'log.txt'].map((name) =>
      join(folder(), name),
    );
    for (const file of [prices, other]) writeFileSync(file, toCsv(makeSeries('noise', 1, 40)));
    symlinkSync(prices, link);
    const reading = (file: string) =>
      doing((self) => self.data.length === 1 && (writeFileSync(log, readFileSync(file)), self.buy()));
    expect((await verify({ strategy: reading(link), data: prices })).foresight.message).toMatch(
      /reads the price file .*link\.csv/,
    );
    const { foresight } = await verify({ strategy: reading(other), data: prices });
    expect(foresight.figures.unchecked_files).toEqual([other]);
    expect(foresight.status).not.toBe('fail');
  });
});

describe('fills', () => {
  test('cheat-on-close gains size × (open − fill) × mult / value on each order', async () => {
    // Each buy is at a close of 100 before an open of 101 or 102, and each sale at a close of 103 before 100.
    const bars = Array.from({ length: 12 }, (_, i) =>
      i % 2 ? [i % 4 === 1 ? 101 : 102, 103, 101, 103] : 100,
    );
    const strategy = doing((self) => (self.data.length % 2 ? self.buy({ size: 2 }) : self.close()));
    const broker = { cheat_on_close: true, margin: 100, mult: 10 };
    const { fills, summary } = await verify({ strategy, data: daily(bars), broker });
    expect(fills.figures.market_orders).toBe(11);
    expect((fills.figures.gain as number) * 1e6).toBeCloseTo(2 * 10 * (3 * 1 + 3 * 2 + 5 * 3), 0);
    expect(summary).toContain(
      'All the profit comes from fills at prices that were not on offer (cheat-on-close).',
    );
  });

  test('Heikin-Ashi candles are found behind resampling, and named as the cause', async () => {
    const data = series('noise', 500).addfilter(bt.filters.HeikinAshi);
    const { fills, summary } = await verify({
      strategy: Candle,
      data,
      params: { follow: true },
      resample: { timeframe: 'Days', compression: 2 },
    });
    expect(fills.status).toBe('fail');
    expect(summary).toContain("not on offer (a filter's bars)");
  });

  test('a file of such candles is no fault in a feed that is not traded', async () => {
    const result = await verify({ strategy: Trend, data: [series('noise', 100), series('heikin', 100)] });
    expect(result.fills.status).toBe('ok');
  });
});

describe('an honest strategy passes all four', () => {
  const lastFeed = doing((self) => {
    const data = self.datas.at(-1)!;
    self.order_target_size({ data, target: data.get(0) > data.open.get(0) ? 10 : -10 });
  });
  const hours = (options = {}) => feedOf(makeSessions(1).slice(0, 210), options);
  const halves = () =>
    [makeSeries('noise', 1, 100).slice(0, 60), makeSeries('noise', 2, 100).slice(40)].map((bars) =>
      feedOf(bars),
    );

  test.each<[string, () => object]>([
    ['resampled', () => ({ data: series('noise', 300), resample: { timeframe: 'Weeks' } })],
    ['replayed', () => ({ data: series('noise', 100), resample: { timeframe: 'Weeks', replay: true } })],
    [
      'resampled beside its source',
      () => ({ data: series('noise', 300), resample: { timeframe: 'Weeks', with_source: true } }),
    ],
    ['on hours made into days', () => ({ data: hours({ stamp: 'open' }), resample: { timeframe: 'Days' } })],
    ['on feeds that start and end apart', () => ({ data: halves() })],
    ['on joined feeds', () => ({ data: new bt.Cerebro().chaindata(...halves()) })],
    [
      'on futures with slippage',
      () => ({ data: hours(), broker: { margin: 500, mult: 50, slip_fixed: 0.01 } }),
    ],
    ['under cheat-on-open', () => ({ data: series('noise', 100), broker: { cheat_on_open: true } })],
  ])('%s', async (_, options) => {
    const result = await verify({ strategy: lastFeed, ...options() });
    expect(firstFour(result)).toBe('ok ok ok ok');
    expect(result.fills.figures.gain).toBeLessThanOrEqual(0);
  });
});
