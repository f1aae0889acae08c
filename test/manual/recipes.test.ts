import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { FOLDER, madeUpFiles } from '../../scripts/made-up-prices.js';
import { ROOT, scratchFolder } from '../support.js';
import { blocksIn, commandsIn, expectShown, filesIn, nodeArgs, read } from './pages.js';

type Row = Record<string, any>;

const folder = scratchFolder();
const rowsOf = (text: string): Row[] => parse(text, { columns: true, cast: true });
const prices = (name: string) => rowsOf(read(`${FOLDER}/${name}`));
const written = (name: string) => readFileSync(join(folder(), name), 'utf8');
const table = (name: string) => rowsOf(written(`${name}.csv`));
const result = () => JSON.parse(written('result.json'));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

function npx(words: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, nodeArgs(words), {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(status === 0 ? '' : stdout + stderr).toBe('');
  expect(stderr).not.toContain('Warning');
  return stdout;
}

/** What matters in each recipe. That of a `bt run` reads the files of `--out`. */
const CHECKS: Record<string, (output: string) => void> = {
  crypto() {
    const fills = table('transactions');
    for (const { amount } of fills) expect(String(amount)).toMatch(/^-?0\.\d{1,3}$/);
    const payments = prices('coinusdt-8h.csv').map(({ open_time, close, funding_rate }) => {
      const end = open_time + 8 * 3_600_000;
      const held = sum(fills.map(({ date, amount }) => (Date.parse(`${date}Z`) <= end ? amount : 0)));
      return held * close * funding_rate;
    });
    expect(sum(payments)).toBeGreaterThan(100);
    expect(result().costs.funding).toBeCloseTo(sum(payments), 6);
  },

  portfolio() {
    const fillsOf = (name: string) => table('transactions').filter(({ symbol }) => symbol === name);
    expect(sum(fillsOf('hazel').map(({ amount }) => amount))).toBe(0);
    expect(fillsOf('hazel').at(-1).price).toBe(prices('stocks/hazel.csv').at(-1).Close);
    expect([fillsOf('alder')[0].date, fillsOf('rowan')[0].date]).toEqual(['2021-02-01', '2021-11-01']);
    expect(table('orders').filter(({ status }) => ['Margin', 'Rejected'].includes(status))).toEqual([]);
    expect(Math.min(...table('equity').map(({ cash }) => cash))).toBeGreaterThanOrEqual(0);
    const { date, cash, hazel, ...held } = table('positions').find((row) => row.date === '2023-12-01');
    const total = sum(Object.values(held)) + cash;
    expect([date, hazel, Object.keys(held).length]).toEqual(['2023-12-01', 0, 4]);
    for (const value of Object.values(held)) expect(Math.abs(value / total - 0.25)).toBeLessThan(0.01);
  },

  pair() {
    const legs = ['north', 'south'].map((name) =>
      table('transactions').filter(({ symbol }) => symbol === name),
    );
    const [north, south] = legs;
    expect(north.length).toBeGreaterThan(10);
    expect(north.map(({ date, amount }) => [date, amount > 0])).toEqual(
      south.map(({ date, amount }) => [date, amount < 0]),
    );
    expect(Math.abs(north[0].value / south[0].value)).toBeCloseTo(1, 2);
    expect(result().costs.interest).toBeGreaterThan(0);
  },

  intraday() {
    const closes = table('positions').map((day) => day['maple-5min']);
    expect(closes).toEqual(Array(29).fill(0));
    const trades = table('trades');
    const days = trades.map(({ entry_time }) => entry_time.slice(0, 10));
    expect(trades.map(({ exit_time }) => exit_time.slice(0, 10))).toEqual([...new Set(days)]);
    expect(trades.filter(({ exit_time }) => exit_time.endsWith('16:00:00')).length).toBeGreaterThan(3);
    expect(table('equity').map(({ datetime }) => datetime)).toEqual(
      expect.arrayContaining(['2023-11-03T09:35:00', '2023-11-06T09:35:00', '2023-11-24T13:00:00']),
    );
    expect(result().costs.spread).toBeCloseTo(trades.length * 100 * 0.02, 6);
  },

  forex() {
    const trades = table('trades');
    for (const { size } of trades) expect(String(size)).toMatch(/^-?0\.\d\d?$/);
    expect(Math.max(...table('gross_lev').map(({ gross_lev }) => gross_lev))).toBeGreaterThan(2);
    // A stop loses about 1 % of an account that stays near 10,000.
    const worst = Math.min(...trades.map(({ pnlcomm }) => pnlcomm));
    expect([worst < -90, worst > -130]).toEqual([true, true]);
    // The file's spreads lie around 9 points, and around 18 at midnight.
    const lots = sum(table('transactions').map(({ amount }) => Math.abs(amount)));
    const points = result().costs.spread / (lots / 2);
    expect([points > 9, points < 18]).toEqual([true, true]);
  },

  futures() {
    const fills = table('orders').filter(({ reason }) => /Rolled/.test(reason));
    const contracts = filesIn(`${FOLDER}/futures`, '.csv').map((path) => rowsOf(read(path)));
    const closes = contracts.slice(1).flatMap((next, i) => {
      const on = (date: string) => next.find((row) => row.Date === date);
      const last = contracts[i][contracts[i].findIndex((row) => on(row.Date)?.Volume > row.Volume)];
      return [last.Close, on(last.Date).Close];
    });
    expect(fills.map(({ executed_price }) => executed_price)).toEqual(closes);
    expect(fills.map(({ size, commission }) => [Math.abs(size), commission])).toEqual(
      Array(14).fill([1, 2.5]),
    );
    for (let i = 0; i < 14; i += 2) expect(fills[i].size).toBe(-fills[i + 1].size);
  },

  'weekly-filter'() {
    const weekOf = (date: string) => Math.floor((Date.parse(date) / 86_400_000 + 3) / 7);
    const weeks = new Map(rowsOf(read('data/aapl.csv')).map((row) => [weekOf(row.Date), row['Adj Close']]));
    const buys = table('orders').filter(({ side }) => side === 'buy');
    expect(buys.length).toBeGreaterThan(40);
    for (const { created_time } of buys) {
      const finished = Array.from({ length: 10 }, (_, ago) => weeks.get(weekOf(created_time) - 1 - ago));
      expect(finished[0]).toBeGreaterThan(sum(finished) / 10);
    }
  },

  tuning(output) {
    expect(Number(/comes by luck (\d+) %/.exec(output)[1])).toBeGreaterThan(5);
    const [, chosen, holding] = /chosen params made (\S+) % and holding made (\S+) %/.exec(output);
    expect(Number(chosen)).toBeLessThan(Number(holding));
  },

  testing: (output) => expect(output).toMatch(/pass 3\n.*fail 0\n/),
};

test.each(Object.keys(CHECKS))('the recipe %s does what its page says', (name) => {
  const [page, file] = [`docs/recipes/${name}.md`, `examples/recipes/${name}.ts`];
  expect(blocksIn(page, 'ts')).toEqual([read(file)]);
  const [command, ...others] = blocksIn(page, 'sh').flatMap(commandsIn);
  expect([command.includes(file), others]).toEqual([true, []]);

  const output = npx(command[2] === 'run' ? [...command, '--out', folder()] : command);
  for (const shown of blocksIn(page, 'text')) expectShown(shown, output);
  CHECKS[name](output);
});

test('every recipe has a file, a page, a row in the index and a check', () => {
  const names = Object.keys(CHECKS).sort();
  const namesIn = (path: string, ending: string) =>
    filesIn(path, ending).map((file) => basename(file, ending));
  expect(namesIn('examples/recipes', '.ts')).toEqual(names);
  expect(namesIn('docs/recipes', '.md')).toEqual(['README', ...names]);
  expect(names.filter((name) => !read('docs/recipes/README.md').includes(`](${name}.md)`))).toEqual([]);
});

test('the made-up prices are what their script writes', () => {
  const files = filesIn(FOLDER, '.csv');
  const made = madeUpFiles();
  expect(files).toEqual(
    Object.keys(made)
      .map((name) => `${FOLDER}/${name}`)
      .sort(),
  );
  expect(Object.keys(made).filter((name) => read(`${FOLDER}/${name}`) !== made[name])).toEqual([]);
});
