import { type Role, roleOf } from './header-names.js';
import { type Heading, NONE } from './heading.js';
import type { Meaning } from './value-columns.js';

const FIELDS: readonly (Role | undefined)[] = ['open', 'high', 'low', 'close', 'volume', 'adjusted'];
/** Words that make "… Close" another measure, and not the close of a symbol. */
const MEASURES =
  /^(prev(ious)?|pre|prior|yesterday|last|52.*|change|avg|time|interest|log|diff|lag.*|ma\d*|sma\d*|%)$/i;

/** The sides of a quote are also run together with the field: "bidopen". */
const SIDE = /^(?:(bid|ask|mid)(open|high|low|close)|(open|high|low|close)(bid|ask|mid))$/i;

/** The column that says which symbol each row is of. */
export function findSymbolColumn(heading: Heading, free: readonly number[]): number {
  const isText = (column: number): boolean => heading.mostly(column, (cell) => /^[#^$.]?\p{L}/iu.test(cell));
  const unnamed = heading.layout.header ? undefined : free.find((column) => column < 3 && isText(column));
  const named = [...heading.withRole('symbol', free), ...heading.withRole('name', free)];
  return heading.chosen('symbolcolumn') ?? named[0] ?? unnamed ?? NONE;
}

/** The columns of each symbol in a file that has them side by side. Otherwise all, under no name. */
export function groupColumns(
  heading: Heading,
  free: readonly number[],
  tickers: readonly number[],
): Map<string, Meaning[]> {
  const whole = free.map((column) => ({ column, name: heading.names[column], ...heading.roles[column] }));
  const wide = heading.layout.header && heading.chosen('close') === undefined;
  const groups =
    wide &&
    (byLabelRow(heading, whole) ??
      byNames(whole) ??
      byTickers(
        heading,
        tickers.filter((column) => free.includes(column)),
      ));
  return groups || new Map([['', whole]]);
}

/** A second header row has each column's symbol, as pandas writes it. */
function byLabelRow(heading: Heading, columns: readonly Meaning[]): Map<string, Meaning[]> | undefined {
  const closes = columns.filter(({ role }) => role === 'close');
  const row = heading.layout.labels.find(({ cells }) => {
    const labels = closes.map(({ column }) => cells[column]);
    const alike = columns.every(({ column, role }) => !role || cells[column] === labels[0]);
    const named = closes.length > 1 || (alike && roleOf(cells[0])?.role === 'symbol');
    return named && labels.length > 0 && labels.every(Boolean) && new Set(labels).size === labels.length;
  });
  return row && grouped(columns.map((meaning) => [row.cells[meaning.column] ?? '', meaning]));
}

/** Names such as "AAPL.Close", "close_AAPL", "BidClose" or "('Close', 'AAPL')". */
function byNames(columns: readonly Meaning[]): Map<string, Meaning[]> | undefined {
  if (columns.some(({ role }) => role === 'close' || role === 'open' || role === 'last')) return undefined;
  const split = columns.map((meaning) => splitName(meaning) ?? (['', meaning] as const));
  const groups = grouped(split.filter(([symbol]) => symbol && !MEASURES.test(symbol)));
  if (!groups) return undefined;
  const rest = columns.filter(({ name }, i) => name && !groups.has(split[i][0]));
  for (const members of groups.values()) members.push(...rest);
  return groups;
}

function splitName(meaning: Meaning): readonly [string, Meaning] | undefined {
  if (meaning.role || meaning.name.length > 80) return undefined;
  const text = meaning.name
    .replace(/[()'"]/g, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(SIDE, '$1$3 $2$4');
  const cuts = [...text.matchAll(/[ ._,:/-]+/g)].map(({ 0: gap, index }) => [
    text.slice(0, index),
    text.slice(index + gap.length),
  ]);
  // The longest field first, so that "Adj Close" is not taken for "Close".
  for (const [symbol, name] of [...cuts, ...cuts.map((cut) => cut.toReversed()).reverse()]) {
    const named = name.length > 1 || /^(bid|ask|mid)$/i.test(symbol) ? roleOf(name) : undefined;
    if (FIELDS.includes(named?.role)) return [symbol, { column: meaning.column, name, ...named }];
  }
  return undefined;
}

/** A column of closes for each ticker, and nothing else. */
function byTickers({ names }: Heading, tickers: readonly number[]): Map<string, Meaning[]> | undefined {
  return grouped(
    tickers.map((column) => [names[column], { column, name: names[column], role: 'close', rank: 0 }]),
  );
}

/** Gathers columns by symbol, keeping the symbols that have a close. */
function grouped(columns: readonly (readonly [string, Meaning])[]): Map<string, Meaning[]> | undefined {
  const groups = new Map<string, Meaning[]>();
  for (const [symbol, meaning] of columns) groups.set(symbol, [...(groups.get(symbol) ?? []), meaning]);
  for (const [symbol, members] of groups)
    if (!members.some(({ role }) => role === 'close')) groups.delete(symbol);
  return groups.size > 0 ? groups : undefined;
}
