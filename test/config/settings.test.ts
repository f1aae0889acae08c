import { join } from 'node:path';
import { checkFlags } from '../../src/cli/flag-checks.js';
import { withBareOpen } from '../../src/cli/open-report.js';
import { commandsWithSettings } from '../../src/cli/program.js';
import { usedSettings } from '../../src/cli/settings/in-use.js';
import { addSettings } from '../../src/cli/settings/index.js';
import { userFolder } from '../cli/bt.js';

const { folder, write } = userFolder();
const at = (name: string) => join(folder(), name);

/** The strategy and the flags that a command's action gets. */
async function parsed(settings: object | string, line = 'run') {
  write('bt.config.json', typeof settings === 'string' ? settings : JSON.stringify(settings));
  const [name, ...rest] = line.split(' ');
  const command = (await commandsWithSettings()).find((each) => each.name() === name)!;
  command.configureOutput({ writeErr: () => {} }).action(() => {});
  addSettings(command, commandsWithSettings);
  const args = withBareOpen(command, [
    ...rest,
    ...(/--no-config/.test(line) ? [] : ['--config', at('bt.config.json')]),
  ]);
  checkFlags(command, args);
  await command.parseAsync(args, { from: 'user' });
  return { strategy: command.processedArgs[0], ...command.opts(), config: undefined } as Record<string, any>;
}

const LEAST = { strategy: 'SmaCross', data: '/p.csv' };

test('settings give what the same flags give', async () => {
  const settings = {
    ...LEAST,
    param: { fast: 5, list: [1, 2], on: true },
    slip_perc: 0.001,
    cheat_on_close: true,
    headers: false,
    resample: '1h',
    analyzer: ['SQN', 'SharpeRatio:timeframe=Days'],
    close: 4,
  };
  const flags =
    '--data /p.csv --param fast=5 --param list=[1,2] --param on=true --slip-perc 0.001 --cheat-on-close ' +
    '--no-headers --resample 1h --analyzer SQN --analyzer SharpeRatio:timeframe=Days --close 4';
  expect(await parsed(settings)).toEqual(await parsed({}, `run SmaCross ${flags}`));
});

test('flags win: params by name, lists whole, and over a setting that they conflict with', async () => {
  const settings = {
    ...LEAST,
    cash: 1,
    param: { fast: 5, slow: 9 },
    slip_perc: 0.1,
    json: true,
    fundmode: true,
  };
  expect(
    await parsed(settings, 'run BuyAndHold --data q.csv --cash 2 --param slow=7 --slip-fixed 3 --no-json'),
  ).toEqual({
    strategy: 'BuyAndHold',
    data: ['q.csv'],
    cash: 2,
    param: { fast: '5', slow: '7' },
    slipFixed: 3,
    fundmode: true,
  });
  expect(await parsed(settings, 'run A --data q.csv --no-config')).toEqual({
    strategy: 'A',
    data: ['q.csv'],
  });
});

test("one file serves every command, and a command's section wins", async () => {
  const settings = {
    ...LEAST,
    samples: 3,
    out: '/results',
    param: { fast: 5, target: 1 },
    optimize: { param: { fast: '2..4', slow: [8, 12] }, out: null },
  };
  const shared = { strategy: 'SmaCross', data: ['/p.csv'] };
  expect(await parsed(settings)).toEqual({ ...shared, out: '/results', param: { fast: '5', target: '1' } });
  expect(await parsed(settings, 'optimize')).toEqual({
    ...shared,
    samples: 3,
    param: { fast: '2..4', slow: '8,12', target: '1' },
  });
  expect(await parsed(settings, 'verify')).toMatchObject(shared);
  expect(await parsed(settings, 'compare a b')).toMatchObject({ data: ['/p.csv'] });
});

test('paths are relative to the file, and names stay names', async () => {
  write('spy.csv', '');
  const settings = {
    strategy: 'lib/mine.ts',
    data: ['a.csv', 'b=sub/b.csv', '-'],
    benchmark: 'spy.csv',
    analyzer: ['SQN', './hold.ts:_name=x'],
    report: 'r.html',
    out: 'results',
    symbol: 'BRK.B',
  };
  expect(await parsed(settings)).toEqual({
    strategy: at('lib/mine.ts'),
    data: [at('a.csv'), `b=${at('sub/b.csv')}`, '-'],
    benchmark: at('spy.csv'),
    analyzer: [
      { source: 'SQN', params: {} },
      { source: at('hold.ts'), params: { _name: 'x' } },
    ],
    report: at('r.html'),
    out: at('results'),
    symbol: ['BRK.B'],
  });
});

test('a feed has reading options of its own, unless a flag gives them', async () => {
  const data = [{ path: 'a.csv', name: 'x', tz: 'Asia/Tokyo', adjust: true }, { path: 'b.csv' }];
  expect((await parsed({ ...LEAST, data })).data).toEqual([
    { path: at('a.csv'), name: 'x', tz: 'Asia/Tokyo', adjust: true },
    at('b.csv'),
  ]);
  expect((await parsed({ ...LEAST, data }, 'run --tz UTC')).data[0]).toEqual({
    path: at('a.csv'),
    name: 'x',
    adjust: true,
  });
});

test.each([
  [{ comission: 1 }, /Unknown setting in .*bt.config.json: "comission". Did you mean "commission"/],
  [{ slipPerc: 1 }, /Did you mean "slip_perc"/],
  [{ params: {} }, /Did you mean "param"/],
  [{ run: { samples: 3 } }, /Unknown setting of "run"/],
  [{ optimize: { sampels: 3 } }, /Unknown setting of "optimize" .* Did you mean "samples"/],
  [{ data: [{ path: 'a.csv', tzz: 'UTC' }] }, /Unknown setting of the feed .*a.csv .* Did you mean "tz"/],
  [{ data: [{ file: 'a.csv' }] }, /has no path/],
  [{ data: [3] }, /must be a path or an object/],
  [{ commission: '0.1%' }, /"commission" in .* cannot be "0.1%".* as a fraction/],
  [{ commtype: 'flat' }, /perc, fixed/],
  [{ cash: [1, 2] }, /"cash" in .* but it is a list/],
  [{ adjust: 'yes' }, /"adjust" in .* must be true or false/],
  [{ param: 'fast=5' }, /must be an object/],
  [{ strategy: 5 }, /"strategy" in/],
  [{ slip_perc: 1, slip_fixed: 1 }, /both "slip_perc" and "slip_fixed"/],
  [{ data: null }, /--data .* does not have it either/],
  [{ strategy: null }, /missing required argument 'strategy'/],
])('%j is refused', async (settings, message) => {
  await expect(parsed({ ...LEAST, ...settings })).rejects.toThrow(message);
});

test('every file that a shell puts after --data is among the settings to record', async () => {
  await parsed(LEAST, 'run --data a.csv b.csv');
  expect(usedSettings().values.data).toEqual(['a.csv', 'b.csv']);
});

test('broken JSON is named by its line', async () => {
  await expect(parsed('{\n"cash": 1,\n}')).rejects.toThrow(/bt.config.json is not valid JSON: .* line 3/);
});

describe('flags', () => {
  test.each([
    [
      'run --data a.csv --tz UTC --data b.csv --tz Asia/Tokyo',
      /'--tz <zone>' is given twice.* bt.config.json/,
    ],
    ['run --cash=1 --cash 1', /'--cash <amount>' is given twice/],
    ['optimize --jobs 1 --jobs 2', /given twice/],
    ['run --report --json', /'--report <file>' needs a value, but is followed by --json/],
    ['verify --data --cash=5', /followed by --cash/],
  ])('%s is bad usage', async (line, message) => {
    await expect(parsed(LEAST, line)).rejects.toThrow(message);
  });

  test('lists, switches, negative numbers and a value after = are no slip', async () => {
    const line = 'optimize --constraint a<b --constraint b<c --json --json --volume -1 --report=--odd.html';
    expect(await parsed(LEAST, line)).toMatchObject({ json: true, volume: -1, report: '--odd.html' });
  });

  test('--open names a column, and alone it opens the report', async () => {
    expect(await parsed(LEAST, 'run --open First')).toEqual({ ...LEAST, data: ['/p.csv'], open: 'First' });
    expect(await parsed(LEAST, 'run --open 2 --open')).toMatchObject({ open: 2, openReport: true });
    expect(await parsed(LEAST, 'run --open mine.ts')).toMatchObject({
      strategy: 'mine.ts',
      openReport: true,
    });
    expect(await parsed({ ...LEAST, open: true })).toEqual({ ...LEAST, data: ['/p.csv'], openReport: true });
  });
});
