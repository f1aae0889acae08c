// Builds dist/. The code is bundled because Node takes far longer to load hundreds of small modules.
// Usage: node scripts/build.js [--no-types]
import { mkdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { buildForBrowser } from './build/browser.js';
import { buildDeclarations, writeDeclarationEntries } from './build/declarations.js';
import { writeLicences } from './build/licences.js';
import { buildForNode } from './build/node.js';
import { buildWasm } from './build/wasm.js';

const THREADS = {
  thread: 'src/cli/worker-thread.ts',
  'verify-thread': 'src/verify/thread.ts',
};

/** The styles and code of the HTML reports, which are read from dist when one is written. */
async function buildPages() {
  const { metafile } = await build({
    entryPoints: ['src/report/html/browser/pages/*'],
    outdir: 'dist/pages',
    metafile: true,
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs);
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const declarations = process.argv.includes('--no-types') || buildDeclarations();
const inputs = await Promise.all([buildForNode(THREADS), buildForBrowser(), buildPages(), buildWasm()]);
writeLicences('dist/THIRD-PARTY-LICENSES.txt', inputs.flat());
writeDeclarationEntries();
await declarations;
