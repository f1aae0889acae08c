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
    /** A new window or tab costs Chromium more than a test's page does, so the first tab serves again. */
    let free: Page | undefined;
    beforeAll(async () => {
      context = await chromium.launchPersistentContext('', { executablePath, args: OFFLINE, offline: true });
    });
    beforeEach(() => {
      [free] = context.pages();
    });
    afterEach(async () => {
      for (const event of ['console', 'pageerror', 'request']) context.pages()[0].removeAllListeners(event);
      for (const page of context.pages().slice(1)) await page.close();
      expect(troubles.splice(0)).toEqual([]);
    });
    afterAll(() => context?.close());

    body(async (file, options) => {
      const url = pathToFileURL(file).href;
      const page = free ?? (await context.newPage());
      free = undefined;
      await page.emulateMedia({ colorScheme: options?.colorScheme ?? 'light' });
      await page.setViewportSize(options?.viewport ?? { width: 1280, height: 720 });
      // Or the pointer would lie over the new page.
      await page.mouse.move(0, 0);
      page.on('console', (message) => troubles.push(`console: ${message.text()}`));
      page.on('pageerror', (error) => troubles.push(`error: ${error.stack}`));
      page.on('request', (request) => request.url() === url || troubles.push(`request: ${request.url()}`));
      await page.goto(url);
      return page;
    });
  });
}
