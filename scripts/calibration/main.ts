import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { leaks } from './leaks.js';
import { luck } from './luck.js';
import type { Cell, Sample, Section } from './section.js';
import { selection } from './selection.js';
import { shuffles } from './shuffles.js';

const SECTIONS: Record<string, Section> = { leaks, luck, selection, shuffles };
const USAGE = `Usage: npm run calibrate -- [${Object.keys(SECTIONS).join('] [')}] [--jobs N] [--seeds N]`;

type Task = [section: string, row: number, seed: number];

if (!isMainThread) {
  parentPort!.on('message', async ([section, row, seed]: Task) =>
    parentPort!.postMessage(await SECTIONS[section].rows[row].measure(seed, workerData)),
  );
}

/** Prints the tables that `args` ask for, and gives the exit code. */
export async function calibrate(args: string[], folder: string): Promise<number> {
  const request = readArguments(args);
  if (!request) {
    console.error(USAGE);
    return 2;
  }
  const { names, jobs, most } = request;
  const workers = Array.from(
    { length: jobs },
    () => new Worker(new URL(import.meta.url), { workerData: folder }),
  );
  const bounded: Cell[] = [];
  try {
    for (const name of names) {
      const { title, heads, rows } = SECTIONS[name];
      const [first, ...rest] = heads;
      console.log(
        `## ${title}\n\n${line([first, 'Seeds', ...rest])}\n${line(['-', ...heads].map(() => '---'))}`,
      );
      for (const [index, row] of rows.entries()) {
        const seeds = Math.min(row.seeds, most);
        const cells = row.cells(await measure(workers, name, index, seeds));
        bounded.push(...cells.filter(({ bound }) => bound));
        console.log(line([row.label, String(seeds), ...cells.map(textOf)]));
      }
      console.log();
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  const missed = bounded.filter(({ holds }) => !holds).length;
  console.log(`${bounded.length - missed} of ${bounded.length} bounds hold.`);
  if (most < Infinity) console.log('The bounds are meant for the full number of seeds.');
  return missed > 0 ? 1 : 0;
}

function readArguments(args: string[]): { names: string[]; jobs: number; most: number } | undefined {
  try {
    const options = { jobs: { type: 'string' }, seeds: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const counts = Object.values(values).every((text) => /^[1-9]\d*$/.test(text));
    if (!counts || !positionals.every((name) => Object.hasOwn(SECTIONS, name))) return undefined;
    return {
      names: positionals.length > 0 ? positionals : Object.keys(SECTIONS),
      jobs: Number(values.jobs ?? availableParallelism()),
      most: Number(values.seeds ?? Infinity),
    };
  } catch {
    return undefined;
  }
}

/** A row's samples for the seeds from 1, in their order. */
async function measure(workers: Worker[], section: string, row: number, seeds: number): Promise<Sample[]> {
  const samples: Sample[] = [];
  let taken = 0;
  const work = async (worker: Worker): Promise<void> => {
    while (taken < seeds) {
      const seed = ++taken;
      worker.postMessage([section, row, seed] satisfies Task);
      [samples[seed - 1]] = await once(worker, 'message');
    }
  };
  await Promise.all(workers.map(work));
  return samples;
}

function textOf({ text, bound, holds }: Cell): string {
  return bound === undefined ? text : `${text} (${bound}${holds ? '' : ': MISSED'})`;
}

function line(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}
