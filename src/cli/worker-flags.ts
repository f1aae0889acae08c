// What `bt optimize` and `bt worker` share.
import { type Command, InvalidArgumentError } from 'commander';
import { numberIn } from '../setup/param-text.js';

/** Makes a reader of whole numbers from `least` up. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const number = numberIn(text);
    if (Number.isSafeInteger(number) && number >= least) return number;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

/** Usage errors quote what was typed, which may be a URL with a password. */
export function hidePasswords(command: Command): Command {
  const { outputError } = command.configureOutput();
  return command.configureOutput({
    outputError: (text, write) => outputError!(text.replace(/:\/\/.*@/g, '://***@'), write),
  });
}

/** Runs `work` with a signal that Ctrl-C or SIGTERM aborts. A second one ends the process at once. */
export async function untilInterrupted<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  const release = (): unknown => process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  const interrupt = (name: NodeJS.Signals): void => {
    release();
    controller.abort(name);
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await work(controller.signal);
  } finally {
    release();
  }
}
