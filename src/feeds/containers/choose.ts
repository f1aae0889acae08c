// Picks the feeds that are asked for from whatever a path holds.
import { BacktestError, show } from '../../base/errors.js';
import { isNotPrices, listed, located, named, naming, NotPrices, Refusal } from '../csv/refusal.js';
import { caseWarning, findSymbol, severalSymbols } from '../csv/symbol-names.js';
import type { Symbols } from '../csv/symbols.js';
import type { Group, Leaf, Part } from './content.js';

/** Which of several symbols to take. Where there are more than that, it is a refusal. */
export interface Choice {
  /** If there are any, these alone. */
  readonly symbols: readonly string[];
  /** Otherwise the only one, one for each file of a folder or archive, or also each symbol within a file. */
  readonly each: 'one' | 'file' | 'symbol';
}

export interface Chosen {
  readonly name: string;
  readonly path: string;
  /** Nothing for a text file that is not read yet. */
  readonly table?: Symbols;
  /** The table's symbol. */
  readonly symbol?: string;
  readonly warnings: readonly string[];
}

export async function choose(part: Part, choice: Choice): Promise<Chosen[]> {
  const content = await part.open();
  return 'parts' in content ? fromGroup(part, content, choice) : fromTable(part, content, choice);
}

function fromTable({ name, path, doubtful }: Part, leaf: Leaf, { symbols, each }: Choice): Chosen[] {
  const whole = { name, path, warnings: [] };
  if (symbols.length === 0 && each !== 'symbol' && leaf.deferred && !doubtful) return [whole];
  const table = leaf.table();
  const wanted = symbols.length === 0 && each === 'symbol' && table.names.length > 1 ? table.names : symbols;
  return wanted.length > 0
    ? wanted.map((symbol) => ({ ...whole, name: symbol, table, symbol }))
    : [{ ...whole, table }];
}

async function fromGroup(whole: Part, group: Group, choice: Choice): Promise<Chosen[]> {
  const { symbols, each } = choice;
  const all = group.parts.map(({ name }) => name);
  const take = async (parts: readonly Part[], inner: Choice): Promise<Chosen[]> => {
    const chosen: Chosen[] = [];
    for (const part of parts) {
      const found = await choose(part, inner).catch((error: unknown) => {
        throw group.of === 'folder' && parts.length > 1 && isNotPrices(error)
          ? withHint(error as Error)
          : error;
      });
      const twins = caseWarning(all, part.name);
      // Symbols within several files are told apart by the files' names.
      const prefix = parts.length > 1 && found.length > 1 ? `${part.name}.` : '';
      for (const one of found) {
        chosen.push({
          ...one,
          name: parts.length > 1 && found.length === 1 ? part.name : prefix + one.name,
          warnings: twins ? [...one.warnings, located(whole, twins)] : one.warnings,
        });
      }
    }
    return chosen;
  };

  const matched = naming(whole, () => symbols.map((symbol) => findSymbol(all, symbol)));
  if (matched.length > 0 && !matched.includes(undefined))
    return take(
      matched.map((name) => group.parts[all.indexOf(name!)]),
      { symbols: [], each },
    );
  const parts = await withPrices(whole, group);
  const names = parts.map(({ name }) => name);
  if (parts.length === 1)
    return take([group.of === 'folder' ? parts[0] : { ...parts[0], name: whole.name }], choice);
  if (symbols.length > 0) {
    // They may be symbols within each file, such as the sides of a quote.
    const first = await parts[0].open();
    const within = 'table' in first && symbols.every((symbol) => findSymbol(first.table().names, symbol));
    if (within && first.table().names.length > 1) return take(parts, choice);
    throw named(
      whole,
      new Refusal(
        `there is no symbol ${show(symbols[matched.indexOf(undefined)])}. There are ${listed(names)}.`,
      ),
    );
  }
  if (each === 'symbol' || (each === 'file' && group.of !== 'tables')) return take(parts, choice);
  throw named(whole, severalSymbols(names));
}

function withHint(error: Error): Error {
  return new BacktestError(
    `${error.message} If the file is not meant as prices, move it or give a pattern that leaves it out.`,
  );
}

/** The parts without the notes that lie among them. A part that is broken stays, to be refused. */
async function withPrices(whole: Part, { parts }: Group): Promise<readonly Part[]> {
  const faults = new Map<Part, unknown>();
  for (const part of parts.filter(({ doubtful }) => doubtful)) {
    try {
      const content = await part.open();
      if ('table' in content) content.table();
      else await withPrices(part, content);
    } catch (error) {
      if (isNotPrices(error)) faults.set(part, error);
    }
  }
  const kinds = new Set(parts.filter((part) => !faults.has(part)).map(({ kind }) => kind));
  const kept = parts.filter((part) => !faults.has(part) || (part.kind !== undefined && kinds.has(part.kind)));
  if (kept.length > 0) return kept;
  // The table that came nearest has columns to name.
  const errors = [...faults.values()] as Error[];
  throw (
    errors.find(({ message }) => message.includes('no close')) ??
    errors[0] ??
    named(whole, new NotPrices('there is no file of prices in it.'))
  );
}
