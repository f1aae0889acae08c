// Gives a command its settings file. The command's action sees flags, and need not know where they came from.
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { mustBe } from '../../checks/values.js';
import { readDataEntries } from './data-entries.js';
import { readSettings, usualFile } from './file.js';
import { type UsedSettings, useSettings } from './in-use.js';
import { flagValueOf, isSwitch, keyOf, keysOf, settingOf, type Values } from './keys.js';
import { layered, settingsFor, withoutPerFeed } from './merge.js';

/** Gives every command that takes settings. */
type AllCommands = () => Promise<readonly Command[]>;

/** Adds `--config`. What the command requires may then come from the file, so it is asked for once that is read. */
export function addSettings(command: Command, allCommands: AllCommands): void {
  const negatable = command.options.filter(
    (option) =>
      isSwitch(option) && !command.options.some((each) => each.negate && keyOf(each) === keyOf(option)),
  );
  for (const option of negatable) command.addOption(new Option(`--no-${option.name()}`).hideHelp());
  command
    .optionsGroup('Settings:')
    .option('--config <file>', 'settings, or a result.json to redo (default: bt.config.json or bt.config.ts)')
    .option('--no-config', 'use no settings file; --no-… turns off any switch that the file turns on');

  const mandatory = command.options.filter((option) => option.mandatory);
  for (const option of mandatory) option.makeOptionMandatory(false);
  const strategy = command.registeredArguments.find((argument) => argument.name() === 'strategy');
  strategy?.argOptional();

  const typed = listenToFlags(command);
  command.hook('preAction', async () => {
    const settings = await applySettings(
      command,
      { strategy: strategy && command.processedArgs[0], ...typed() },
      allCommands,
    );
    useSettings(settings);
    for (const option of negatable)
      if (command.opts()[option.attributeName()] === false) delete command.opts()[option.attributeName()];
    const where = settings.file ? `, and ${settings.file.path} does not have it either` : '';
    if (strategy && !(command.processedArgs[0] = settings.values.strategy))
      command.error(`error: missing required argument 'strategy'${where}`);
    for (const option of mandatory) {
      if (command.getOptionValue(option.attributeName()) === undefined)
        command.error(`error: required option '${option.flags}' not specified${where}`);
    }
  });
}

async function applySettings(
  command: Command,
  typed: Values,
  allCommands: AllCommands,
): Promise<UsedSettings> {
  const keys = keysOf(command);
  const { config = usualFile() } = command.opts<{ config?: string | false }>();
  if (!config) return { keys, values: layered({}, typed, keys), typed, foreignParams: [] };

  const file = await readSettings(config);
  let all: Promise<readonly Command[]> | undefined;
  const allKeys = async (): Promise<Map<string, Map<string, Option>>> =>
    new Map((await (all ??= allCommands())).map((each) => [each.name(), keysOf(each)]));
  const written = await settingsFor(command.name(), keys, file, allKeys);
  if (written.strategy !== undefined && typeof written.strategy !== 'string')
    throw mustBe(
      `"strategy" in ${file.path}`,
      "a file's path, or a bundled strategy's name",
      written.strategy,
    );
  const values = layered(withoutPerFeed(written, Object.keys(typed)), typed, keys);

  const set = (name: string, value: unknown): unknown =>
    command.setOptionValueWithSource(name, value, 'config');
  for (const [key, option] of keys) {
    if (key !== 'data' && key in values && values[key] !== typed[key])
      set(option.attributeName(), flagValueOf(option, values[key], `"${key}" in ${file.path}`));
  }
  if (values.data !== typed.data) {
    const { data, instruments } = await readDataEntries(values.data, keys, command.opts(), file.path);
    if (data.length > 0) set('data', data);
    if (instruments.length > 0) set('instruments', instruments);
  }
  const isForeign =
    written.strategy !== undefined && resolve(written.strategy) !== resolve(values.strategy as string);
  const foreignParams = Object.keys((isForeign && written.param) || {}).filter(
    (name) => !Object.hasOwn(typed.param ?? {}, name),
  );
  return { keys, values, typed, file, foreignParams };
}

/** Notes each flag as it is parsed, and gives a function that gives them all as settings. */
function listenToFlags(command: Command): () => Values {
  const heard = new Map<Option, (string | undefined)[]>();
  for (const option of command.options.filter((each) => keyOf(each) !== 'config')) {
    command.on(`option:${option.name()}`, (text?: string | null) => {
      const texts = heard.get(option) ?? [];
      // Of a switch and its opposite, the later one counts.
      heard.delete(option);
      heard.set(option, texts);
      texts.push(text ?? undefined);
    });
  }
  return () =>
    Object.fromEntries([...heard].map(([option, texts]) => [keyOf(option), settingOf(option, texts)]));
}
