import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { compilingForSweep } from './compiler.js';
import { hidePasswords } from './failure.js';
import { wholeNumber } from './flag-values.js';
import { untilInterrupted } from './interrupt.js';
import { printRemark } from './output.js';

export function registerWorker(program: Command): void {
  hidePasswords(program.command('worker'))
    .description('do runs for "bt optimize --redis", until stopped')
    .requiredOption('--redis <url>', 'the server; whoever can write to it can run code here')
    .option('--jobs <count>', 'threads (default: one for each core)', wholeNumber(1))
    .action(async ({ redis, jobs = availableParallelism() }: { redis: string; jobs?: number }) => {
      const { serveQueue } = await import('./optimize-action.js');
      await untilInterrupted((signal) =>
        compilingForSweep(() => serveQueue(redis, jobs, signal, printRemark)),
      );
    });
}
