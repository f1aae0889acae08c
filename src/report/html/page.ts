import { readFileSync } from 'node:fs';
import { BacktestError } from '../../base/errors.js';
import { lazy } from '../../platform/lazy.js';
import { packageFile, packageVersion } from '../../platform/package.js';

export interface Page {
  readonly title: string;
  /** The name of a file in browser/pages, which the build bundles into dist/pages. */
  readonly entry: string;
  /** Plain data, which that file gets from `pageData()`. */
  readonly data: unknown;
}

/** One HTML document that holds its own styles, code and data, and may load nothing else. */
export function renderPage({ title, entry, data }: Page): string {
  const script = readAsset(`${entry}.js`);
  const policy =
    `default-src 'none'; script-src 'sha256-${sha256(script)}'; style-src 'unsafe-inline'; ` +
    `img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="cerebro-ts ${packageVersion()}">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${readAsset('page.css')}</style>
</head>
<body>
<main><noscript>This report needs JavaScript. It loads nothing from the network.</noscript></main>
<footer>
Made with cerebro-ts ${packageVersion()}. Charts: TradingView Lightweight Charts™, copyright ©
<a href="https://www.tradingview.com/" rel="noreferrer">TradingView, Inc.</a>, under the Apache License 2.0.
</footer>
<script id="data" type="application/json">${embed(data)}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** JSON without a `<`, so that no text in it can end the element or open a comment. */
function embed(data: unknown): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c');
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function readAsset(name: string): string {
  const file = packageFile(`dist/pages/${name}`);
  try {
    return readFileSync(file, 'utf8');
  } catch {
    throw new BacktestError(
      `The report needs dist/pages/${name} of cerebro-ts, which is missing. Install or build the package again.`,
    );
  }
}

function sha256(text: string): string {
  return lazy('node:crypto').createHash('sha256').update(text).digest('base64');
}
