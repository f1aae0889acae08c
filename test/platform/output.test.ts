import {
  chmodSync,
  lstatSync,
  statSync,
  symlinkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { csvRow, formatNumber, printable } from '../../src/base/text.js';
import { WholeFile, writeWholeFile } from '../../src/platform/whole-file.js';
import { scratchFolder } from '../support.js';

test('text that a spreadsheet would run stays text, and numbers stay numbers', () => {
  expect(csvRow(['=1+1', ' @x', '-a', -1, 'a,"b"', NaN, null])).toBe(`'=1+1,' @x,'-a,-1,"a,""b""",,\n`);
});

test('terminal escapes are spelt out', () => {
  expect(printable('a\u001b[2J\r\u009b\u202e\nb')).toBe('a\\u001b[2J\\u000d\\u009b\\u202e\nb');
});

test('numbers are grouped, with no negative zero', () => {
  expect([formatNumber(-1234567.891), formatNumber(-0.001), formatNumber(999, 0)]).toEqual([
    '-1,234,567.89',
    '0.00',
    '999',
  ]);
});

describe('whole files', () => {
  const folder = scratchFolder();

  test('the earlier file stays until the new one is complete', () => {
    const path = join(folder(), 'out.txt');
    writeFileSync(path, 'old');
    const file = new WholeFile(path);
    file.write('new'.repeat(100_000));
    expect(readFileSync(path, 'utf8')).toBe('old');
    file.discard();
    expect(readdirSync(folder())).toEqual(['out.txt']);
    writeWholeFile(path, 'new');
    expect(readFileSync(path, 'utf8')).toBe('new');
  });

  test('a link is followed, also to a file that is not there yet, and the mode is kept', () => {
    const [link, file] = ['link', 'deep/file'].map((name) => join(folder(), name));
    symlinkSync('deep/file', link);
    writeWholeFile(link, 'first');
    chmodSync(file, 0o606);
    writeWholeFile(link, 'second');
    expect([lstatSync(link).isSymbolicLink(), readFileSync(file, 'utf8')]).toEqual([true, 'second']);
    expect(statSync(file).mode & 0o777).toBe(0o606);
  });

  test('links in a circle are refused', () => {
    symlinkSync('loop', join(folder(), 'loop'));
    expect(() => writeWholeFile(join(folder(), 'loop'), 'x')).toThrow(/Cannot write .*loop \(ELOOP/);
  });

  test('a path that cannot be written is named, and no draft is left', () => {
    mkdirSync(join(folder(), 'taken'));
    expect(() => writeWholeFile(join(folder(), 'taken'), 'x')).toThrow(/Cannot write .*taken/);
    expect(readdirSync(folder())).toEqual(['taken']);
  });
});
