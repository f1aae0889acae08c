// Each case is a backtest of a few invented bars in which backtesters are known to go wrong, with the arithmetic of
// its right value under `why`. They run as a user's would: through `bt`, or as a program.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { printJson } from '../../src/cli/output.js';
import { execute } from '../../src/cli/program.js';
import { toJson } from '../../src/report/json.js';
import { differences } from '../conformance/cases.js';
import { makeProject } from '../package/project.js';
import { BT } from '../support.js';

const FIXTURES = join(__dirname, '../fixtures/traps');

jest.mock('../../src/cli/output.js');

/** What `bt run --json` prints. A process for each would take most of a minute in all. */
async function runHere(folder: string, args: string[]) {
  const home = process.cwd();
  process.chdir(folder);
  try {
    await execute(args);
    return JSON.parse(toJson(jest.mocked(printJson).mock.lastCall[0]));
  } finally {
    process.chdir(home);
    jest.clearAllMocks();
  }
}

async function resultOf({ files, args }, ...more: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'cerebro-'));
  try {
    const texts = Object.entries<string[]>(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]);
    makeProject(folder, Object.fromEntries(texts));
    const command = args ? [BT, ...args.split(' '), ...more, '--json'] : ['main.mjs'];
    if (command[1] === 'run') return await runHere(folder, command.slice(1));
    return JSON.parse((await promisify(execFile)(process.execPath, command, { cwd: folder })).stdout);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function expectValues(result, values) {
  const at = (path: string) => path.split('.').reduce((value, key) => value?.[key], result);
  for (const [path, wanted] of Object.entries<any>(values)) {
    if (wanted?.from === undefined) {
      expect([...differences(wanted?.same_as ? at(wanted.same_as) : wanted, at(path), path)]).toEqual([]);
      expect(at(path)).toBeDefined();
    } else {
      expect(at(path)).toBeGreaterThanOrEqual(wanted.from);
      expect(at(path)).toBeLessThanOrEqual(wanted.to);
    }
  }
}

const codesOf = ({ notices }, level: string) =>
  notices.filter((each) => each.level === level).map(({ code }) => code);

describe.each(readdirSync(FIXTURES))('%s', (group) => {
  test.each(readdirSync(join(FIXTURES, group)))('%s', async (file) => {
    const trap = JSON.parse(readFileSync(join(FIXTURES, group, file), 'utf8'));
    const result = await resultOf(trap);
    const backtraders = trap.backtrader && (await resultOf(trap, '--rules', 'backtrader'));
    expectValues(result, trap.expect);
    if (trap.warning) expect(codesOf(result, 'warning')).toContain(trap.warning);
    if (trap.correction) expect(codesOf(result, 'note')).toContain(trap.correction);
    if (trap.healthy) expect(codesOf(result, 'warning')).toEqual([]);
    if (!backtraders) return;
    expectValues(backtraders, trap.backtrader);
    expect(codesOf(backtraders, 'warning')).toContain(trap.correction);
  });
});
