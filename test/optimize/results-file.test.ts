import { appendFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { sweepJson, sweepLines } from '../../src/optimize/report/text.js';
import { readStoredSweep } from '../../src/optimize/stored.js';
import { AAPL, ROOT, scratchFolder } from '../support.js';
import { strategyWith } from './support.js';

const folder = scratchFolder();
const at = (name: string) => join(folder(), name);
const read = (name = 'runs.jsonl') => readFileSync(at(name), 'utf8');
const write = (text: string, name = 'runs.jsonl') => (writeFileSync(at(name), text), at(name));
const linesOf = (text: string) => text.split(/(?<=\n)/);
const stored = async () => JSON.parse([...sweepJson(await readStoredSweep(at('runs.jsonl')))].join('\n'));

test('resuming refuses whatever would mix two sweeps, and leaves the file alone', async () => {
  const prices = readFileSync(AAPL, 'utf8').split('\n').slice(0, 100).join('\n');
  mkdirSync(at('other'));
  const [strategy, moved] = ['s.ts', 'other/s.ts'].map((name) => write(strategyWith(''), name));
  const options = {
    strategy,
    data: write(prices, 'p.csv'),
    params: { fast: [5, 6] },
    out: at('runs.jsonl'),
    jobs: 1,
  };
  const whole = await bt.optimize(options);
  const written = read();
  const resume = (changes: Partial<bt.OptimizeOptions> = {}) =>
    bt.optimize({ ...options, resume: true, ...changes });
  const otherPrices = prices.replace(/\d(\s*)$/, (last) => `${(+last[0] + 1) % 10}`);

  await expect(bt.optimize(options)).rejects.toThrow('exists already');
  await expect(resume({ strategy: write(strategyWith('this.buy();'), 't.ts') })).rejects.toThrow(
    ': the strategy changed',
  );
  await expect(resume({ data: write(otherPrices, 'other/p.csv') })).rejects.toThrow(': the data changed');
  await expect(resume({ params: { fast: [5, 7] } })).rejects.toThrow(': the params changed');
  for (const change of [{ broker: { cash: 1 } }, { seed: 2 }, { min_trades: 1 }, { minimize: 'end_value' }])
    await expect(resume(change)).rejects.toThrow(': the settings changed');
  expect(await resume({ strategy: moved, timeout: 60 })).toEqual(whole);
  expect(read()).toBe(written);

  write(written.replace('"version":2', '"version":3'));
  await expect(resume()).rejects.toThrow('format version 3');
  write(written.replace('"score"', 'score'));
  await expect(resume()).rejects.toThrow(/Line 2 of .*runs\.jsonl is damaged/);
  write('my notes');
  await expect(resume()).rejects.toThrow('not the results file of a sweep');
  expect(read()).toBe('my notes');
});

describe('a sweep with a walk-forward', () => {
  const options = () =>
    ({
      strategy: 'SmaCross',
      data: new bt.feeds.CSVData({ dataname: AAPL, fromdate: '2016-06-01' }),
      params: { fast: '0..9' },
      walk_forward: { train: 300, test: 100 },
      out: at('runs.jsonl'),
      jobs: 1,
    }) as const;

  test('is read back as it was given, and so is the same sweep resumed without its best run', async () => {
    const whole = await bt.optimize(options());
    expect(await stored()).toEqual(whole);

    const best = `"params":{"fast":${whole.runs[0].params.fast}}`;
    write(
      linesOf(read())
        .slice(0, -3)
        .filter((line) => !line.includes(best))
        .join(''),
    );
    const partial = await stored();
    expect([partial.runs.length, partial.notices[0].code, partial.walk_forward]).toEqual([
      9,
      'unfinished',
      undefined,
    ]);
    expect(await bt.optimize({ ...options(), resume: true })).toEqual(whole);
    const finished = read();
    expect(await bt.optimize({ ...options(), resume: true })).toEqual(whole);
    expect(read()).toBe(finished);
  });

  test('keeps a second sweep from its file, and stops if something else adds to it', async () => {
    symlinkSync(at('runs.jsonl'), at('link.jsonl'));
    let rival: Promise<unknown> | undefined;
    const progress = () =>
      void (rival ??= bt.optimize({ ...options(), out: at('link.jsonl'), resume: true }).catch(String));
    const first = bt.optimize({
      ...options(),
      progress: (done) => (done === 0 ? progress() : appendFileSync(at('runs.jsonl'), '\n')),
    });
    await expect(first).rejects.toThrow('Something else changed');
    expect(await rival).toContain('Another sweep (of this program) is writing to');
  });
});

describe('a file of version 1', () => {
  const fixture = (name: string) => join(ROOT, 'test/fixtures/stored', name);
  const text = readFileSync(fixture('sweep-v1.jsonl'), 'utf8');
  const runs = linesOf(text)
    .slice(1)
    .map((line) => JSON.parse(line))
    .sort((a, b) => b.score - a.score);
  const options = {
    strategy: 'SmaCross',
    data: fixture('prices.csv'),
    params: { fast: '2..4', slow: [8, 12] },
    jobs: 1,
  } as const;

  test('opens with every run, and the figures that its release gave', async () => {
    write(text);
    const result = await stored();
    expect(result.runs).toEqual(
      runs.map(({ params, score, end_value, analyzers }) => ({ params, score, end_value, analyzers })),
    );
    expect(result).toMatchObject({
      goal: { figure: 'end_value' },
      varied: ['fast', 'slow'],
      bars: 120,
      from: null,
    });
    expect(result.overfitting).toMatchObject({
      p_value: null,
      deflated_sharpe: expect.closeTo(0.530032009232471, 12),
      pbo: 0.3555194805194805,
    });
    expect(sweepLines(await readStoredSweep(at('runs.jsonl')))[0]).toBe(
      'runs.jsonl: 6 runs on 120 bars, highest end_value first',
    );
  });

  test('resumes as version 2, with the verdict', async () => {
    const out = write(linesOf(text).slice(0, 4).join(''));
    const result = await bt.optimize({ ...options, out, resume: true });
    expect(result).toEqual(await bt.optimize(options));
    expect(result.runs.map(({ end_value }) => end_value)).toEqual(runs.map(({ end_value }) => end_value));
    expect([linesOf(read()).length, JSON.parse(linesOf(read())[0]).version]).toEqual([7, 2]);
    expect(await stored()).toEqual(result);
  });

  test('is left alone by another sweep', async () => {
    const resume = { ...options, out: write(text), resume: true };
    await expect(bt.optimize({ ...resume, params: { fast: '2..5' } })).rejects.toThrow('the params changed');
    await expect(bt.optimize({ ...resume, broker: { commission: 0.001 } })).rejects.toThrow(
      'its run fast=2 slow=8 comes out differently',
    );
    expect(read()).toBe(text);
  });

  test('that is large keeps its runs, and says why there is no verdict', async () => {
    const large = {
      ...options,
      params: { fast: '1..12', slow: '13..22' },
      out: at('runs.jsonl'),
      analyzers: {},
    } as const;
    const whole = await bt.optimize(large);
    const [header, ...lines] = linesOf(read()).map((line) => JSON.parse(line));
    delete header.sweep;
    const old = lines.map(({ id, params, score, end_value, returns, analyzers }) => ({
      id,
      params,
      score,
      end_value,
      warnings: [],
      returns,
      analyzers,
    }));
    write(
      [{ ...header, version: 1 }, ...old.slice(0, -5)].map((entry) => `${JSON.stringify(entry)}\n`).join(''),
    );
    const { runs, performance, overfitting } = await bt.optimize({ ...large, resume: true });
    expect([runs, performance, overfitting.pbo]).toEqual([
      whole.runs,
      whole.performance,
      whole.overfitting.pbo,
    ]);
    expect(overfitting).toMatchObject({ p_value: null, verdict: expect.stringContaining('version 1') });
  });
});
