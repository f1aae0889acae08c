import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AAPL, BT } from '../support.js';

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Running extends Omit<Ended, 'status'> {
  child: ChildProcess;
  ended: Promise<Ended>;
}

/** A folder, and the processes that are started in it. */
export class Bench {
  readonly folder = mkdtempSync(join(tmpdir(), 'cerebro-'));
  private readonly started: Running[] = [];

  write(name: string, text: string | Uint8Array): string {
    writeFileSync(join(this.folder, name), text);
    return name;
  }

  read(name: string): string {
    try {
      return readFileSync(join(this.folder, name), 'utf8');
    } catch {
      return '';
    }
  }

  /** The whole lines of a file. */
  lines(name: string): string[] {
    return this.read(name).split('\n').slice(0, -1);
  }

  start(command: string, args: string[], env: NodeJS.ProcessEnv = {}): Running {
    const child = spawn(command, args, {
      cwd: this.folder,
      env: { ...process.env, BT_REDIS_PASSWORD: '', ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const ended = new Promise<Ended>((resolve) =>
      child.on('close', (status) => resolve({ status, stdout: running.stdout, stderr: running.stderr })),
    );
    const running: Running = { child, ended, stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (running.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (running.stderr += text));
    this.started.push(running);
    return running;
  }

  bt(args: string[], env?: NodeJS.ProcessEnv): Running {
    return this.start(process.execPath, [BT, ...args], env);
  }

  /** Starts `bt optimize` on data/aapl.csv. */
  optimize(...args: string[]): Running {
    return this.bt(['optimize', ...args, ...(args.includes('--data') ? [] : ['--data', AAPL])]);
  }

  /** What a sweep that must succeed prints with --json. */
  async json(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.optimize(...args, '--json').ended;
    if (status !== 0) throw new Error(`bt optimize ended with ${status}: ${stderr}`);
    return stdout;
  }

  async close(): Promise<void> {
    for (const { child } of this.started) child.kill('SIGKILL');
    await Promise.all(this.started.map(({ ended }) => ended));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Makes the body of a test, which leaves no file or process behind. Such tests can run side by side. */
export function onBench(body: (bench: Bench) => Promise<void>): () => Promise<void> {
  return async () => {
    const bench = new Bench();
    try {
      await body(bench);
    } finally {
      await bench.close();
    }
  };
}

/** Makes tests of which so many run at a time, in their order. For tests that mostly wait, Jest's five are too few. */
export function sideBySide(most: number): (name: string, body: (bench: Bench) => Promise<void>) => void {
  const waiting: (() => Promise<void>)[] = [];
  let started = false;
  const work = async () => {
    while (waiting.length > 0) await waiting.shift()!();
  };
  return (name, body) => {
    const failure = new Promise<unknown>((resolve) =>
      waiting.push(() => onBench(body)().then(resolve, resolve)),
    );
    const check = async () => {
      if (!started) Array.from({ length: most }, work);
      started = true;
      if (await failure) throw await failure;
    };
    test(name, check, 240_000);
  };
}

export async function until(holds: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 100_000; !(await holds()); await sleep(20))
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${holds}`);
}

/** The source of SmaCross with `start` as the body of its hook of that name. `log` adds a line to a file. */
export function strategyWith(start: string): string {
  return `import { appendFileSync, existsSync } from 'node:fs';
import { strategies } from 'cerebro-ts';
const log = (file: string, line: unknown) => appendFileSync(file, line + '\\n');
const block = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
export default class Probe extends strategies.SmaCross {
  start() {
    ${start}
  }
}
`;
}

/** The body of a hook that eats memory. V8 would end the whole process for the list's sake, and not only its thread. */
export const EAT_HEAP = 'for (const list = []; ; ) list.push(list.length + 0.5);';

/** A small heap, so that eating it takes a moment. */
export const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=100' };

/** The param `fast` and the error of each run that failed. */
export function failuresIn(json: string): [number, string][] {
  return JSON.parse(json).runs.flatMap((run: any) => (run.error ? [[run.params.fast, run.error]] : []));
}
