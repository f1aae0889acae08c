import { Argument, type Command } from 'commander';
import * as analyzers from '../analyzers/index.js';
import { inline } from '../lines/outline.js';
import { defaultsOf, type ParamsClass } from '../checks/params.js';
import * as filters from '../feeds/filters/index.js';
import * as indicators from '../indicators/index.js';
import * as observers from '../observers/index.js';
import * as sizers from '../sizers/index.js';
import * as strategies from '../strategies/index.js';
import { printJson, printLines } from './output.js';

const NAMESPACES: Record<string, Record<string, ParamsClass>> = {
  strategies,
  analyzers,
  indicators,
  sizers,
  observers,
  filters,
};

interface Entry {
  name: string;
  aliases: string[];
  params: Record<string, unknown>;
}

export function registerList(program: Command): void {
  program
    .command('list')
    .description('show what is built in, with params and defaults')
    .addArgument(
      new Argument('[kind]', 'what to show (default: everything)').choices(Object.keys(NAMESPACES)),
    )
    .option('--json', 'print it as JSON')
    .action(list);
}

function list(kind: string | undefined, { json }: { json?: boolean }): void {
  const groups = (kind ? [kind] : Object.keys(NAMESPACES)).map(
    (name) => [name, entriesOf(NAMESPACES[name])] as const,
  );
  if (json) printJson(Object.fromEntries(groups));
  else
    printLines(groups.flatMap(([name, entries]) => ['', `${name}:`, ...entries.flatMap(describe)]).slice(1));
}

function entriesOf(namespace: Record<string, ParamsClass>): Entry[] {
  const names = Object.keys(namespace);
  const entries = [...new Set(Object.values(namespace))].map((Class) => ({
    name: Class.name,
    aliases: names.filter((name) => namespace[name] === Class && name !== Class.name),
    params: defaultsOf(Class),
  }));
  return entries.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

function describe({ name, aliases, params }: Entry): string[] {
  const defaults = Object.entries(params).map(([key, value]) => `${key}=${inline(value)}`);
  const heading = aliases.length > 0 ? `  ${name} (${aliases.join(', ')})` : `  ${name}`;
  return defaults.length > 0 ? [heading, `      ${defaults.join('  ')}`] : [heading];
}
