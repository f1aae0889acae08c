// Writes docs/api from the doc comments in the built declarations, and names the exports that have none.
// Usage: node scripts/write-api.js [--check]
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint } from './api/fingerprint.js';

const FOLDER = 'docs/api';
const stamp = `<!-- Generated from the declarations ${fingerprint()}. Do not edit. -->\n`;

if (!process.argv.includes('--check')) await write();
else if (!readFileSync(join(FOLDER, 'README.md'), 'utf8').endsWith(stamp)) {
  console.error(
    `A public declaration or its comment has changed since ${FOLDER} was written. Run "npm run docs".`,
  );
  process.exitCode = 1;
}

async function write() {
  const [{ readModel }, { pagesOf }] = await Promise.all([
    import('./api/model.js'),
    import('./api/pages.js'),
  ]);
  const { pages, uncommented } = pagesOf(await readModel());
  pages['README.md'] += `\n${stamp}`;
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of Object.entries(pages)) writeFileSync(join(FOLDER, name), text);
  for (const name of uncommented) console.log(`No doc comment: ${name}`);
}
