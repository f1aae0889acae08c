import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { makeProject } from '../package/project.js';
import { scratchFolder } from '../support.js';
import { blocksOf, commandsIn, expectShown, nodeArgs } from './pages.js';

const folder = scratchFolder();
const at = (name: string) => join(folder(), name);

let output = '';
let watcher: ChildProcess | undefined;
const ran: string[] = [];

async function printed(pattern: RegExp): Promise<void> {
  while (!pattern.test(output)) {
    if (watcher.exitCode !== null) throw new Error(`bt run --watch ended early:\n${output}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

async function stopWatching(): Promise<void> {
  if (watcher?.kill()) await once(watcher, 'close');
  watcher = undefined;
}
afterEach(stopWatching);

async function type(words: string[]): Promise<void> {
  if (words[0] === 'npm') return; // The package is linked in place of an install.
  if (words[0] === 'cp') return copyFileSync(at(words[1]), join(at(words[2]), basename(words[1])));
  ran.push(words[2]);
  const options = { cwd: folder(), env: { ...process.env, BROWSER: 'true' } };
  if (words.includes('--watch')) {
    output = '';
    watcher = spawn(process.execPath, nodeArgs(words), options);
    for (const stream of [watcher.stdout, watcher.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    return printed(/Watching/);
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, nodeArgs(words), {
    ...options,
    encoding: 'utf8',
  });
  expect(status === 0 ? '' : stderr).toBe('');
  expect(stderr).not.toContain('Warning');
  output = stdout;
}

/** What a reader does with each kind of block. */
const STEPS: Record<string, (code: string) => unknown> = {
  async sh(code) {
    for (const words of commandsIn(code)) await type(words);
  },
  text: (shown) => expectShown(shown, output),
  ts: (code) => expect(code).toBe(readFileSync(at('strategy.ts'), 'utf8')),
  json: (code) => writeFileSync(at('bt.config.json'), code),
  async diff(code) {
    const [before, after] = code.split('\n').map((line) => line.slice(1));
    const text = readFileSync(at('strategy.ts'), 'utf8');
    expect(text).toContain(before);
    writeFileSync(at('strategy.ts'), text.replace(before, after));
    await printed(/Since the last run\n.*\n/);
    await stopWatching();
  },
};

test('the tutorial works in an empty folder, and prints what it shows', async () => {
  makeProject(folder(), {});
  for (const { language, code } of blocksOf('docs/tutorial.md')) await STEPS[language](code);
  expect(ran).toEqual(['inspect', 'init', 'run', 'run', 'run', 'check', 'optimize', 'verify']);
  expect(readFileSync(at('report.html'), 'utf8')).toContain('SmaCross');
}, 180_000);
