import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AAPL, ROOT } from '../support.js';
import { onBench, strategyWith, until } from './support.js';

const GRID = ['--param', 'fast=5..20:5', '--param', 'slow=20,50', '--constraint', 'fast < slow'];

test(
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

test(
  'the summary has the best runs, a sentence on each statistic, and the walk-forward',
  onBench(async (bench) => {
    const { status, stdout } = await bench.optimize(
      ...[
        'sma-cross',
        '--param',
        'fast=2..20',
        '--samples',
        '12',
        '--seed',
        '4',
        '--walk-forward',
        '600:400',
      ],
    ).ended;
    expect(status).toBe(0);
    expect(stdout).toContain(
      'SmaCross: 12 runs on 1,260 bars from 2013-05-13 to 2018-05-11, highest end_value first',
    );
    expect(stdout).toMatch(/^rank +fast +end_value +sharpe\.sharperatio/m);
    expect(stdout).toContain('and 2 more');
    expect(stdout).toMatch(/^The deflated Sharpe ratio is 0\.\d\d: for the best of 12 trials/m);
    expect(stdout).toMatch(/^The probability of backtest overfitting is \d\.\d\d/m);
    expect(stdout).toMatch(/^Out of sample, from 2015-09-\d\d to 2018-05-11/m);
  }),
);

test(
  'a run that throws or ends its thread fails alone',
  onBench(async (bench) => {
    const start = `if (this.p.fast === 7) throw new Error('seven');\nif (this.p.fast === 12) process.exit(3);`;
    const strategy = bench.write('s.ts', strategyWith(start));
    const { runs } = JSON.parse(await bench.json(strategy, '--param', 'fast=2..25', '--jobs', '1'));
    expect(runs).toHaveLength(24);
    expect(runs.filter((run: any) => run.error).map((run: any) => [run.params.fast, run.error])).toEqual([
      [7, expect.stringMatching(/seven \(in s\.ts:7:\d+\)$/)],
      [12, expect.stringContaining('ended its thread')],
    ]);
  }),
);

test(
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

test.each([
  [1, ['--param', 'fast=-2..0'], /^Error: Every run failed, the first with fast=-2: .*period/],
  [1, ['--param', 'fast=1..999', '--maximize', 'sharpe.sharpratio'], /Did you mean "sharpe\.sharperatio"\?/],
  [1, ['--report', AAPL], /the run reads that file/],
  [2, ['--resume'], /--resume needs --out/],
  [2, ['--jobs', '0'], /whole number/],
  [2, ['--rediss=redis://:hunter2@127.0.0.1:1'], /unknown option '--rediss=redis:\/\/\*\*\*@127/],
])('exits with %i for %j', (code, args, message) =>
  onBench(async (bench) => {
    const ended = await bench.optimize('sma-cross', '--json', ...args).ended;
    expect(ended).toEqual({ status: code, stdout: '', stderr: expect.stringMatching(message) });
  })(),
);

test(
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

describe('--resume', () => {
  const ARGS = ['--param', 'fast=2..21', '--walk-forward', '700:300', '--jobs', '1'];
  const OUT = ['--out', 'runs.jsonl'];

  test.each([
    ['SIGINT', 130],
    ['SIGKILL', null],
  ] as const)('after %s does only what is missing', (signal, code) =>
    onBench(async (bench) => {
      const start = `if (this.p.fast === 15 && !existsSync('go')) { log('stuck', 1); block(60_000); }
        log('ran', this.p.fast);`;
      const strategy = bench.write('s.ts', strategyWith(start));
      const first = bench.optimize(strategy, ...ARGS, ...OUT);
      await until(() => bench.read('stuck') && bench.lines('runs.jsonl').length > 1);
      first.child.kill(signal);
      expect((await first.ended).status).toBe(code);
      const kept = bench.lines('runs.jsonl').length - 1;
      if (signal === 'SIGINT')
        expect(first.stderr).toContain(`Stopped after ${kept} of 60 runs. Add --resume`);

      bench.write('runs.jsonl', `${bench.read('runs.jsonl')}{"id":59,"sco`);
      bench.write('go', '');
      bench.write('ran', '');
      const resumed = await bench.json(strategy, ...ARGS, ...OUT, '--resume');
      // Each of the two windows' winners runs once more on its training window, and once on its test window.
      expect(bench.lines('ran')).toHaveLength(60 - kept + 4);
      const ids = bench
        .lines('runs.jsonl')
        .slice(1)
        .map((line) => JSON.parse(line).id);
      expect(ids.sort((a, b) => a - b)).toEqual([...Array(60).keys()]);
      expect(resumed).toBe(await bench.json(strategy, ...ARGS));
    })(),
  );

  test(
    'refuses whatever would mix two sweeps, and leaves the file alone',
    onBench(async (bench) => {
      const prices = readFileSync(AAPL, 'utf8').split('\n').slice(0, 100).join('\n');
      const args = (strategy = 's.ts', data = 'p.csv', fast = 'fast=5,6') => [
        strategy,
        '--data',
        data,
        '--param',
        fast,
      ];
      mkdirSync(join(bench.folder, 'other'));
      for (const name of ['s.ts', 'other/s.ts']) bench.write(name, strategyWith(''));
      bench.write('t.ts', strategyWith('this.buy();'));
      bench.write('p.csv', prices);
      bench.write(
        'other/p.csv',
        prices.replace(/\d(\s*)$/, (last) => `${(+last[0] + 1) % 10}`),
      );
      const whole = await bench.json(...args(), ...OUT);
      const written = bench.read('runs.jsonl');
      const refusal = async (...more: string[]) => {
        const { status, stderr } = await bench.optimize(...more, ...OUT).ended;
        return status === 1 && stderr;
      };

      expect(await refusal(...args())).toContain('exists already');
      expect(await refusal(...args('t.ts'), '--resume')).toContain(': the strategy changed');
      expect(await refusal(...args('s.ts', 'other/p.csv'), '--resume')).toContain(': the data changed');
      expect(await refusal(...args('s.ts', 'p.csv', 'fast=5,7'), '--resume')).toContain(
        ': the params changed',
      );
      expect(await refusal(...args(), '--cash', '1', '--resume')).toContain(': the settings changed');
      expect(await bench.json(...args('other/s.ts'), ...OUT, '--resume')).toBe(whole);
      expect(bench.read('runs.jsonl')).toBe(written);

      bench.write('runs.jsonl', written.replace('"version":1', '"version":2'));
      expect(await refusal(...args(), '--resume')).toContain('format version 2');
      bench.write('runs.jsonl', written.replace('"score"', 'score'));
      expect(await refusal(...args(), '--resume')).toContain('Line 2 of runs.jsonl is damaged');
      bench.write('runs.jsonl', 'my notes');
      expect(await refusal(...args(), '--resume')).toContain('not the results file of a sweep');
      expect(bench.read('runs.jsonl')).toBe('my notes');
    }),
  );
});
