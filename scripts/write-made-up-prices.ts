// Rewrites the recipes' price files:
//   npx tsx scripts/write-made-up-prices.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FOLDER, madeUpFiles } from './made-up-prices.js';

for (const [name, text] of Object.entries(madeUpFiles())) {
  const path = join(FOLDER, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
