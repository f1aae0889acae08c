import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import type { Page } from 'playwright-core';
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
async function rangeOf(page: Page, wanted: string | { not: string }): Promise<string[]> {
  const filter =
    typeof wanted === 'string' ? { hasText: wanted } : { hasText: ' to ', hasNotText: wanted.not };
  return (await page.locator('#chart .range').filter(filter).innerText()).split(' to ');
}

async function legendsOf(page: Page): Promise<string> {
  return (await page.locator('#chart .legend').allInnerTexts()).join(' ').replace(/\s+/g, ' ');
}

describeInBrowser('the report in a browser', (open) => {
  test('the chart is drawn, follows the pointer, and zooms', async () => {
    const strategy = smaCross();
    const page = await open(reportOf(strategy));
    await rangeOf(page, WHOLE_RUN);
    expect(await legendsOf(page)).toContain(
      '2018-05-11 O 189.49 H 190.06 L 187.45 C 188.59 Volume 25,806,600',
    );
    const colours = await page
      .locator('#chart canvas')
      .first()
      .evaluate((canvas: any) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return [...new Set(new Uint32Array(data.buffer))];
      });
    // Rising candles, falling candles and buy marks, as ABGR.
    expect(colours).toEqual(expect.arrayContaining([0xff879e1a, 0xff4b53e5, 0xffc84714]));

    await page.locator('.run-chart').hover({ position: { x: 600, y: 150 } });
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
    const script = { 1: (s: bt.Strategy) => s.buy(), 3: (s: bt.Strategy) => s.buy({ data: late }) };
    const feeds = [daily([1, 2, 3, 4, 5, 6], { name: FORMULA }), late];
    const page = await open(reportOf(play(feeds, script, (c) => c.addanalyzer(Mine, { _name: MARKUP }))));
    await rangeOf(page, `${day(0)} to ${day(5)}`);
    for (const part of ['header', '#warnings', '#trades', '#analyzers', '#settings'])
      expect(await page.locator(part).innerText()).toContain(MARKUP);
    expect(await page.getByText('bold', { exact: true }).count()).toBe(0);

    await page.locator('#trades tbody tr').nth(1).press('Enter');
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
    await page.getByRole('button', { name: 'Light' }).click();
    expect(await look()).toEqual(['rgb(244, 246, 248)', 390]);
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(/^default-src 'none';/);
    expect(await page.locator('footer a').getAttribute('href')).toBe('https://www.tradingview.com/');
  });

  test('an aggregated run says so', async () => {
    const cerebro = new bt.Cerebro().adddata(minuteFeed(60_000)).addstrategy(bt.strategies.SmaCross);
    const page = await open(reportOf(cerebro.run()[0]));
    await page.getByText('Zoom in for buy and sell marks').waitFor();
    expect(await page.locator('#chart .notes').innerText()).toContain('Prices are aggregated');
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
