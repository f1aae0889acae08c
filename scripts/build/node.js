// The build for Node. It is CommonJS, so that `import`, `require`, Jest and tsx all meet one copy of the library,
// and so that V8's code cache applies.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { toCommonJs } from './commonjs.js';
import { writeOutput } from './output.js';

const { version, dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/**
 * To V8, NaN and Infinity are variables: one in a branch that has not run yet makes it box the other branch's number.
 * So they become quotients, by way of names of the same length, which keeps the source maps right.
 */
const STAND_INS = { NaN: '$0by0', Infinity: '$1by0' };

function withQuotients(code) {
  return code.replace(/\$([01])by0\b/g, '($1/0)');
}

/** `threads` are entry points by name, each built as dist/NAME.js. It gives the paths of all that it read. */
export async function buildForNode(threads) {
  const { outputFiles, metafile } = await build({
    entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts', ...threads },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    // commander, and what is imported from devDependencies, is bundled, and so comes from the code cache too.
    external: ['cerebro-ts', ...Object.keys({ ...dependencies, ...peerDependencies })].filter(
      (name) => name !== 'commander',
    ),
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Analyzers and indicators are known by their class names.
    keepNames: true,
    define: { BUILT_VERSION: JSON.stringify(version), ...STAND_INS },
    // The imports go on a line of their own.
    banner: { js: ' ' },
    sourcemap: 'external',
    logLevel: 'warning',
  });
  for (const { path, text } of outputFiles.filter(({ path }) => path.endsWith('.cjs'))) {
    const name = basename(path, '.cjs');
    const isThread = Object.hasOwn(threads, name);
    const map = outputFiles.find((each) => each.path === `${path}.map`).text;
    writeOutput(isThread ? join('dist', `${name}.js`) : path, toCommonJs(withQuotients(text), isThread), map);
  }
  cpSync('scripts/build/runtime', 'dist', { recursive: true });
  writeFileSync('dist/index.js', moduleFor(metafile.outputs['dist/index.cjs'].exports));
  return Object.keys(metafile.inputs);
}

function moduleFor(names) {
  return `import { createRequire } from 'node:module';
import host from './host.cjs';

export const {
${names.map((name) => `  ${name},\n`).join('')}} = host.open(import.meta.url, (name) => import.meta.resolve(name), createRequire);
`;
}
