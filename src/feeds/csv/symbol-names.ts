// Choosing among symbols, whether they are a table's or the names of files or sheets.
import { show } from '../../base/errors.js';
import { listed, option, Refusal } from './refusal.js';

/** A folder or a table may have thousands of names, and each feed asks. */
const byLowerCase = new WeakMap<readonly string[], Map<string, string[]>>();

function alike(names: readonly string[], name: string): string[] {
  let index = byLowerCase.get(names);
  if (!index) {
    byLowerCase.set(names, (index = new Map()));
    for (const each of names) index.set(each.toLowerCase(), [...(index.get(each.toLowerCase()) ?? []), each]);
  }
  return index.get(name.toLowerCase()) ?? [];
}

/** The name that is meant, in any case unless that leaves a doubt. */
export function findSymbol(names: readonly string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  const found = alike(names, wanted);
  if (found.length > 1)
    throw new Refusal(`${show(wanted)} could be any of ${listed(found)}. Give the symbol in its own case.`);
  return found[0];
}

export function chooseSymbol(names: readonly string[], wanted: string): string {
  const found = findSymbol(names, wanted);
  if (found !== undefined) return found;
  throw new Refusal(
    names.length > 0
      ? `there is no symbol ${show(wanted)}. The file has ${listed(names)}.`
      : `no column names symbols, so ${show(wanted)} cannot be chosen. Leave out ${option('symbol')}, or set ${option('symbolcolumn')}.`,
  );
}

export function severalSymbols(names: readonly string[], hint = ''): Refusal {
  return new Refusal(
    `there are several symbols: ${listed(names)}. Choose one with ${option('symbol')}, ` +
      `or load each as a feed with CSVData.all_symbols() or feeds.open() (--all-symbols).${hint}`,
  );
}

/** What to say if other names differ from this one only in case. */
export function caseWarning(names: readonly string[], name: string): string | undefined {
  const found = alike(names, name);
  if (found.length < 2) return undefined;
  return `the symbols ${listed(found)} differ only in case, and are read as separate feeds. If they are one, spell them alike.`;
}
