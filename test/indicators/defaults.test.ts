import { readdirSync, readFileSync } from 'node:fs';
import { byName } from './support.js';

const FOLDER = 'test/fixtures/conformance/cases/indicators';
const CASES = readdirSync(FOLDER)
  .map((file) => JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8')).indicator)
  .filter((indicator) => indicator.defaults);

test.each(CASES)("$name has backtrader's params and defaults", ({ name, defaults }) => {
  // The cases leave out params that start with an underscore, and those without a default.
  const listed = Object.entries(byName[name].params ?? {}).filter(
    ([key, value]) => key[0] !== '_' && value !== null,
  );
  const expected = defaults.movav ? { ...defaults, movav: byName[defaults.movav] } : defaults;
  expect(Object.fromEntries(listed)).toEqual(expected);
});
