import { BacktestError } from '../../base/errors.js';
import { plural, printable } from '../../base/text.js';
import { CSVData } from '../csv/csv-data.js';
import type { ReadOptions } from '../csv/options.js';
import { type Choice, choose } from './choose.js';
import { partAt } from './paths.js';

/** The feeds that are chosen from a file, a folder or a pattern. `options` are checked, and have no symbol. */
export async function openPath(path: string, options: ReadOptions, choice: Choice): Promise<CSVData[]> {
  const chosen = await choose(partAt(path, options), choice);
  const own = chosen.length > 1 ? undefined : options.name;
  if (own !== options.name && new Set(chosen.map((each) => each.path)).size > 1) {
    throw new BacktestError(
      printable(
        `${path} has ${plural(chosen.length, 'feed')}, so they cannot all be named "${options.name}". Leave the name out: each has that of its file.`,
      ),
    );
  }
  return chosen.map(({ name, path: dataname, symbol, table, warnings }) =>
    new CSVData({ ...options, dataname, symbol, name: own ?? name }).over(table, warnings),
  );
}
