import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { day } from '../support.js';
import { userFolder } from './bt.js';

const user = userFolder();

/** The later contract comes first, by name and in the flags. It has more volume from the third day. */
function contracts(): string[] {
  const write = (name: string, closes: number[], volumes: number[]) => {
    const rows = closes.map((close, i) => `${day(i)},${close},${close},${close},${close},${volumes[i]}\n`);
    writeFileSync(join(user.folder(), name), `date,open,high,low,close,volume\n${rows.join('')}`);
    return ['--data', name];
  };
  writeFileSync(
    join(user.folder(), 'one.ts'),
    `import { Strategy } from 'cerebro-ts';
     export default class extends Strategy { static params = { size: 1 }; nextstart() { this.buy({ size: this.p.size }); } }`,
  );
  return [
    ...write('a.csv', [110, 110, 112, 115, 116, 120], [1, 1, 9, 9, 9, 9]),
    ...write('b.csv', [100, 100, 101, 102], [5, 5, 5, 5]),
  ];
}

test.each([
  ['volume', 101 - 100 + (120 - 112)],
  ['expiry', 102 - 100 + (120 - 115)],
])('--roll %s carries a position across without the gap, in a run and in a sweep', (when, profit) => {
  const flags = ['one.ts', ...contracts(), '--roll', when];
  expect(user.json('run', ...flags)).toMatchObject({
    feeds: [{ name: 'rolled' }],
    end_value: 10_000 + profit,
  });
  const { runs } = user.json('optimize', ...flags, '--param', 'size=1,2', '--jobs', '1');
  expect(runs.map(({ end_value }) => end_value)).toEqual([10_000 + 2 * profit, 10_000 + profit]);
});

test('--roll needs several contracts', () => {
  const { stderr } = user.bt(['run', 'one.ts', ...contracts().slice(2), '--roll', 'expiry']);
  expect(stderr).toContain('--roll joins contracts, but --data has only one.');
});
