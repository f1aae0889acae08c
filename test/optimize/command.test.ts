import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as bt from 'cerebro-ts';
import { formatNumber } from '../../src/base/text.js';
import { AAPL, BT, ROOT } from '../support.js';
import { onBench, strategyWith, until } from './support.js';

const GRID = ['--param', 'fast=5..20:5', '--param', 'slow=20,50', '--constraint', 'fast < slow'];

test.concurrent(
  'the JSON is the same for any number of threads, and each run is what bt run gives',
  onBench(async (bench) => {
    const strategy = bench.write('s.ts', strategyWith(`console.log('x'.repeat(70_000));`));
    const plugIn = bench.write(
      'bars.ts',
      `import { Analyzer } from 'cerebro-ts';
      export class Bars extends Analyzer { stop() { this.rets = { seen: new Map([['n', this.data.length]]) }; } }`,
    );
    const shared = [
      ...['--data', AAPL, '--from', '2015-01-01', '--cash', '5000', '--commission', '0.001'],
      ...['--analyzer', 'DrawDown:_name=dd', '--analyzer', `./${plugIn}`],
    ];
    const args = [strategy, ...GRID, ...shared, '--minimize', 'dd.max.drawdown'];
    const text = await bench.json(...args, '--jobs', '1');
    expect(await bench.json(...args, '--jobs', '3')).toBe(text);

    const { runs } = JSON.parse(text);
    const depths = runs.map((run: any) => run.analyzers.dd.max.drawdown);
    expect(depths).toHaveLength(7);
    expect(depths).toEqual([...depths].sort((a, b) => a - b));
    const { fast, slow } = runs[3].params;
    const alone = bench.bt([
      'run',
      strategy,
      ...shared,
      '--param',
      `fast=${fast}`,
      '--param',
      `slow=${slow}`,
      '--json',
    ]);
    const { params, end_value, analyzers } = JSON.parse((await alone.ended).stdout);
    expect(runs[3]).toEqual({ params, end_value, analyzers, score: depths[3] });
  }),
);

test.concurrent(
  'the summary has the best runs, holding, the verdict and the walk-forward, and ends with a command that runs the winner',
  onBench(async (bench) => {
    bench.write('bt.config.json', JSON.stringify({ cash: 20_000, optimize: { commission: 0.002 } }));
    const strategy = bench.write("it's.ts", strategyWith(''));
    const search = [
      '--param',
      'fast=2..20',
      '--param',
      'slow=40',
      '--samples',
      '12',
      '--seed',
      '4',
      '--min-trades',
      '1',
    ];
    const { status, stdout } = await bench.optimize(
      strategy,
      ...search,
      '--slip-perc=0.001',
      '--walk-forward',
      '29mo:2y',
    ).ended;
    expect(status).toBe(0);
    expect(stdout).toContain(
      'Probe: 12 runs on 1,260 bars from 2013-05-13 to 2018-05-11, highest end_value first',
    );
    expect(stdout).toMatch(/^rank +fast +end_value +sharpe\.sharperatio/m);
    expect(stdout).toContain('and 2 more');
    expect(stdout).toMatch(/^The winner +\+\d.*\nHolding aapl +\+190\.30%/m);
    expect(stdout).toMatch(
      /^After 12 trials, and beyond what holding gave, a winner this good comes by luck \d+ %/m,
    );
    expect(stdout).toMatch(
      /^The deflated Sharpe ratio is 0\.\d\d, and the probability of backtest overfitting is \d\.\d\d/m,
    );
    expect(stdout).toMatch(/^Out of sample, from 2015-10-13 to 2018-05-11, .* and holding made/m);

    const command = stdout.trimEnd().split('\n').at(-1)!.replace('bt', `"${process.execPath}" "${BT}"`);
    const alone = JSON.parse((await bench.start('sh', ['-c', `${command} --json`]).ended).stdout);
    expect(stdout).toMatch(new RegExp(`^ +1 +${alone.params.fast} +${formatNumber(alone.end_value)} `, 'm'));
  }),
);

test.concurrent(
  'threads that cannot start are one error, and no run is blamed',
  onBench(async (bench) => {
    const preload = bench.write(
      'no.cjs',
      `if (!require('worker_threads').isMainThread) throw new Error('not here');`,
    );
    const args = ['optimize', 'sma-cross', '--data', AAPL, '--param', 'fast=2..29'];
    const { status, stderr } = await bench.bt(args, { NODE_OPTIONS: `--require ./${preload}` }).ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining('threads do not start (not here)')]);
  }),
);

test.concurrent.each([
  [1, ['--param', 'fast=-2..0'], /^Error: Every run failed, the first with fast=-2: .*period/],
  [1, ['--param', 'fast=1..999', '--maximize', 'sharpe.sharpratio'], /Did you mean "sharpe\.sharperatio"\?/],
  [1, ['--report', AAPL], /the run reads that file/],
  [2, ['--resume'], /--resume needs --out/],
  [2, ['--jobs', '0'], /whole number/],
  [2, ['--timeout', '0'], /above 0/],
  [2, ['--rediss=redis://:hunter2@127.0.0.1:1'], /unknown option '--rediss=redis:\/\/\*\*\*@127/],
])('exits with %i for %j', (code, args, message) =>
  onBench(async (bench) => {
    const ended = await bench.optimize('sma-cross', '--json', ...args).ended;
    expect(ended).toEqual({ status: code, stdout: '', stderr: expect.stringMatching(message) });
  })(),
);

test.concurrent(
  'optimize() takes a URL, loads its packages only when called, and lets the program end',
  onBench(async (bench) => {
    bench.write('s.ts', strategyWith(''));
    const program = bench.write(
      'main.mjs',
      `import { createRequire } from 'node:module';
      import * as bt from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
      const { cache } = createRequire(import.meta.url);
      const loaded = () => ['piscina', 'bullmq', 'ioredis'].filter((name) => Object.keys(cache).join().includes(name));
      const before = loaded();
      const strategy = new URL('s.ts', import.meta.url);
      const { runs } = await bt.optimize({ strategy, data: ${JSON.stringify(AAPL)}, params: { fast: [5, 6] } });
      console.log(JSON.stringify([before, loaded(), runs.length]));`,
    );
    const { stdout } = await bench.start(process.execPath, [program]).ended;
    expect(JSON.parse(stdout)).toEqual([[], ['piscina'], 2]);
  }),
);

test.each([
  ['SIGINT', 130],
  ['SIGKILL', null],
] as const)('--resume after %s does only what is missing, and gives the same result', (signal, code) =>
  onBench(async (bench) => {
    const args = ['--param', 'fast=2..21', '--walk-forward', '700:300', '--flat-windows', '--jobs', '1'];
    const out = ['--out', 'runs.jsonl'];
    const start = `if (this.p.fast === 15 && !existsSync('go')) { log('stuck', 1); block(60_000); }
      log('ran', this.p.fast);`;
    const strategy = bench.write('s.ts', strategyWith(start));
    const first = bench.optimize(strategy, ...args, ...out);
    await until(() => bench.read('stuck') && bench.lines('runs.jsonl').length > 1);
    const rival = bt.optimize({
      strategy: 'SmaCross',
      data: AAPL,
      out: join(bench.folder, 'runs.jsonl'),
      resume: true,
    });
    await expect(rival).rejects.toThrow(`Another sweep (process ${first.child.pid}) is writing to`);
    first.child.kill(signal);
    expect((await first.ended).status).toBe(code);
    const kept = bench.lines('runs.jsonl').length - 1;
    if (signal === 'SIGINT') expect(first.stderr).toContain(`Stopped after ${kept} of 60 runs. Add --resume`);

    bench.write('runs.jsonl', `${bench.read('runs.jsonl')}{"id":59,"sco`);
    bench.write('go', '');
    bench.write('ran', '');
    const resumed = await bench.json(strategy, ...args, ...out, '--resume');
    // Each of the two windows' winners runs once more on its training window, and once on its test window.
    expect(bench.lines('ran')).toHaveLength(60 - kept + 4);
    const ids = bench
      .lines('runs.jsonl')
      .slice(1, -1)
      .map((line) => JSON.parse(line).id);
    expect(ids.sort((a, b) => a - b)).toEqual([...Array(60).keys()]);
    expect(existsSync(join(bench.folder, 'runs.jsonl.lock'))).toBe(false);
    const whole = { strategy: 'SmaCross', data: AAPL, params: { fast: '2..21' }, jobs: 1 } as const;
    const result = await bt.optimize({
      ...whole,
      walk_forward: { train: 700, test: 300, flat_windows: true },
    });
    expect(JSON.parse(resumed.replaceAll('Probe', 'SmaCross'))).toEqual(result);
  })(),
);
