import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const FOLDER = 'dist/types';

/** Like the code, the declarations are CommonJS behind an ES module, so both kinds of project see the same types. */
export function writeDeclarationEntries() {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
  writeFileSync('dist/index.d.ts', "export * from './types/index.js';\n");
}

/** Compiles the declarations, and keeps those that the public ones lead to. */
export async function buildDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // Checking is the job of `npm run typecheck`, and would take most of the build's time.
  const compiler = spawn(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
  if ((await once(compiler, 'exit'))[0] !== 0) throw new Error('The declarations do not compile.');
  const needed = new Set([join(FOLDER, 'index.d.ts')]);
  for (const file of needed) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[^'"]*)\.js['"]/g)) {
      needed.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  for (const name of readdirSync(FOLDER, { recursive: true })) {
    if (name.endsWith('.d.ts') && !needed.has(join(FOLDER, name))) rmSync(join(FOLDER, name));
  }
}
