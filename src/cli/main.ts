import { CommanderError } from 'commander';
import { describeFailure } from './failure.js';
import { printRemark, requirePrinted, steadyOutput } from './output.js';
import { execute } from './program.js';

const [DONE, FAILED, BAD_USAGE] = [0, 1, 2];

/** How long the strategy's last writes and requests get to finish. */
const GRACE_MS = 1000;

/** Runs the command line, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  steadyOutput();
  process.once('beforeExit', explainStandstill);
  const code = await execute(args).then(() => Number(process.exitCode ?? DONE), explain);
  process.off('beforeExit', explainStandstill);
  leaveSoon();
  try {
    requirePrinted();
    return code;
  } catch (error) {
    return explain(error);
  }
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : BAD_USAGE;
  printRemark(describeFailure(error));
  return FAILED;
}

/** Node would end without a word. */
function explainStandstill(): void {
  printRemark(
    'Error: Your code awaits a promise that nothing will ever settle. Resolve or reject it on every path.',
  );
  process.exitCode = FAILED;
}

/** Ends the process though users' code left a timer or a connection open. Without one, it ends before this. */
function leaveSoon(): void {
  setTimeout(() => {
    const isWriting = process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind));
    if (isWriting) leaveSoon();
    else process.exit();
  }, GRACE_MS).unref();
}
