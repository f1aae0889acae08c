// Builds dist/. The code is bundled because Node takes far longer to load hundreds of small modules.
// Usage: node scripts/build.js [--no-types] [--readable]
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: {
    index: 'src/index.ts',
    cli: 'src/cli/main.ts',
    thread: 'src/cli/worker-thread.ts',
    'verify-thread': 'src/verify/thread.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Analyzers and indicators are known by their class names.
  keepNames: true,
  // Less to parse on each start. Names stay, for stack traces.
  minifyWhitespace: !process.argv.includes('--readable'),
  lineLimit: 200,
  logLevel: 'warning',
});

// The styles and code of the HTML reports, which are read from dist when one is written.
await build({
  entryPoints: ['src/report/html/browser/pages/*'],
  outdir: 'dist/pages',
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
});
// The chart library is in those bundles, so its licence ships beside them.
copyFileSync('node_modules/lightweight-charts/LICENSE', 'dist/pages/LICENSE-lightweight-charts');

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' });
  dropPrivateDeclarations('dist/types');
}

/** Removes the declaration files that the public ones do not lead to. */
function dropPrivateDeclarations(folder) {
  const needed = new Set([join(folder, 'index.d.ts')]);
  for (const file of needed) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[^'"]*)\.js['"]/g)) {
      needed.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith('.d.ts') && !needed.has(join(folder, name))) rmSync(join(folder, name));
  }
}
