// Rewrites the schema and the types of a settings file. Run it after changing a flag:
//   npx tsx scripts/write-settings.ts
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { commandsWithSettings } from '../src/cli/program.js';
import { SCHEMA_FILE, schemaOf, TYPES_FILE, typesOf } from './settings-files.js';

const commands = await commandsWithSettings();
const texts = { [SCHEMA_FILE]: JSON.stringify(schemaOf(commands)), [TYPES_FILE]: typesOf(commands) };
for (const [filepath, text] of Object.entries(texts))
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
