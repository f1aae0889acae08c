import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../support.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Packs a copy of the package, without the scripts that would build it again under the other tests. */
function unpackInto(packages: string, scratch: string): void {
  const copy = join(scratch, 'copy');
  for (const name of manifest.files.filter((each: string) => !each.startsWith('!')))
    cpSync(join(ROOT, name), join(copy, name), {
      recursive: true,
      filter: (path) => !/\.cache.+/.test(path),
    });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execFileSync('npm', ['pack', '--silent', '--offline'], {
    cwd: copy,
    encoding: 'utf8',
  }).trim();
  mkdirSync(join(packages, 'cerebro-ts'), { recursive: true });
  execFileSync('tar', [
    '-xzf',
    join(copy, tarball),
    '--strip-components=1',
    '-C',
    join(packages, 'cerebro-ts'),
  ]);
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(packages, name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(packages, name), 'junction');
  }
}

/**
 * A user's project with the packed package in it. Its dependencies are links to ours, unless INSTALLED_PACKAGES names
 * the node_modules of a real install, as scripts/check-package.js does.
 */
export function installedProject() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'cerebro-')));
  const folder = join(scratch, 'project');
  const path = (name: string) => join(folder, name);
  const write = (name: string, text: string) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  beforeAll(() => {
    write('package.json', '{}');
    const installed = process.env.INSTALLED_PACKAGES;
    if (installed) cpSync(installed, path('node_modules'), { recursive: true, verbatimSymlinks: true });
    else unpackInto(path('node_modules'), scratch);
    cpSync(path('node_modules/cerebro-ts/data/aapl.csv'), path('aapl.csv'));
    cpSync(path('node_modules/cerebro-ts/examples/strategy.ts'), path('strategy.ts'));
  }, 120_000);
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  const start = (args: string[], cwd = folder) =>
    spawnSync(process.execPath, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      env: { PATH: process.env.PATH },
    });
  /** Runs Node there, and gives what it prints. */
  const node = (...args: string[]) => {
    const { status, stdout, stderr } = start(args);
    if (status !== 0) throw new Error(stderr + stdout);
    return stdout;
  };
  const tool = (file: string, ...args: string[]) => node(join(ROOT, 'node_modules', file), ...args);
  return { scratch, path, write, start, node, tool };
}

export type Project = ReturnType<typeof installedProject>;
