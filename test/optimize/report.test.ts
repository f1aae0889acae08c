import { join } from 'node:path';
import { scoreGrid } from '../../src/report/html/model/score-grid.js';
import { describeInBrowser } from '../report/chromium.js';
import { onBench } from './support.js';

test('the heat map shows the best score of each cell, and bands a long axis', () => {
  const rows = Array.from({ length: 80 }, (_, i) => [i + 1, i % 2 ? 'b' : 'a', 40 - (i >> 1), 100 - i]);
  const grid = scoreGrid({ runs: { columns: [], rows }, varied: 2 } as any, 0, 1);
  expect([grid.columns[0], grid.columns.at(-1), grid.merged]).toEqual(['1–3', '40', true]);
  expect(grid.rows.map(({ label, values }) => [label, values[0], values.at(-1)])).toEqual([
    ['a', 26, 100],
    ['b', 25, 99],
  ]);
});

describeInBrowser("a sweep's report", (open) => {
  test(
    'has a sortable table, a heat map over any two params and the walk-forward curve, and keeps text as text',
    onBench(async (bench) => {
      const strategy = bench.write(
        's.ts',
        `import { strategies } from 'cerebro-ts';
        export default class Tagged extends strategies.SmaCross { static params = { tag: '' }; }`,
      );
      const grid = ['fast=5,10', 'slow=20..40:10', 'tag=x,</script><b>y'].flatMap((each) => [
        '--param',
        each,
      ]);
      const { runs, overfitting } = JSON.parse(
        await bench.json(strategy, ...grid, '--walk-forward', '700:300', '--report', 'r.html'),
      );
      const page = await open(join(bench.folder, 'r.html'));
      const texts = (selector: string) => page.locator(selector).allTextContents();
      const ranks = () => texts('#runs tbody td:first-child');

      expect(await texts('#overfitting p')).toEqual(overfitting.summary);
      expect(await ranks()).toEqual(runs.map((_: unknown, i: number) => String(i + 1)));
      await page.locator('#runs th', { hasText: 'end_value' }).click();
      expect((await ranks()).slice(0, 2)).toEqual(['11', '12']);

      const cells = (await texts('#heat-map td')).map((text) => Number(text.replace(',', '')));
      const { end_value } = runs.find(({ params }: any) => params.fast === 10 && params.slow === 20);
      expect(cells).toHaveLength(6);
      expect(cells[3]).toBeCloseTo(end_value, 2);
      await page.getByLabel('Columns').selectOption('tag');
      expect(await texts('#heat-map thead th')).toEqual(['fast \\ tag', '</script><b>y', 'x']);

      await page.locator('#walk-forward canvas').first().waitFor();
      expect(await texts('#walk-forward tbody tr')).toHaveLength(2);
    }),
  );
});
