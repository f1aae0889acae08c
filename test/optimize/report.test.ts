import { join } from 'node:path';
import { columnsOf } from '../../src/optimize/report/columns.js';
import { scoreGrid } from '../../src/report/html/model/score-grid.js';
import { describeInBrowser } from '../report/chromium.js';
import { onBench } from './support.js';

test('the heat map shows the best score of each cell, and bands a long axis', () => {
  const rows = Array.from({ length: 80 }, (_, i) => [i + 1, i % 2 ? 'b' : 'a', 40 - (i >> 1), 100 - i]);
  const gridOf = (qualified: number) =>
    scoreGrid({ runs: { columns: [], rows }, varied: 2, qualified } as any, 0, 1);
  const grid = gridOf(80);
  expect([grid.columns[0], grid.columns.at(-1), grid.merged]).toEqual(['1–3', '40', true]);
  expect(grid.rows.map(({ label, values }) => [label, values[0], values.at(-1)])).toEqual([
    ['a', 26, 100],
    ['b', 25, 99],
  ]);
  expect(gridOf(1).rows.flatMap(({ values }) => values.filter((value) => value !== null))).toEqual([100]);
});

test("figures are headed in words, and two of a kind by their analyzers' names", () => {
  const labels = columnsOf(['day.sharperatio', 'week.sharperatio', 'hold.avg_bars', 'cagr']).map(
    ({ label }) => label,
  );
  expect(labels).toEqual(['Sharpe ratio (day)', 'Sharpe ratio (week)', 'Hold avg bars', 'Yearly return']);
});

describeInBrowser("a sweep's report", (open) => {
  test(
    'has the verdict, the runs with their commands, a heat map, the walk-forward and the costs, and keeps text as text',
    onBench(async (bench) => {
      const strategy = bench.write(
        's.ts',
        `import { strategies } from 'cerebro-ts';
        export default class Tagged extends strategies.SmaCross { static params = { tag: '' }; }`,
      );
      const grid = ['fast=5,10', 'slow=20..40:10', 'tag=x,</script><b>y', 'target=0.5'].flatMap((each) => [
        '--param',
        each,
      ]);
      const { runs, overfitting, notices } = JSON.parse(
        await bench.json(
          strategy,
          ...grid,
          '--commission',
          '0.001',
          '--walk-forward',
          '700:300',
          '--report',
          'r.html',
        ),
      );
      const page = await open(join(bench.folder, 'r.html'));
      const texts = async (selector: string) =>
        (await page.locator(selector).allTextContents()).map((text) => text.replaceAll('\u00a0', ' '));
      const ranks = () => texts('#runs tbody td:first-child');
      const sortBy = (label: string) => page.locator('#runs th', { hasText: label }).click();

      expect(await texts('#overfitting p')).toEqual(overfitting.summary);
      expect(await texts('#overfitting tbody tr:last-child td')).toEqual([
        'Holding aapl',
        '+190.30%',
        '1.00',
        '32.08%',
      ]);
      expect(await texts('#settings .figure')).toEqual(
        expect.arrayContaining([
          'Commission0.1%',
          'slow20, 30, 40',
          expect.stringMatching(/^aapl1,260 bars/),
        ]),
      );
      expect(await texts('#warnings li')).toEqual([]);
      expect(await texts('#sweep-notes li')).toEqual(notices.map(({ message }: any) => message));

      expect((await texts('#runs th')).slice(4)).toEqual([
        'End value',
        'Sharpe ratio',
        'Max drawdown',
        'Yearly return',
        'Trades',
        'SQN',
      ]);
      const { sharpe, drawdown } = runs[0].analyzers;
      expect((await texts('#runs tbody tr:first-child td')).slice(5, 7)).toEqual([
        sharpe.sharperatio.toFixed(2),
        `${drawdown.max.drawdown.toFixed(2)}%`,
      ]);
      expect(await ranks()).toEqual(runs.map((_: unknown, i: number) => String(i + 1)));
      await sortBy('Max drawdown');
      const depths = (await texts('#runs td:nth-child(7)')).map(parseFloat);
      expect(depths).toEqual([...depths].sort((a, b) => a - b));
      await sortBy('End value');
      expect((await ranks()).slice(0, 2)).toEqual(['1', '2']);
      await sortBy('End value');
      expect((await ranks()).slice(0, 2)).toEqual(['11', '12']);

      await page.locator('#runs tbody tr').nth(1).click();
      const { fast, slow } = runs[11].params;
      expect((await texts('#runs code'))[0].replace(/ --data \S+/, '')).toBe(
        `bt run s.ts --commission 0.001 --param target=0.5 --param fast=${fast} --param slow=${slow} --param 'tag=</script><b>y'`,
      );

      const cells = (await texts('#heat-map td')).map((text) => Number(text.replace(',', '')));
      const { end_value } = runs.find(({ params }: any) => params.fast === 10 && params.slow === 20);
      expect(cells).toHaveLength(6);
      expect(cells[3]).toBe(Math.round(end_value));
      expect((await page.locator('#heat-map tbody th').first().boundingBox())!.width).toBeLessThan(100);
      await page.getByLabel('Columns').selectOption('tag');
      expect(await texts('#heat-map thead th')).toEqual(['fast \\ tag', '</script><b>y', 'x']);

      await page.locator('#walk-forward canvas').first().waitFor();
      expect(await texts('#walk-forward tbody tr')).toHaveLength(2);
      expect((await texts('#walk-forward .chart'))[0]).toMatch(/Out of sample.*Holding/);
      await page.setViewportSize({ width: 360, height: 700 });
      await page.waitForFunction('document.documentElement.scrollWidth <= 360');
    }),
  );
});
