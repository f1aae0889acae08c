// Strategies that misbehave, and readers that do. The tests mostly wait, so they run side by side.
import { setTimeout as sleep } from 'node:timers/promises';
import { AAPL } from '../support.js';
import { EAT_HEAP, failuresIn, sideBySide, SMALL_HEAP, strategyWith, until } from './support.js';

const together = sideBySide(5);

const sweepOf = (strategy: string, fast: string, ...more: string[]) => [
  ...['optimize', strategy, '--data', AAPL, '--from', '2018-01-01', '--param', `fast=${fast}`],
  ...more,
];

together('a run that takes far longer than the rest is named while it goes on', async (bench) => {
  const strategy = bench.write('s.ts', strategyWith('if (this.p.fast === 20) block(60_000);'));
  const sweep = bench.bt(sweepOf(strategy, '2..20', '--jobs', '1'));
  await until(() => sweep.stderr.includes('--timeout'));
  expect(sweep.stderr).toMatch(/^Warning: The run with fast=20 is still going after \d+ s\./);
});

together('a run that throws, ends its thread or never ends fails alone', async (bench) => {
  const start = `if (this.p.fast === 7) throw new Error('seven');
      if (this.p.fast === 12) process.exit(3);
      if (this.p.fast === 19) for (;;) block(1);`;
  const args = sweepOf(
    bench.write('s.ts', strategyWith(start)),
    '2..25',
    '--jobs',
    '1',
    '--timeout',
    '3',
    '--json',
  );
  const { stdout, stderr } = await bench.bt(args).ended;
  expect(JSON.parse(stdout).runs).toHaveLength(24);
  expect(failuresIn(stdout)).toEqual([
    [7, expect.stringMatching(/seven \(in s\.ts:7:\d+\)$/)],
    [12, expect.stringContaining('ended its thread')],
    [19, expect.stringContaining('took over 3 s')],
  ]);
  expect(stderr).toContain('Warning: 1 of 24 runs failed, with fast=19: The run took over 3 s.');
});

const CHATTY = strategyWith(`for (let i = 0; i < 50; i++) console.log('x'.repeat(999));`);

together('a sweep whose strategy prints ends when its reader has gone', async (bench) => {
  const sweep = bench.bt(sweepOf(bench.write('s.ts', CHATTY), '2..29', '--out', 'runs.jsonl'));
  sweep.child.stdout!.once('data', () => sweep.child.stdout!.destroy());
  expect((await sweep.ended).status).toBe(0);
  expect(bench.lines('runs.jsonl')).toHaveLength(29);
});

together('with --json, it waits for a slow reader, which gets every line', async (bench) => {
  const sweep = bench.bt(sweepOf(bench.write('s.ts', CHATTY), '2..29', '--json', '--timeout', '3'));
  const errors = sweep.child.stderr!;
  errors.once('data', () => errors.pause() && sleep(3500).then(() => errors.resume()));
  const { status, stdout, stderr } = await sweep.ended;
  expect([status, failuresIn(stdout), stderr.match(/x{999}\n/g)!.length]).toEqual([0, [], 28 * 50]);
});

for (const jobs of ['1', '2']) {
  together(`with --jobs ${jobs}, a run that eats memory fails alone`, async (bench) => {
    const start = `if (this.p.fast === 4) ${EAT_HEAP}
      if (this.p.fast === 6) for (const list = []; ; ) list.push(new Uint8Array(1e6).fill(1));`;
    const args = sweepOf(bench.write('s.ts', strategyWith(start)), '2..9', '--jobs', jobs, '--json');
    const { status, stdout } = await bench.bt(args, SMALL_HEAP).ended;
    expect([status, JSON.parse(stdout).overfitting.trials]).toEqual([0, 6]);
    expect(failuresIn(stdout)).toEqual(
      [4, 6].map((fast) => [fast, expect.stringContaining('too much memory')]),
    );
  });
}

together('a run that takes much memory, but not too much, succeeds', async (bench) => {
  const start = `block(200); const table = new Uint8Array(200e6).fill(1); block(300); console.log('apart', !!table);`;
  const args = sweepOf(bench.write('s.ts', strategyWith(start)), '2', '--json');
  const { stdout, stderr } = await bench.bt(args, { NODE_OPTIONS: '--max-old-space-size=350' }).ended;
  expect([failuresIn(stdout), stderr]).toEqual([[], expect.stringContaining('apart true')]);
});

for (const [signal, code] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const) {
  together(`${signal} ends a walk-forward's test windows`, async (bench) => {
    const start = `if (this.broker.getcash() !== 10_000) { log('testing', 1); for (;;) block(1); }`;
    const args = ['--walk-forward', '600:300', '--flat-windows', '--jobs', '1', '--out', 'runs.jsonl'];
    const sweep = bench.optimize(bench.write('s.ts', strategyWith(start)), ...args);
    await until(() => bench.read('testing'));
    sweep.child.kill(signal);
    expect(await sweep.ended).toMatchObject({
      status: code,
      stderr: expect.stringContaining('Add --resume'),
    });
  });
}
