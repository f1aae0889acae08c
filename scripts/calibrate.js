// Measures the checks of `bt verify` on invented prices whose truth is known, and holds each figure to its bound.
// Usage: node scripts/calibrate.js [leaks] [luck] [selection] [shuffles] [--jobs N] [--seeds N]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

// The tests share these files, so they are TypeScript. They run against the built package.
const folder = mkdtempSync(join(tmpdir(), 'calibrate-'));
try {
  const outfile = join(folder, 'calibration.mjs');
  const library = new URL('../dist/index.js', import.meta.url).href;
  await build({
    entryPoints: [fileURLToPath(new URL('calibration/main.ts', import.meta.url))],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    keepNames: true,
    alias: { 'cerebro-ts': library },
    external: [library],
  });
  const { calibrate } = await import(pathToFileURL(outfile).href);
  process.exitCode = await calibrate(process.argv.slice(2), folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
