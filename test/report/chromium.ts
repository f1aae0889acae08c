import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';

/** Chromium calls home unless it is told not to. */
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export type Open = (file: string, options?: BrowserContextOptions) => Promise<Page>;

/** Tests that open pages. Each fails if its page logs anything, throws, or asks for anything but its own file. */
export function describeInBrowser(name: string, body: (open: Open) => void): void {
  if (!executablePath && process.env.REQUIRE_SERVICES === '1')
    throw new Error('These tests need chromium on PATH.');
  if (!executablePath) process.stderr.write('Skipped the browser tests: install chromium to run them.\n');
  (executablePath ? describe : describe.skip)(name, () => {
    let browser: Browser;
    const troubles: string[] = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: OFFLINE });
    });
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      expect(troubles.splice(0)).toEqual([]);
    });
    afterAll(() => browser?.close());

    body(async (file, options) => {
      const url = pathToFileURL(file).href;
      const page = await browser.newPage({ offline: true, ...options });
      page.on('console', (message) => troubles.push(`console: ${message.text()}`));
      page.on('pageerror', (error) => troubles.push(`error: ${error.stack}`));
      page.on('request', (request) => request.url() === url || troubles.push(`request: ${request.url()}`));
      await page.goto(url);
      return page;
    });
  });
}
