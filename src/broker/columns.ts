import { BacktestError } from '../base/errors.js';
import { knownNames, looseName } from '../checks/suggest.js';
import { type Bars, PRICE_COLUMNS } from '../feeds/bars.js';

/** The extra column that an instrument's option names, however it is spelt in the file's header. */
export function columnFor(option: string, wanted: string, feedName: string, { columns }: Bars): Float64Array {
  const plain = (name: string): string => looseName(name).replace(/[^\p{L}\p{N}]/gu, '');
  const names = Object.keys(columns);
  const found = names.find((name) => name === wanted) ?? names.find((name) => plain(name) === plain(wanted));
  if (found !== undefined) return columns[found];
  const extra = names.filter((name) => !(PRICE_COLUMNS as readonly string[]).includes(name));
  throw new BacktestError(
    `The ${option} of "${feedName}" is to come from the column "${wanted}", which it does not have.` +
      `${knownNames(extra)} Name a column that it has, or describe each feed by its name.`,
  );
}
