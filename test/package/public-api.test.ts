// Programs written against a release keep working, so public-api.json only ever grows.
// To record new names: RECORD_API=1 npm test -- public-api
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BT } from '../support.js';
import { publicApi } from './public-api.js';

const RECORD = join(__dirname, 'public-api.json');
const COMMANDS = [
  'run',
  'inspect',
  'optimize',
  'worker',
  'list',
  'init',
  'verify',
  'check',
  'show',
  'compare',
];

function flagsOf(command: string): string[] {
  const { stdout } = spawnSync(process.execPath, [BT, command, '--help'], { encoding: 'utf8' });
  return [...stdout.matchAll(/^ {2}(--[a-z-]+)/gm)].map(([, flag]) => flag);
}

const namesIn = (api: Record<string, string[]>) =>
  new Set(
    Object.entries(api).flatMap(([name, members]) => [name, ...members.map((member) => `${name} ${member}`)]),
  );
const missingFrom = (names: Set<string>, wanted: Set<string>) =>
  [...wanted].filter((name) => !names.has(name));

test('no export, member, param or flag disappears, and each new one is recorded', () => {
  const flags = Object.fromEntries(COMMANDS.map((command) => [`bt ${command}`, flagsOf(command)]));
  const { declared, whole } = publicApi();
  const record: Record<string, string[]> = JSON.parse(readFileSync(RECORD, 'utf8'));
  expect(missingFrom(namesIn({ ...whole, ...flags }), namesIn(record))).toEqual([]);
  const current = { ...declared, ...flags };
  if (!process.env.RECORD_API) return expect(missingFrom(namesIn(record), namesIn(current))).toEqual([]);
  for (const [name, members] of Object.entries(current))
    record[name] = [...new Set([...(record[name] ?? []), ...members])];
  writeFileSync(RECORD, JSON.stringify(record));
}, 180_000);
