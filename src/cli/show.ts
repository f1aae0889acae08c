import type { Command } from 'commander';

export function registerShow(program: Command): void {
  program
    .command('show')
    .description('print a stored run or sweep')
    .argument('<result>', 'the folder or file that --out wrote')
    .option('--json', 'print it as JSON')
    // Loaded here, so that other commands start without the sweeps' code.
    .action(async (path: string, flags: { json?: boolean }) =>
      (await import('./show-action.js')).show(path, flags),
    );
}
