import { PRICE_COLUMNS } from '../bars.js';
import { type Role, roleOfWords, wordsOf } from './header-names.js';
import { type Heading, NONE } from './heading.js';
import { parseNumber } from './numbers.js';
import { option } from './refusal.js';

/** The column of each of a feed's lines. */
export type LineColumns = Map<string, number>;

export const PRICES = ['open', 'high', 'low', 'close'] as const;
export const ADJUSTED = 'adj_close';

/** The lines that the product acts on, each with its option and the roles that can fill it. */
const LINES: readonly (readonly [
  line: string,
  option: Parameters<Heading['chosen']>[0] | undefined,
  ...Role[],
])[] = [
  ['open', 'open', 'open'],
  ['high', 'high', 'high'],
  ['low', 'low', 'low'],
  ['close', 'close', 'close', 'last'],
  ['volume', 'volume', 'volume', 'ticks'],
  ['openinterest', 'openinterest', 'openinterest'],
  [ADJUSTED, 'adjcolumn', 'adjusted'],
  ['dividends', undefined, 'dividends'],
  ['splits', undefined, 'splits'],
];

/** What a column means, once any symbol is taken out of its name. */
export interface Meaning {
  readonly column: number;
  readonly name: string;
  readonly role?: Role;
  readonly rank?: number;
}

/** Which of some columns fills which line. Numeric ones that are left over become extra lines. */
export function mapLines(heading: Heading, columns: readonly Meaning[]): LineColumns {
  const lines: LineColumns = new Map();
  const chosen = LINES.map(([, name]) => name && heading.chosen(name));
  const meanings = heading.layout.header ? columns : byPosition(heading, columns);
  const free = (): Meaning[] =>
    meanings.filter(({ column }) => !chosen.includes(column) && ![...lines.values()].includes(column));
  LINES.forEach(([line, , ...roles], i) => {
    const column = chosen[i] ?? likeliest(heading, line, roles, free()) ?? NONE;
    if (column !== NONE) lines.set(line, column);
  });
  const numeric = free().filter(({ column, name }) => name && heading.mayBeNumeric(column));
  if (!lines.has('close')) {
    const alone = !PRICES.some((line) => lines.has(line));
    const only = lines.get(ADJUSTED) ?? (numeric.length === 1 ? numeric[0].column : undefined);
    if (!alone || only === undefined || heading.chosen('close') === NONE) {
      throw heading.lacking(
        'there is no close column.',
        `If one holds the closing prices, name it with ${option('close')}.`,
      );
    }
    lines.set('close', only);
  }
  const volume =
    lines.has('volume') || heading.chosen('volume') === NONE ? undefined : qualifiedVolume(numeric);
  if (volume) lines.set('volume', volume.column);
  const used = new Set(lines.values());
  for (const { column, name } of numeric) {
    if (!used.has(column) && !/^unnamed: \d/i.test(name)) lines.set(freeName(name, column, lines), column);
  }
  return lines;
}

function likeliest(
  heading: Heading,
  line: string,
  roles: readonly Role[],
  among: readonly Meaning[],
): number | undefined {
  const [best, ...others] = roles.flatMap((wanted) =>
    among.filter(({ role }) => role === wanted).sort((a, b) => a.rank! - b.rank!),
  );
  const differs = ({ column }: Meaning): boolean =>
    `${heading.cells(column)}` !== `${heading.cells(best.column)}`;
  const rival = others.find(
    (other) => other.role === best.role && other.rank === best.rank && differs(other),
  );
  if (rival && PRICES.some((price) => price === line)) {
    throw heading.lacking(
      `columns ${best.column} and ${rival.column}, counted from 0, could both be the ${line}.`,
      `Choose one with ${option(line)}.`,
    );
  }
  return best?.column;
}

/** "Volume BTC" before "Volume USD": volume is counted in what is traded, not in what pays for it. */
function qualifiedVolume(columns: readonly Meaning[]): Meaning | undefined {
  const volumes = columns.filter(({ name }) => {
    const words = wordsOf(name);
    const derived = /\b(s?ma|ema|avg|average|mean|change|pct|ratio|weighted|adj|buy|sell|implied|\d+)\b/.test(
      words.join(' '),
    );
    return !derived && words.some((word) => word.length > 3 && roleOfWords([word])?.role === 'volume');
  });
  return volumes.find(({ name }) => !/usd|eur|quote|currency|\$/i.test(name)) ?? volumes[0];
}

/** With no header, the numbers are open, high, low, close and volume, or a close and perhaps a volume. */
function byPosition(heading: Heading, columns: readonly Meaning[]): Meaning[] {
  const numeric = columns.filter(({ column }) => heading.isNumeric(column));
  const roles: Role[] = numeric.length >= 4 ? [...PRICES, 'volume'] : [];
  const steady = (a: number, b: number): boolean => keepsRatio(heading, numeric[a].column, numeric[b].column);
  if (numeric.length === 1 || (numeric.length === 2 && !steady(0, 1))) roles.push('close', 'volume');
  if (numeric.length === 6 && steady(3, 4)) roles.splice(4, 0, 'adjusted');
  return numeric.map((meaning, i) => ({ ...meaning, role: roles[i], rank: 0 }));
}

/** Whether one column moves with another, as a price does and a volume does not. */
function keepsRatio({ layout }: Heading, a: number, b: number): boolean {
  const value = (cell = ''): number =>
    parseNumber(cell, '.', 'amount') ?? parseNumber(cell, ',', 'amount') ?? NaN;
  const ratios = layout.sample
    .map(({ cells }) => value(cells[b]) / value(cells[a]))
    .filter((ratio) => ratio > 0);
  return ratios.length > 1 && Math.max(...ratios) < Math.min(1.1, 1.1 * Math.min(...ratios));
}

/** A lower snake_case name that no other line has. */
function freeName(name: string, column: number, lines: LineColumns): string {
  const base = wordsOf(name).join('_') || `column_${column}`;
  const taken = (candidate: string): boolean =>
    lines.has(candidate) ||
    ['datetime', ...PRICE_COLUMNS].includes(candidate) ||
    LINES.some(([line]) => line === candidate);
  if (!taken(base)) return base;
  return taken(`${base}_2`) ? freeName(`${base} ${column}`, column, lines) : `${base}_2`;
}
