// The JSON schema and the types of a settings file, made from the commands' flags.
import type { Command, Option } from 'commander';
import { isRepeatable } from '../src/cli/flag-values.js';
import { feedKeysOf } from '../src/cli/settings/data-entries.js';
import { isSwitch, keysOf, mayBeBare, takesPairs } from '../src/cli/settings/keys.js';

export const SCHEMA_FILE = 'data/bt.config.schema.json';
export const TYPES_FILE = 'src/config/settings.ts';

/** What a key may hold, as a schema and as a type. */
interface Shape {
  readonly schema: object;
  readonly type: string;
}

type Keys = Map<string, Shape & { description: string }>;

const simple = (...types: string[]): Shape => ({
  schema: { type: types.length > 1 ? types : types[0] },
  type: types.join(' | '),
});

const oneOrMany = ({ schema, type }: Shape): Shape => ({
  schema: { anyOf: [schema, { type: 'array', items: schema }] },
  type: `${type} | readonly ${/\W/.test(type) ? `(${type})` : type}[]`,
});

function shapeOf(key: string, option: Option): Shape {
  if (isSwitch(option)) return simple('boolean');
  if (takesPairs(option)) return { schema: { type: 'object' }, type: 'Readonly<Record<string, unknown>>' };
  if (key === 'data')
    return oneOrMany({
      schema: { anyOf: [{ type: 'string' }, { $ref: '#/definitions/feed' }] },
      type: 'string | FeedSettings',
    });
  const { argChoices } = option;
  const one = argChoices
    ? { schema: { enum: argChoices }, type: argChoices.map((choice) => `'${choice}'`).join(' | ') }
    : simple(...kindsOf(option), ...(mayBeBare(option) || key === 'open' ? ['boolean'] : []));
  return isRepeatable(option) ? oneOrMany(one) : one;
}

/** Found by trying the flag's reader on a number and on some texts. */
function kindsOf({ parseArg, flags }: Option): string[] {
  const read = (text: string): unknown => {
    try {
      return parseArg ? [parseArg(text, undefined)].flat()[0] : text;
    } catch {
      return undefined;
    }
  };
  if (typeof read('2') !== 'number' && !/<(amount|number)/.test(flags)) return ['string'];
  return ['word', 'auto', '2y'].some((text) => read(text) !== undefined) ? ['string', 'number'] : ['number'];
}

function described(options: Iterable<[string, Option]>): Keys {
  const keys: Keys = new Map();
  for (const [key, option] of options) {
    const text = option.description.replace(/ ?\(repeatable\)|; repeatable/, '');
    const description = `${text[0].toUpperCase()}${text.slice(1)}.`;
    if (!keys.has(key)) keys.set(key, { ...shapeOf(key, option), description });
  }
  return keys;
}

/** The keys of the top level, of a feed, and of each command's section. */
export function layoutOf(commands: readonly Command[]): {
  top: Keys;
  feed: Keys;
  sections: Map<string, Keys>;
} {
  const strategy = {
    ...simple('string'),
    description: 'A .ts or .js file, or the name of a bundled strategy.',
  };
  const withStrategy = (keys: Keys): Keys => new Map([['strategy', strategy], ...keys]);
  return {
    top: withStrategy(described(commands.flatMap((command) => [...keysOf(command)]))),
    feed: new Map([
      ['path', { ...simple('string'), description: 'Where the prices are.' }],
      ['name', { ...simple('string'), description: "The feed's name (default: the file's)." }],
      ...described(feedKeysOf(keysOf(commands[0]))),
    ]),
    sections: new Map(commands.map((command) => [command.name(), withStrategy(described(keysOf(command)))])),
  };
}

const sectionDescription = (name: string): string =>
  `Settings for "bt ${name}" alone. They win over the others.`;

export function schemaOf(commands: readonly Command[]): object {
  const { top, feed, sections } = layoutOf(commands);
  const own = (keys: Keys): [string, object][] =>
    [...keys].map(([key, { description, schema }]) => [key, { description, ...schema }]);
  const shared = (keys: Keys): [string, object][] =>
    [...keys.keys()].map((key) => [key, { $ref: `#/properties/${key}` }]);
  const object = (properties: [string, object][]): object => ({
    type: 'object',
    additionalProperties: false,
    properties: Object.fromEntries(properties),
  });
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Settings of bt, the command of cerebro-ts',
    ...object([
      ['$schema', { type: 'string' }],
      ...own(top),
      ...[...sections].map(([name, keys]): [string, object] => [
        name,
        { description: sectionDescription(name), ...object(shared(keys)) },
      ]),
    ]),
    definitions: {
      feed: { ...object([...own(feed).slice(0, 2), ...shared(feed).slice(2)]), required: ['path'] },
    },
  };
}

export function typesOf(commands: readonly Command[]): string {
  const { top, feed, sections } = layoutOf(commands);
  const members = (keys: Iterable<[string, { description: string; type: string }]>): string =>
    [...keys]
      .map(
        ([key, { description, type }]) =>
          `/** ${description} */\n${key}${key === 'path' ? '' : '?'}: ${type};`,
      )
      .join('\n');
  const union = (keys: Iterable<string>): string => [...keys].map((key) => `'${key}'`).join(' | ') || 'never';
  const sectionMembers = [...sections].map(
    ([name, keys]): [string, { description: string; type: string }] => [
      name,
      {
        description: sectionDescription(name),
        type: `Omit<FlagSettings, ${union([...top.keys()].filter((key) => !keys.has(key)))}>`,
      },
    ],
  );
  return `// Made from the commands' flags by scripts/write-settings.ts. Do not edit it.

/** The settings in a \`bt.config.ts\` or \`bt.config.json\`. Paths are relative to that file, and flags win. */
export interface Settings extends FlagSettings {
${members(sectionMembers)}
}

/** A feed with reading options or an instrument of its own. */
export interface FeedSettings extends Pick<FlagSettings, ${union([...feed.keys()].slice(2))}> {
${members([...feed].slice(0, 2))}
}

/** The strategy, and each flag by its name in snake_case. */
export interface FlagSettings {
${members(top)}
}
`;
}
