// Does one run in a process of its own. A thread that runs out of memory can take its whole process with it.
import { BacktestError, messageOf } from '../../base/errors.js';
import { lazy } from '../../platform/lazy.js';
import { packageFile } from '../../platform/package.js';
import { type Executor, failureLine, type Job, type OnLongRun, type Task } from '../job.js';
import { outOfMemory } from './memory.js';
import { type Print, printHere, type StreamName } from './printing.js';

/** A run's outcome, and if it did not fail, the memory that it took. */
export interface Apart {
  readonly line: string;
  readonly bytes: number;
}

type Message = Apart | { seconds: number } | { fault: string } | { stream: StreamName; text: Uint8Array };

export function runApart(job: Job, task: Task, signal: AbortSignal, onLongRun?: OnLongRun): Promise<Apart> {
  return new Promise((resolve, reject) => {
    const child = lazy('node:child_process').fork(packageFile('dist/thread.js'), {
      execArgv: process.execArgv.filter((flag) => /^--max[-_]/.test(flag)),
      serialization: 'advanced',
      // V8's last words are of no use here. And Ctrl-C must not pass for a want of memory.
      stdio: 'ignore',
      detached: true,
      signal,
      killSignal: 'SIGKILL',
    });
    let result: Apart | undefined;
    child.on('error', reject);
    child.on('message', (message: Message) => {
      if ('stream' in message) return printHere(message.stream, message.text, () => {});
      if ('seconds' in message) return onLongRun?.(task, message.seconds);
      if ('fault' in message) reject(new BacktestError(message.fault));
      else result = message;
      child.kill('SIGKILL');
    });
    child.on('exit', () => resolve(result ?? { line: failureLine(task, outOfMemory(job)), bytes: 0 }));
    child.send({ job, task }, () => {});
  });
}

/** The other end of `runApart`. The run is on a thread, so that this one can watch it, and the parent. */
export function serveApart(start: (job: Job, print: Print) => Executor): void {
  const send = (message: Message, done = (): void => {}): unknown => process.send!(message, done);
  process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.once('message', async ({ job, task }: { job: Job; task: Task }) => {
    try {
      const before = process.memoryUsage.rss();
      const executor = start(job, (stream, text, done) => send({ stream, text }, done));
      const [line] = (await executor.run([task], (_, seconds) => send({ seconds }))).lines;
      const failed = 'error' in (JSON.parse(line) as object);
      send({ line, bytes: failed ? 0 : 1024 * process.resourceUsage().maxRSS - before });
    } catch (error) {
      send({ fault: messageOf(error) });
    }
  });
}
