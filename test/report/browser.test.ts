import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import type { Page } from 'playwright-core';
import { runReport } from '../../src/report/html/run/run-report.js';
import { AAPL, daily, day, play, scratchFolder, timed } from '../support.js';
import { describeInBrowser } from './chromium.js';
import { FORMULA, MARKUP, minuteFeed } from './pages.js';

const folder = scratchFolder();
const WHOLE_RUN = '2013-05-13 to 2018-05-11';

function reportOf({ cerebro }: bt.Strategy): string {
  return cerebro.plot({ file: join(folder(), 'report.html') });
}

function smaCross() {
  const cerebro = new bt.Cerebro().adddata(new bt.feeds.CSVData({ dataname: AAPL }));
  return cerebro.addstrategy(bt.strategies.SmaCross).addanalyzer(bt.analyzers.TimeReturn).run()[0];
}

/** Waits until the chart says that it shows a range, or with `not` any other, and gives the range's ends. */
async function rangeOf(page: Page, wanted: string | { not: string }, chart = '#chart'): Promise<string[]> {
  const filter =
    typeof wanted === 'string' ? { hasText: wanted } : { hasText: ' to ', hasNotText: wanted.not };
  return (await page.locator(`${chart} .range`).filter(filter).innerText()).split(' to ');
}

async function legendsOf(page: Page, chart = '#chart'): Promise<string> {
  return (await page.locator(`${chart} .legend`).allInnerTexts()).join(' ').replace(/\s+/g, ' ');
}

/** The colours in the first pane of a chart, as ABGR. */
function coloursOf(page: Page, chart = '#chart', pane = 0): Promise<number[]> {
  const canvas = page.locator(`${chart} tr:has(canvas)`).nth(pane).locator('canvas').first();
  return canvas.evaluate((drawn: any) => {
    // The browser warns of a second look at the same canvas.
    const copy = drawn.cloneNode().getContext('2d');
    copy.drawImage(drawn, 0, 0);
    const { data } = copy.getImageData(0, 0, drawn.width, drawn.height);
    return [...new Set(new Uint32Array(data.buffer))];
  });
}

async function textOf(page: Page, selector: string): Promise<string> {
  return (await page.locator(selector).innerText()).replace(/\s+/g, ' ');
}

describeInBrowser('the report in a browser', (open) => {
  test('the chart is drawn, follows the pointer, and zooms', async () => {
    const strategy = smaCross();
    const page = await open(reportOf(strategy));
    await rangeOf(page, WHOLE_RUN);
    expect(await legendsOf(page)).toContain(
      '2018-05-11 O 189.49 H 190.06 L 187.45 C 188.59 Volume 25,806,600',
    );
    // Rising candles, falling candles, entries, winning exits and losing exits.
    expect(await coloursOf(page)).toEqual(
      expect.arrayContaining([0xff879e1a, 0xff4b53e5, 0xffc84714, 0xff667a0b, 0xff2d35c5]),
    );

    await page.locator('#chart .run-chart').hover({ position: { x: 600, y: 150 } });
    const [, date, equity] = /^(\S+) .* Equity (\S+)/.exec(await legendsOf(page))!;
    const { journal } = strategy;
    expect(date).toMatch(/^2015-1/);
    expect(+equity.replace(',', '')).toBeCloseTo(
      journal.value.find((_, step) => journal.key(step) === date)!,
      2,
    );

    await page.mouse.wheel(0, -500);
    await rangeOf(page, { not: WHOLE_RUN });
    await page.getByLabel('Show the whole run').click();
    await rangeOf(page, WHOLE_RUN);
    await page.getByLabel('Logarithmic scale').click();
    await page.getByLabel('Zoom in').click();
    const [from, to] = await rangeOf(page, { not: WHOLE_RUN });
    expect([from.slice(0, 7), to.slice(0, 7)]).toEqual(['2014-08', '2017-02']);

    await page.locator('#periods .group').nth(1).hover();
    const year = (
      100 *
      (journal.value[journal.periods('Years').last(1)] / journal.value[journal.periods('Years').last(0)] - 1)
    ).toFixed(2);
    expect(await textOf(page, '#periods .legend')).toContain(`2014 Strategy +${year}% Holding aapl +37.72%`);
    expect(await page.locator('.histogram .legend').allInnerTexts()).toEqual([
      expect.stringMatching(/days$/),
      '26 trades',
    ]);
    expect(await legendsOf(page, '#rolling')).toMatch(
      /^Sharpe ratio -?[\d.]+ Annual volatility [\d.]+% Beta [\d.]+$/,
    );
  });

  test('the table sorts and turns pages, and a row moves the chart', async () => {
    const strategy = smaCross();
    const page = await open(reportOf(strategy));
    await rangeOf(page, WHOLE_RUN);
    const byProfit = strategy.journal.closed_trades.toSorted((a, b) => a.pnlcomm - b.pnlcomm);
    const firstRow = page.locator('#trades tbody tr').first();
    const firstRef = async () => Number(await firstRow.locator('td').first().innerText());
    const header = page.getByRole('button', { name: /^Net profit/ });
    await header.click();
    expect(await firstRef()).toBe(byProfit[0].ref);
    await page.locator('#trades').getByLabel('Next page').click();
    expect(await firstRef()).toBe(byProfit[10].ref);
    await header.click();
    const best = byProfit.at(-1)!;
    expect(await firstRef()).toBe(best.ref);

    await firstRow.click();
    const [from, to] = (await rangeOf(page, { not: WHOLE_RUN })).map(Date.parse);
    expect([from < best.dtopen, to > best.dtclose!, to - from < 3 * (best.dtclose! - best.dtopen)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("names stay text, and a row switches to its trade's feed", async () => {
    class Mine extends bt.Analyzer {
      stop() {
        this.rets = { [MARKUP]: FORMULA };
        this.warn(MARKUP);
      }
    }
    const late = timed({ [day(2)]: 7, [day(3)]: 8 }, { name: MARKUP });
    const script = {
      1: (s: bt.Strategy) => s.buy({ info: { MARKUP } }),
      3: (s: bt.Strategy) => s.buy({ data: late }),
    };
    const feeds = [daily([1, 2, 3, 4, 5, 6], { name: FORMULA }), late];
    const page = await open(reportOf(play(feeds, script, (c) => c.addanalyzer(Mine, { _name: MARKUP }))));
    await rangeOf(page, `${day(0)} to ${day(5)}`, '#portfolio');
    for (const part of [
      'header',
      '#warnings',
      '#portfolio',
      '#contribution',
      '#trades',
      '#orders',
      '#analyzers',
      '#settings',
    ])
      expect(await page.locator(part).innerText()).toContain(MARKUP);

    await page.locator('#trades tbody tr').nth(1).press('Enter');
    expect(await page.getByText('bold', { exact: true }).count()).toBe(0);
    expect(await page.getByLabel('Feed').inputValue()).toBe(MARKUP);
    // The account's steps before and after that feed's bars stay on the axis.
    await rangeOf(page, `${day(0)} to ${day(5)}`);
    await page.getByRole('button', { name: 'Dark' }).click();
  });

  test('it is dark where the system is, and fits a narrow screen', async () => {
    const page = await open(reportOf(smaCross()), {
      colorScheme: 'dark',
      viewport: { width: 390, height: 800 },
    });
    await rangeOf(page, WHOLE_RUN);
    await page.locator('#analyzers summary').click();
    await page.locator('#analyzers canvas').first().waitFor();
    const look = () =>
      page.evaluate(
        '[getComputedStyle(document.body).backgroundColor, document.documentElement.scrollWidth]',
      );
    expect(await look()).toEqual(['rgb(14, 18, 23)', 390]);
    const [profit, chart, legend, candles] = await Promise.all([
      page.locator('#trades td.pinned').first().boundingBox(),
      page.locator('#chart .run-chart').boundingBox(),
      page.locator('#chart .legend').first().boundingBox(),
      page
        .locator('#chart canvas')
        .first()
        .evaluate((canvas: any) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          return (
            new Uint32Array(data.buffer).findIndex(
              (colour) => colour === 0xff879e1a || colour === 0xff4b53e5,
            ) / canvas.width
          );
        }),
    ]);
    expect(profit!.x + profit!.width).toBeLessThan(390);
    expect(chart!.y + candles).toBeGreaterThan(legend!.y + legend!.height);
    await page.getByRole('button', { name: 'Light' }).click();
    expect(await look()).toEqual(['rgb(244, 246, 248)', 390]);
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(/^default-src 'none';/);
    expect(await page.locator('footer a').getAttribute('href')).toBe('https://www.tradingview.com/');
  });

  test('zooming into joined candles brings back the bars', async () => {
    const cerebro = new bt.Cerebro().adddata(minuteFeed(16_500)).addstrategy(bt.strategies.SmaCross);
    const page = await open(reportOf(cerebro.run()[0]));
    const interval = (text: RegExp) => page.locator('#chart .interval', { hasText: text }).waitFor();
    await page.getByText('Zoom in for entries and exits').waitFor();
    await interval(/^16 × 1 minute$/);
    expect(await page.locator('#chart .notes').innerText()).toContain('Candles are joined');

    await page.locator('#chart .run-chart').hover({ position: { x: 600, y: 150 } });
    await page.mouse.wheel(0, -500);
    await interval(/^8 × 1 minute$/);
    await page.locator('#trades tbody tr').nth(5).click();
    await interval(/^1 minute$/);
    await page.mouse.move(0, 0);
    const [, to] = await rangeOf(page, '2024-01-01');
    const close = (100 + 10 * Math.sin((Date.parse(`${to}Z`) - Date.UTC(2024, 0, 1)) / 60_000 / 9)).toFixed(
      2,
    );
    await page.locator('#chart .legend', { hasText: `${to}O ${close}` }).waitFor();
    await page.getByLabel('Show the whole run').click();
    await rangeOf(page, '2024-01-01 00:00 to 2024-01-12 10:59');
  });

  test('a chosen trade shows its levels and why it ended, and orders can be picked by status', async () => {
    const strategy = play(daily([10, 10, 11, [11, 11, 7, 9], 9]), {
      1: (s) => s.buy_bracket({ exectype: 'Market', stopprice: 8, limitprice: 30 }),
      4: (s) => s.buy({ size: 1e6 }),
      5: (s) => s.buy({ exectype: 'Limit', price: 7 }),
    });
    const page = await open(reportOf(strategy));
    await rangeOf(page, day(0));
    const target = 0xff667a0b;
    expect(await coloursOf(page)).not.toContain(target);
    await page.locator('#trades tbody tr').click();
    expect(await textOf(page, '#chart .caption')).toMatch(/Why it ended ?Stop .* Stop ?8.00 Target ?30.00/);
    await page.evaluate('new Promise(requestAnimationFrame)');
    expect(await coloursOf(page)).toContain(target);

    await page.getByRole('button', { name: 'Refused 1' }).click();
    expect(await textOf(page, '#orders tbody')).toMatch(/^4 .* 1,000,000 Market – Refused Not enough cash/);
    expect(await textOf(page, '#pending tbody')).toContain('buy 1 Limit 7');
  });

  test('a portfolio leads with its weights, after a verdict and any ruin', async () => {
    const feeds = [daily([10, 10, 12, 12], { name: 'a' }), daily([10, 10, 60, 10], { name: 'b' })];
    const strategy = play(feeds, { 1: (s) => [s.buy({ size: 500 }), s.sell({ data: s.data1, size: 300 })] });
    const checks = [
      { name: 'luck', status: 'fail', message: MARKUP, fix: 'Try less.', figures: {} },
    ] as const;
    const file = join(folder(), 'verified.html');
    writeFileSync(
      file,
      runReport([strategy], undefined, {
        verdict: 'broken',
        summary: 'It is.',
        checks: [...checks],
        seed: 1,
        notices: [{ code: 'slip', level: 'warning', message: 'A slip.', count: 1 }],
      }),
    );
    const page = await open(file);
    await rangeOf(page, day(3), '#portfolio');
    const ids = await page.locator('main > section').evaluateAll((all) => all.map(({ id }) => id));
    expect(ids.filter((id) => id !== 'warnings').slice(0, 5)).toEqual([
      'verdict',
      'ruin',
      'portfolio',
      'contribution',
      'chart',
    ]);
    expect(await textOf(page, '#verdict')).toBe(`Verdict: broken It is. fail luck ${MARKUP} Try less.`);
    expect(await textOf(page, '#warnings')).toContain('A slip.');
    // 6,000 long and 3,000 short, of 11,000.
    expect(await legendsOf(page, '#portfolio')).toContain(
      'Weights a 54.55% b -27.27% Gross exposure 81.82% Net exposure 27.27%',
    );
    await page.locator('#contribution tbody tr').nth(1).click();
    expect(await page.getByLabel('Feed').inputValue()).toBe('b');
  });

  const fallBack = { '2024-11-03T05:30:00Z': 1, '2024-11-03T06:00:00Z': 2, '2024-11-03T06:30:00Z': 3 };
  test.each<[string, () => bt.Strategy, string]>([
    ['one bar', () => play(daily([5])), `${day(0)} to ${day(0)}`],
    ['negative prices', () => play(daily([5, -3, 0, 2]), { 1: (s) => s.buy() }), `${day(0)} to ${day(3)}`],
    ['no cash', () => play(daily([5, 6]), {}, (c) => c.broker.setcash(0)), `${day(0)} to ${day(1)}`],
    [
      'an hour that repeats',
      () => play(timed(fallBack, { tz: 'America/New_York' })),
      '01:30 to 2024-11-03 01:30',
    ],
    [
      'a feed with no bar in it',
      () => play([timed({ [day(9)]: 1, [day(10)]: 1 }), daily([1, 2, 3])], { 2: (s) => s.cerebro.runstop() }),
      `${day(0)} to ${day(1)}`,
    ],
  ])('a run with %s is drawn', async (_, run, range) => {
    const page = await open(reportOf(run()));
    await rangeOf(page, range);
    await page.getByLabel('Logarithmic scale').click();
    expect(await page.locator('main').innerText()).not.toMatch(/NaN|undefined|Infinity/);
  });
});
