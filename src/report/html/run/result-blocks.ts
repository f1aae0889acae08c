// Lays out an analyzer's result, whatever its shape: named values as lists, and long or keyed ones as tables.
import { formatCount } from '../../../base/text.js';
import type { Block } from '../model/run-page.js';
import type { Cell, Figure } from '../model/table.js';
import { cellOf, clip, entriesOf, type Parts, partsOf } from './values.js';

/** An object with more keys than this is a table. */
const MOST_FIELDS = 60;
/** A result with more values than this gets a list for each of its top-level parts. */
const MOST_IN_ONE_LIST = 16;
const MOST_COLUMNS = 30;
const DEEPEST = 6;
const TIME = /^\d{4}-\d\d-\d\d(T[\d:.]+)?$/;

type Path = readonly string[];

/** The blocks for a result, with about `room` cells in all. */
export function resultBlocks(result: unknown, room: number): Block[] {
  const fields: [Path, Cell][] = [];
  const tables: [Path, Parts][] = [];
  let isCut = false;
  const visit = (value: unknown, path: Path): void => {
    if (fields.length + tables.length * MOST_COLUMNS >= room) return void (isCut = true);
    const parts = path.length < DEEPEST ? partsOf(value) : undefined;
    if (!parts?.count || isShortList(parts)) fields.push([path, cellOf(value)]);
    else if (isTable(parts)) tables.push([path, parts]);
    else for (const [key, inner] of entriesOf(parts)) visit(inner, [...path, key]);
  };
  visit(result, []);

  const share = (room - fields.length) / tables.length;
  const blocks = [
    ...listsOf(fields),
    ...tables.map(([path, parts]) => tableOf(clip(path.join('.')), parts, share)),
  ];
  return isCut
    ? [...blocks, { heading: '', note: 'The rest of this result is left out. --json and --out have it all.' }]
    : blocks;
}

function isShortList(parts: Parts): boolean {
  return parts.isList && parts.count <= 8 && entriesOf(parts).every(([, item]) => !partsOf(item));
}

function isTable(parts: Parts): boolean {
  return parts.isList || parts.count > MOST_FIELDS || TIME.test(parts.keyAt(parts.count - 1));
}

function listsOf(fields: readonly [Path, Cell][]): Block[] {
  const lists = new Map<string, Figure[]>();
  for (const [path, value] of fields) {
    const isNested = fields.length > MOST_IN_ONE_LIST && path.length > 1;
    const heading = isNested ? clip(path[0]) : '';
    if (!lists.has(heading)) lists.set(heading, []);
    lists.get(heading)!.push({ label: clip(path.slice(Number(isNested)).join('.')) || 'result', value });
  }
  return [...lists].map(([heading, figures]) => ({ heading, figures }));
}

/** A table that does not fit keeps its first and last entries. */
function tableOf(heading: string, parts: Parts, room: number): Block {
  const names = headersOf(parts);
  const first = names ? 1 : 0;
  const count = parts.count - first;
  const cost = rowsIn(parts.valueAt(first)).reduce(
    (sum, row) => sum + Math.min(row.size, MOST_COLUMNS) + 1,
    0,
  );
  const half = Math.max(1, Math.floor(room / cost / 2));
  const isWhole = count <= 2 * half;
  const indexes = Array.from({ length: Math.min(count, 2 * half) }, (_, i) =>
    i < half || isWhole ? first + i : parts.count - 2 * half + i,
  );

  const found = indexes.flatMap((index) => rowsIn(parts.valueAt(index)).map((row) => ({ index, row })));
  const allKeys = [...new Set(found.flatMap(({ row }) => [...row.keys()]))];
  const keys = allKeys.slice(0, MOST_COLUMNS);
  const entries = found.slice(0, Math.max(2, Math.ceil((2 * room) / (keys.length + 1))));
  const isTimed = !parts.isList && entries.every(({ index }) => TIME.test(parts.keyAt(index)));
  const labels = [parts.isList ? '#' : isTimed ? 'time' : 'key', ...keys.map((key) => names?.[+key] ?? key)];
  const rows = entries.map(({ index, row }) => [
    parts.isList ? index : clip(parts.keyAt(index)),
    ...keys.map((key) => cellOf(row.get(key))),
  ]);

  const omissions = [
    !isWhole && `the first and last ${formatCount(half)} of ${formatCount(count)} entries`,
    entries.length < found.length && `the first ${formatCount(entries.length)} rows`,
    keys.length < allKeys.length && `${keys.length} of ${formatCount(allKeys.length)} columns`,
  ].filter(Boolean);
  const isSeries =
    isTimed && keys[0] === 'value' && rows.every(([, cell]) => cell === null || typeof cell === 'number');
  return {
    heading,
    table: { columns: labels.map((label) => ({ label: clip(label) })), rows },
    series: isSeries && omissions.length === 0 && rows.length > 15,
    note:
      omissions.length > 0
        ? `Shown in part: ${omissions.join(', and ')}. --json and --out have it all.`
        : undefined,
  };
}

/** With `headers`, a result keyed by time starts with the names of its columns. */
function headersOf(parts: Parts): string[] | undefined {
  if (parts.isList || parts.count < 2 || TIME.test(parts.keyAt(0)) || !TIME.test(parts.keyAt(1)))
    return undefined;
  const first = parts.valueAt(0);
  return Array.isArray(first) && first.flat().every((name) => typeof name === 'string')
    ? first.flat()
    : undefined;
}

/** The rows of one entry, as values by column. Only a list of lists makes several. */
function rowsIn(value: unknown): Map<string, unknown>[] {
  if (Array.isArray(value) && value.length > 0 && value.every(Array.isArray))
    return value.map((row) => new Map(Object.entries(row)));
  const parts = partsOf(value);
  return [new Map(parts ? entriesOf(parts) : [['value', value]])];
}
