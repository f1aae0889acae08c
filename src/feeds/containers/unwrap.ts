// Tells what some bytes are by their content, and hands them to the adapter for that kind.
import type { Allowance } from '../csv/allowance.js';
import { decode } from '../csv/encoding.js';
import { gunzip, isGzip } from '../csv/gzip.js';
import { DEEPEST_PACKING } from '../csv/limits.js';
import type { ReadOptions } from '../csv/options.js';
import { isJson } from '../csv/other-formats.js';
import type { PriceFile } from '../csv/price-file.js';
import { readText } from '../csv/read-text.js';
import { named, naming, Refusal } from '../csv/refusal.js';
import { bytesAt, hold, latin1Of, piecesOf, type Source } from '../csv/source.js';
import { Symbols } from '../csv/symbols.js';
import type { Grid } from '../grid/grid.js';
import { readGrid } from '../grid/read-grid.js';
import { type Content, type Leaf, once, type Part } from './content.js';
import { membersOf } from './members.js';

/** Where some bytes are, and what the file around them has left to unpack. */
export interface Place extends Pick<Part, 'label' | 'path'> {
  readonly options: ReadOptions;
  readonly allowance: Allowance;
  readonly depth: number;
}

/** `plain` stands for the source if that turns out to be UTF-8 text, which can be read later. */
export async function unwrap(source: Source, place: Place, plain?: Leaf): Promise<Content> {
  try {
    return await contentOf(source, place, plain);
  } catch (error) {
    throw named(place, error);
  }
}

async function contentOf(source: Source, place: Place, plain?: Leaf): Promise<Content> {
  const { label, options, allowance } = place;
  const start = latin1Of(bytesAt(source, 0, 6));
  if (isGzip(source)) return contentOf(gunzip(source, allowance), deeper(place));
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06'))
    return archiveOf(source, deeper(place));
  if (/^PAR[1E][^ -~]/.test(start)) {
    const { readParquet } = await import('./parquet.js');
    return leafOf(readGrid(label, await readParquet(source, allowance), options));
  }
  if (start === 'ARROW1' || start.startsWith('\xff\xff\xff\xff')) {
    const { readArrow } = await import('./arrow.js');
    return leafOf(readGrid(label, readArrow(source, allowance), options));
  }
  const decoded = decode(source, options.encoding);
  if (isJson(decoded.text)) return tablesOf((await import('./json.js')).readJson(decoded.text), place);
  return plain && decoded.text === source ? plain : leafOf(readText(label, decoded, options));
}

function deeper(place: Place): Place {
  if (place.depth < DEEPEST_PACKING) return { ...place, depth: place.depth + 1 };
  throw new Refusal(
    `archives lie inside one another deeper than the limit of ${DEEPEST_PACKING}. Unpack it yourself.`,
  );
}

function leafOf(file: PriceFile): Leaf {
  const table = new Symbols(file);
  return { table: () => table };
}

function tablesOf(tables: readonly { name: string; grid: Grid }[], { label, path, options }: Place): Content {
  const taken = new Map<string, number>();
  const parts = tables.map(({ name: given, grid }): Part => {
    const count = (taken.get(given) ?? 0) + 1;
    taken.set(given, count);
    const name = count > 1 || !given ? `${given} ${count}`.trim() : given;
    const own = tables.length > 1 ? `${label} (${name})` : label;
    return {
      name,
      label: own,
      path,
      doubtful: true,
      open: once(async () => leafOf(readGrid(own, grid, options))),
    };
  });
  return { of: 'tables', parts };
}

async function archiveOf(source: Source, place: Place): Promise<Content> {
  const { listZip } = await import('./zip.js');
  const { isWorkbook, readWorkbook } = await import('./xlsx.js');
  // Members are unpacked after the file is closed.
  const entries = listZip(hold(piecesOf(source)), place.allowance);
  if (isWorkbook(entries)) return tablesOf(await readWorkbook(entries, place.allowance), place);
  const parts = membersOf(entries.map(({ path }) => path)).map(({ index, ...member }): Part => {
    const label = `${place.label}/${entries[index].path}`;
    const open = async (): Promise<Content> =>
      unwrap(
        naming({ label }, () => hold([entries[index].unpack()])),
        { ...place, label },
      );
    return { ...member, label, path: place.path, open: once(open) };
  });
  return { of: 'archive', parts };
}
