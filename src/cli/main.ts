import { Command, CommanderError } from 'commander';
import { packageVersion } from '../platform/package.js';
import { printable } from '../base/text.js';
import { registerCheck } from './check.js';
import { describeFailure } from './failure.js';
import { registerInit } from './init.js';
import { registerInspect } from './inspect.js';
import { registerList } from './list.js';
import { registerOptimize } from './optimize.js';
import { printRemark } from './output.js';
import { registerRun } from './run.js';
import { registerVerify } from './verify.js';
import { registerWorker } from './worker.js';

const [DONE, FAILED, BAD_USAGE] = [0, 1, 2];

/** Runs the command line, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  const program = new Command('bt')
    .description('Backtest trading strategies written in TypeScript.')
    .version(packageVersion())
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  registerRun(program);
  registerOptimize(program);
  registerVerify(program);
  registerCheck(program);
  registerWorker(program);
  registerInspect(program);
  registerList(program);
  registerInit(program);
  try {
    await program.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? DONE);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : BAD_USAGE;
    printRemark(describeFailure(error));
    return FAILED;
  }
}
