import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { execute } from '../../src/cli/program.js';
import { blocksIn, filesIn, read } from '../manual/pages.js';
import { BT, ROOT } from '../support.js';
import { makeProject, typeErrors } from './project.js';

const PAGES = ['README.md', ...filesIn('data', '.md'), ...filesIn('docs', '.md')];

describe('samples', () => {
  // A copy of a recipe is compiled as that file, and run by the recipes' test.
  const RECIPES = filesIn('examples/recipes', '.ts').map(read);
  const SAMPLES = PAGES.flatMap((page) =>
    blocksIn(page, 'ts').map((code, i) => ({
      name: `${page.replace(/^docs\/|\.md$/g, '').replaceAll('/', '-')}-${i + 1}.ts`,
      code,
      isStrategy: /export default class .*extends (bt\.)?Strategy/.test(code),
    })),
  ).filter(({ code }) => !RECIPES.includes(code));
  const scriptOf = (name: string) => name.replace(/ts$/, 'js');
  // A sample of a portfolio names a second feed.
  const DATA = ['--data', 'data/aapl.csv', '--data', 'tlt=data/aapl.csv'];

  let folder: string;
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'cerebro-'));
    makeProject(folder, Object.fromEntries(SAMPLES.map(({ name, code }) => [name, code])));
    for (const copied of ['data', 'examples'])
      cpSync(join(ROOT, copied), join(folder, copied), { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('they and the examples compile under strict', () => {
    const files = [...SAMPLES.map(({ name }) => name), ...filesIn('examples', '.ts')];
    expect(typeErrors(folder, files)).toEqual([]);
  }, 180_000);

  test('the strategies run', () => {
    const names = SAMPLES.filter(({ isStrategy }) => isStrategy).map(({ name }) => name);
    const { status, stdout, stderr } = node(BT, 'compare', ...names, ...DATA, '--json');
    expect(status === 0 ? '' : stderr).toBe('');
    expect(JSON.parse(stdout).runs).toHaveLength(names.length);
  });

  test('the programs run, each to its end', () => {
    const programs = SAMPLES.filter(({ isStrategy }) => !isStrategy);
    const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
    for (const { name, code } of programs)
      writeFileSync(join(folder, scriptOf(name)), ts.transpile(code, options));
    const scripts = programs.map(({ name }) => scriptOf(name));
    writeFileSync(
      join(folder, 'all.js'),
      `import { writeFileSync } from 'node:fs';
      const outcomes = {};
      for (const script of process.argv.slice(2))
        outcomes[script] = await import('./' + script).then(() => 'ran', (error) => error.stack);
      writeFileSync('outcomes.json', JSON.stringify(outcomes));`,
    );
    const { status, stderr } = node('all.js', ...scripts);
    expect(status === 0 ? '' : stderr).toBe('');
    expect(JSON.parse(readFileSync(join(folder, 'outcomes.json'), 'utf8'))).toEqual(
      Object.fromEntries(scripts.map((script) => [script, 'ran'])),
    );
  }, 180_000);

  test("the README's first command prints the summary that the README shows", () => {
    const [, args] = /npx bt (run .*)/.exec(read('README.md'));
    expect(node(BT, ...args.split(' ')).stdout).toBe(blocksIn('README.md', 'text')[0]);
  });
});

describe('links', () => {
  const proseOf = (page: string) => read(page).replace(/^```.*?^```/gms, '');
  const linksIn = (page: string) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([link, path, anchor]) => ({
      link,
      target: path ? posix.join(posix.dirname(page), path) : page,
      anchor,
    }));

  const anchors = new Map<string, Set<string>>();
  /** As GitHub makes them, where a heading that repeats gets a number. */
  function anchorsOf(page: string): Set<string> {
    if (anchors.has(page)) return anchors.get(page);
    const found = new Set<string>();
    for (const [, heading] of proseOf(page).matchAll(/^#+ (.*)/gm)) {
      const plain = heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
      let anchor = plain;
      for (let count = 1; found.has(anchor); count++) anchor = `${plain}-${count}`;
      found.add(anchor);
    }
    return anchors.set(page, found).get(page);
  }

  function isShipped(path: string): boolean {
    const files: string[] = JSON.parse(read('package.json')).files;
    const within = (entry: string) => `${path}/`.startsWith(`${entry}/`);
    const isLeftOut = files.some((entry) => entry.startsWith('!') && within(entry.slice(1)));
    return [...files, 'README.md', 'LICENSE', 'package.json'].some(within) && !isLeftOut;
  }

  test.each(PAGES)('those in %s lead somewhere, also in the installed package', (page) => {
    const links = linksIn(page);
    const broken = links.filter(
      ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).has(anchor)),
    );
    const targets = [...new Set(links.map(({ target }) => target))];
    expect({
      broken: broken.map(({ link }) => link),
      notShipped: targets.filter((target) => !isShipped(target)),
    }).toEqual({ broken: [], notShipped: [] });
  });
});

describe('flags', () => {
  const flagsIn = (text: string): string[] => text.match(/(?<![\w-])--[a-z][a-z-]+/g) ?? [];
  const flags = new Map<string, string[]>();

  async function helpOf(...command: string[]): Promise<string> {
    const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
    const ending = await execute([...command, '--help']).catch((error) => error.code);
    const help = write.mock.calls.map(([text]) => text).join('');
    write.mockRestore();
    expect(ending).toBe('commander.helpDisplayed');
    return help;
  }

  beforeAll(async () => {
    for (const [, command] of (await helpOf()).matchAll(/^ {2}(\w+) \[options\]/gm))
      flags.set(command, flagsIn(await helpOf(command)));
    expect([...flags.keys()]).toEqual(expect.arrayContaining(['run', 'verify', 'check', 'init', 'worker']));
  });

  /** Any switch can be turned off with `--no-`. */
  const isAmong = (known: string[], flag: string) =>
    known.includes(flag) || known.includes(flag.replace('--no-', '--'));

  test.each(PAGES)('those that %s names exist', (page) => {
    const known = [...flags.values()].flat();
    const named = (read(page).match(/`--[^`\n]*/g) ?? []).flatMap(flagsIn);
    const typed = read(page)
      .replaceAll('\\\n', '')
      .matchAll(/(?:^ {4}|^|npx |`|\| )bt ([a-z]+) ([^`|\n]*)/gm);
    const misplaced = [...typed].flatMap(([, command, rest]) =>
      flagsIn(rest).flatMap((flag) =>
        isAmong(flags.get(command) ?? [], flag) ? [] : [`bt ${command} ${flag}`],
      ),
    );
    expect([...named.filter((flag) => !isAmong(known, flag)), ...misplaced]).toEqual([]);
  });
});
