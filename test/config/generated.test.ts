import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCHEMA_FILE, schemaOf, TYPES_FILE, typesOf } from '../../scripts/settings-files.js';
import { commandsWithSettings } from '../../src/cli/program.js';
import { ROOT } from '../support.js';

const text = (file: string) => readFileSync(join(ROOT, file), 'utf8');

describe('after a change to the flags, run: npx tsx scripts/write-settings.ts', () => {
  test('the schema is that of the flags', async () => {
    expect(JSON.parse(text(SCHEMA_FILE))).toEqual(schemaOf(await commandsWithSettings()));
  });

  test('the types are those of the flags', async () => {
    // Prettier moves only spaces, and the bar before a union's first member.
    const words = (code: string) => code.replace(/([:<,(])\s+\|/g, '$1').match(/\w+|\S/g);
    expect(words(text(TYPES_FILE))).toEqual(words(typesOf(await commandsWithSettings())));
  });
});

test('each kind of flag gets its kind of value', async () => {
  const { properties, definitions } = schemaOf(await commandsWithSettings()) as any;
  expect(properties).toMatchObject({
    cash: { type: 'number' },
    jobs: { type: 'number' },
    tz: { type: 'string' },
    close: { type: ['string', 'number'] },
    cheat_on_close: { type: 'boolean' },
    commtype: { enum: ['perc', 'fixed'] },
    param: { type: 'object' },
    analyzer: { anyOf: [{ type: 'string' }, { type: 'array' }] },
  });
  expect(Object.keys(definitions.feed.properties)).toEqual(expect.arrayContaining(['path', 'name', 'tz']));
  expect(definitions.feed.properties).not.toHaveProperty('cash');
});
