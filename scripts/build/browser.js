import { build } from 'esbuild';

const SHARED = {
  bundle: true,
  // The page's own copies, so that their values mix with the user's.
  external: ['luxon', 'decimal.js'],
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  logLevel: 'warning',
};

/** The build for pages and web workers. It fails if anything in it imports a module of Node's. */
export async function buildForBrowser() {
  // The first pass turns `**` into Math.pow, so that the second can replace that too.
  const first = await build({
    ...SHARED,
    entryPoints: ['src/portable.ts'],
    metafile: true,
    keepNames: true,
    supported: { 'exponent-operator': false },
    write: false,
  });
  await build({
    ...SHARED,
    stdin: { contents: first.outputFiles[0].text, resolveDir: '.' },
    outfile: 'dist/browser.js',
    inject: ['scripts/build/steady-math.js'],
  });
  return Object.keys(first.metafile.inputs);
}
