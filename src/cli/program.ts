import { Command } from 'commander';
import { printable } from '../base/text.js';
import { packageVersion } from '../platform/package.js';
import { checkFlags } from './flag-checks.js';
import { addOpenFlag, openReportAfter, withBareOpen } from './open-report.js';
import { printNotices, printRemark } from './output.js';
import { registerRun } from './run.js';
import { usedSettings } from './settings/in-use.js';
import { addSettings } from './settings/index.js';
import { SECTIONS } from './settings/keys.js';
import { redoNotices } from './settings/origin.js';

/** Does what a command line says. */
export async function execute(args: readonly string[]): Promise<void> {
  const [name, ...rest] = args;
  const program = await programOf(name === 'run');
  for (const command of runningCommands(program)) {
    addSettings(command, commandsWithSettings);
    openReportAfter(command);
    // The others name the file in their own output.
    if (command.name() !== 'run' && command.name() !== 'compare') command.hook('preAction', nameSettings);
  }
  const command = program.commands.find((each) => each.name() === name);
  const own = command && withBareOpen(command, rest);
  if (own) checkFlags(command, own);
  await program.parseAsync(own ? [name, ...own] : args, { from: 'user' });
}

/** The commands that take settings, with every flag that is a key of them. */
export async function commandsWithSettings(): Promise<Command[]> {
  return runningCommands(await programOf(false));
}

async function programOf(onlyRun: boolean): Promise<Command> {
  const program = new Command('bt')
    .description('Backtest trading strategies written in TypeScript.')
    .version(packageVersion())
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride()
    .commandsGroup('Runs and results:');
  registerRun(program);
  if (!onlyRun) (await import('./commands.js')).registerOthers(program);
  runningCommands(program).forEach(addOpenFlag);
  return program;
}

function runningCommands(program: Command): Command[] {
  return program.commands.filter((command) => SECTIONS.includes(command.name()));
}

function nameSettings(): void {
  const { file } = usedSettings();
  if (file) printRemark(`Settings from ${file.path}`);
  printNotices(redoNotices());
}
