import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describeInBrowser } from '../report/chromium.js';
import type { Project } from './installed.js';

/** The package on a page and in a web worker, bundled with no configuration. */
export function describeBrowser({ path, write, node, tool }: Project): void {
  /** A page from a file may load no other, so its script goes inside it. */
  const inline = (html: string, script: string) =>
    html.replace(/<script .*?<\/script>/s, () => `<script type="module">${script}</script>`);

  describeInBrowser('in a browser', (open) => {
    test("a page and a web worker give Node's results", async () => {
      cpSync(join(__dirname, 'backtests.js'), path('backtests.mjs'));
      write('entry.js', `import { results } from './backtests.mjs'; self.results = results;`);
      write(
        'in-node.mjs',
        `import { readFileSync } from 'node:fs'; import { results } from './backtests.mjs';
        console.log(results(readFileSync('aapl.csv', 'utf8')));`,
      );
      const expected = JSON.parse(node('in-node.mjs'));
      expect(expected.run.analyzers.tradeanalyzer.total.closed).toBeGreaterThan(10);
      expect(Object.keys(expected.indicators).length).toBeGreaterThan(100);

      const built = buildSync({ entryPoints: [path('entry.js')], bundle: true, minify: true, write: false });
      expect(built.warnings).toEqual([]);
      write('blank.html', '<!doctype html><link rel="icon" href="data:,">');
      const page = await open(path('blank.html'));
      const given = [built.outputFiles[0].text, readFileSync(path('aapl.csv'), 'utf8')];
      await page.addScriptTag({ content: given[0] });
      const onPage = await page.evaluate((text) => (self as any).results(text), given[1]);
      // The worker's script is made here, and is no request to anywhere.
      page.removeAllListeners('request');
      const inWorker = await page.evaluate(([script, text]) => {
        const code = new Blob([script, 'onmessage = ({ data }) => postMessage(results(data));']);
        const worker = new Worker(URL.createObjectURL(code));
        worker.postMessage(text);
        return new Promise<string>((resolve, reject) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
        });
      }, given);
      expect(inWorker).toBe(onPage);
      expect(JSON.parse(onPage)).toEqual(expected);
    });

    test('the example page, built by Vite, follows a dropped file and its sliders', async () => {
      cpSync(path('node_modules/cerebro-ts/examples/browser'), path('page'), { recursive: true });
      expect(tool('vite/bin/vite.js', 'build', 'page')).not.toMatch(/externalized/);
      const html = readFileSync(path('page/dist/index.html'), 'utf8');
      write('page.html', inline(html, readFileSync(path(`page/dist${/src="(.*?)"/.exec(html)[1]}`), 'utf8')));
      const page = await open(path('page.html'));
      const drop = async (text: string) => {
        const dataTransfer = await page.evaluateHandle((content) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([content], 'aapl.csv'));
          return transfer;
        }, text);
        await page.dispatchEvent('body', 'drop', { dataTransfer });
      };
      // The page's strategy is the starter.
      const returnWith = (...params: string[]) => {
        const flags = ['--data', 'aapl.csv', '--cash', '100000', '--commission', '0.001', '--json'];
        const run = ['node_modules/cerebro-ts/bin/bt.js', 'run', 'strategy.ts', ...flags];
        const { end_value } = JSON.parse(node(...run, ...params.flatMap((each) => ['--param', each])));
        return `return ${(end_value / 1000 - 100).toFixed(2)} %`;
      };
      const curve = () => page.locator('#value polyline').last().getAttribute('points');

      await drop(readFileSync(path('aapl.csv'), 'utf8'));
      await page.getByText(returnWith()).waitFor();
      const before = await curve();
      await page.fill('#fast', '20');
      await page.fill('#slow', '100');
      await page.getByText(returnWith('fast=20', 'slow=100')).waitFor();
      expect(await curve()).not.toBe(before);

      await drop('no prices here');
      await page.locator('#result').waitFor({ state: 'hidden' });
      expect(await page.textContent('#status')).not.toContain('return');
    });
  });
}
