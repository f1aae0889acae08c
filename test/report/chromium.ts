import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BrowserContext, chromium, type Page } from 'playwright-core';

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

export type Open = (
  file: string,
  options?: { colorScheme: 'dark'; viewport: { width: number; height: number } },
) => Promise<Page>;

/** Tests that open pages. Each fails if its page logs anything, throws, or asks for anything but its own file. */
export function describeInBrowser(name: string, body: (open: Open) => void): void {
  if (!executablePath && process.env.REQUIRE_SERVICES === '1')
    throw new Error('These tests need chromium on PATH.');
  if (!executablePath) process.stderr.write('Skipped the browser tests: install chromium to run them.\n');
  (executablePath ? describe : describe.skip)(name, () => {
    let context: BrowserContext;
    const troubles: string[] = [];
    beforeAll(async () => {
      // Its first tab keeps the window open. A new window costs Chromium more than a test's page does.
      context = await chromium.launchPersistentContext('', { executablePath, args: OFFLINE, offline: true });
    });
    afterEach(async () => {
      for (const page of context.pages().slice(1)) await page.close();
      expect(troubles.splice(0)).toEqual([]);
    });
    afterAll(() => context?.close());

    body(async (file, options) => {
      const url = pathToFileURL(file).href;
      const page = await context.newPage();
      if (options) {
        await page.emulateMedia({ colorScheme: options.colorScheme });
        await page.setViewportSize(options.viewport);
      }
      page.on('console', (message) => troubles.push(`console: ${message.text()}`));
      page.on('pageerror', (error) => troubles.push(`error: ${error.stack}`));
      page.on('request', (request) => request.url() === url || troubles.push(`request: ${request.url()}`));
      await page.goto(url);
      return page;
    });
  });
}
