// Runs the user's tsc as a program, since TypeScript 7 has no API to call.
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { BacktestError } from '../base/errors.js';
import type { Notice } from '../base/notices.js';
import { lazy } from '../platform/lazy.js';
import { installedFrom } from '../setup/installed.js';
import { nearestAbove, type TsConfig, tsconfigFor } from './tsconfig.js';

const DIAGNOSTIC = /^(?:(.+)\((\d+),\d+\): )?error (TS\d+): (.*(?:\n .*)*)/gm;

/** The program `tsc` beside a file, or else beside this package. */
export function findTsc(file: string): string | undefined {
  const folder = [resolve(file), import.meta.url]
    .map((from) => installedFrom(from, 'typescript'))
    .find(Boolean);
  if (folder === undefined) return undefined;
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { bin: { tsc: string } };
  return join(folder, bin.tsc);
}

/** The type errors of a file and of all that it imports, under the nearest tsconfig.json if there is one. */
export function typeErrors(file: string, tsc: string): Notice[] {
  const run = (...args: string[]): { status: number | null; stdout: string; stderr: string } =>
    lazy('node:child_process').spawnSync(process.execPath, [tsc, ...args], {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
  const entry = resolve(file);
  const own = nearestAbove(entry, 'tsconfig.json');
  const shown = own === undefined ? undefined : run('--project', own, '--showConfig');
  // A faulty tsconfig.json is used all the same, so that tsc names the fault.
  const settings = shown?.status === 0 ? (JSON.parse(shown.stdout) as TsConfig) : undefined;
  const { config, hasNodeTypes } = tsconfigFor(entry, own, settings);
  const folder = mkdtempSync(join(tmpdir(), 'bt-check-'));
  try {
    // The packages in "types" are looked for from the folder of the settings.
    const packages = nearestAbove(own ?? entry, 'node_modules');
    if (packages !== undefined) symlinkSync(packages, join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const { status, stdout, stderr } = run('--project', folder, '--pretty', 'false');
    const found = [...stdout.replaceAll('\r', '').matchAll(DIAGNOSTIC)];
    if (status !== 0 && found.length === 0)
      throw new BacktestError(`The type check failed in ${dirname(tsc)}: ${(stderr || stdout).trim()}`);
    return found
      .filter(([, , , , text]) => hasNodeTypes || !needsNodeTypes(text))
      .map(([, path, line, code, text]) => {
        const place =
          path === undefined || resolve(path).startsWith(folder) ? (own ?? file) : `${path}:${line}`;
        return { code: 'type-error', level: 'warning', message: `${place}: ${text} (${code})`, count: 1 };
      });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Without @types/node, what Node provides is unknown to tsc, though the code is right. */
function needsNodeTypes(text: string): boolean {
  const module = /^Cannot find module '(.*?)'/.exec(text)?.[1] ?? '';
  return (
    isBuiltin(module) || /type definitions for node|on type 'ImportMeta'|name '__(dir|file)name'/.test(text)
  );
}
