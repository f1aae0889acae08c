import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BT, ROOT } from '../support.js';

export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** The files in a folder and below it, as paths from the root. */
export function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  const paths = names.map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
  return paths.filter((path) => path.endsWith(ending)).sort();
}

/** A page's fenced blocks, in order. */
export function blocksOf(page: string): { language: string; code: string }[] {
  return [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({
    language,
    code,
  }));
}

export function blocksIn(page: string, wanted: string): string[] {
  return blocksOf(page).flatMap(({ language, code }) => (language === wanted ? [code] : []));
}

/** The words of each command in a shell block. */
export function commandsIn(code: string): string[][] {
  const commands = code
    .replaceAll('\\\n', '')
    .trim()
    .split(/\n| && /);
  return commands.map((command) => command.split(/ +/));
}

const PROGRAMS = { bt: BT, tsx: join(ROOT, 'node_modules/tsx/dist/cli.mjs') };

/** The arguments with which Node does what an `npx` command does. */
export function nodeArgs([npx, program, ...args]: string[]): string[] {
  if (npx !== 'npx' || !(program in PROGRAMS)) throw new Error(`Cannot run "${npx} ${program}".`);
  return [PROGRAMS[program], ...args];
}

/** Holds output on a page to the real one. A line of "…" is anything, and a page may wrap a long line. */
export function expectShown(shown: string, output: string): void {
  const flat = (text: string) => ` ${text.trim().replace(/\s+/g, ' ')} `;
  let rest = flat(output);
  for (const part of shown
    .split(/^…$/m)
    .filter((each) => each.trim())
    .map(flat)) {
    expect(rest).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length - 1);
  }
}
