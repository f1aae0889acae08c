import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { BT, ROOT } from '../support.js';
import { makeProject, typeErrors } from './project.js';

const filesIn = (folder: string, ending: string) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(ending) ? [join(folder, name)] : []));
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const blocksIn = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

const PAGES = ['README.md', ...filesIn('docs', '.md')];
const SAMPLES: Record<string, string> = Object.fromEntries(
  PAGES.flatMap((page) =>
    blocksIn(page, 'ts').map((code, i) => [`${basename(page, '.md')}-${i + 1}.ts`, code]),
  ),
);

let folder: string;
const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'cerebro-'));
  makeProject(folder, SAMPLES);
  for (const copied of ['data', 'examples'])
    cpSync(join(ROOT, copied), join(folder, copied), { recursive: true });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the samples and examples compile under strict', () => {
  expect(typeErrors(folder, [...Object.keys(SAMPLES), ...filesIn('examples', '.ts')])).toEqual([]);
}, 180_000);

test.each(Object.entries(SAMPLES))('the sample %s runs', (name, code) => {
  const script = name.replace(/ts$/, 'js');
  writeFileSync(
    join(folder, script),
    ts.transpile(code, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 }),
  );
  const isStrategy = /export default class .*extends (bt\.)?Strategy/.test(code);
  const { status, stderr } = isStrategy ? node(BT, 'run', name, '--data', 'data/aapl.csv') : node(script);
  expect(status === 0 ? '' : stderr).toBe('');
});

test("the README's first command prints the summary that the README shows", () => {
  const [, args] = /npx bt (run .*)/.exec(read('README.md'));
  expect(node(BT, ...args.split(' ')).stdout).toBe(blocksIn('README.md', 'text')[0]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    const headings = anchor ? [...read(target).matchAll(/^#+ (.*)/gm)] : [];
    const anchors = headings.map(([, text]) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
    return anchor !== undefined && !anchors.includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('every flag that the pages name exists', () => {
  const help = ['run', 'optimize', 'worker', 'inspect', 'list']
    .map((command) => node(BT, command, '--help').stdout)
    .join();
  const named = PAGES.flatMap((page) => read(page).match(/(?<=`)--[a-z][a-z-]+/g) ?? []);
  expect(named.filter((flag) => !new RegExp(`${flag}\\s`).test(help))).toEqual([]);
});
