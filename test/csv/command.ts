// `bt inspect` in this process. A test file that imports this has to mock src/cli/output.js.
import { Command } from 'commander';
import { registerInspect } from '../../src/cli/inspect.js';
import { printJson } from '../../src/cli/output.js';

export async function json(...args: string[]): Promise<any> {
  const program = new Command().exitOverride();
  registerInspect(program);
  await program.parseAsync(['inspect', ...args, '--json'], { from: 'user' });
  return jest.mocked(printJson).mock.lastCall![0];
}
