// The built-in analyzers have nothing that a user's plug-in lacks.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT } from '../support.js';

const FOLDER = join(ROOT, 'src/analyzers');
const LINK = /^(?:import|export) ([^;]*?)from '([^']+)';/gm;

function linksOf(file: string): { target: string; names: string[] }[] {
  return [...readFileSync(file, 'utf8').matchAll(LINK)].map(([, clause, path]) => ({
    target: join(dirname(file), path.replace(/\.js$/, '.ts')),
    names: clause
      .replace(/\btype\b|\bas \w+|[{}]/g, '')
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean),
  }));
}

/** `file name` for each name that a file exports from others, and `file *` where it exports them all. */
function publicIn(file: string): string[] {
  return linksOf(file).flatMap(({ target, names }) => [
    ...names.map((name) => `${target} ${name}`),
    ...(names[0] === '*' && !target.endsWith('analyzers/index.ts') ? publicIn(target) : []),
  ]);
}

const PUBLIC = new Set(publicIn(join(ROOT, 'src/portable.ts')));
const isPublic = (target: string, name: string) =>
  PUBLIC.has(`${target} *`) || PUBLIC.has(`${target} ${name}`);

const files = new Set([join(FOLDER, 'index.ts')]);
const hidden: string[] = [];
for (const file of files) {
  for (const { target, names } of linksOf(file)) {
    if (target.startsWith(FOLDER) && !/\/toolkit\/|\/exports\.ts$/.test(target)) files.add(target);
    else
      hidden.push(
        ...names.filter((name) => !isPublic(target, name)).map((name) => `${relative(ROOT, file)}: ${name}`),
      );
  }
}

test('the built-in analyzers import only one another and the public API', () => {
  expect(files.size).toBeGreaterThan(30);
  expect(hidden).toEqual([]);
});

test('statistics import nothing of a run', () => {
  const folder = join(ROOT, 'src/statistics');
  const targets = readdirSync(folder).flatMap((name) =>
    linksOf(join(folder, name)).map(({ target }) => target),
  );
  expect(targets.filter((file) => !/src\/(statistics|base|checks|time|money)\//.test(file))).toEqual([]);
});
