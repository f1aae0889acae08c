import { PRICE_COLUMNS } from '../bars.js';
import { type Role, roleOfWords, wordsOf } from './header-names.js';
import { type Heading, NONE } from './heading.js';
import { rolesByPosition } from './positions.js';
import { NotPrices, option } from './refusal.js';

/** The column of each of a feed's lines. */
export type LineColumns = Map<string, number>;

export const PRICES = ['open', 'high', 'low', 'close'] as const;
export const ADJUSTED = 'adj_close';

/** The lines whose cells are prices. Bids and asks are among them where the close is their middle. */
export function priceLinesOf(lines: LineColumns): string[] {
  return [...PRICES, ADJUSTED, ...(lines.has('close') ? [] : ['bid', 'ask'])].filter((line) =>
    lines.has(line),
  );
}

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
  const priceless = heading.chosen('close') === NONE;
  const meanings = heading.layout.header ? columns : byPosition(heading, columns, priceless);
  const free = (): Meaning[] =>
    meanings.filter(({ column }) => !chosen.includes(column) && ![...lines.values()].includes(column));
  LINES.forEach(([line, , ...roles], i) => {
    const column = chosen[i] ?? likeliest(heading, line, roles, free()) ?? NONE;
    if (column !== NONE) lines.set(line, column);
  });
  const numeric = free().filter(({ column, name }) => name && heading.mayBeNumeric(column));
  const [bid, ask] = (['bid', 'ask'] as const).map((side) => numeric.find(({ role }) => role === side));
  const alone = !['open', 'high', 'low'].some((line) => lines.has(line));
  const close = lines.get('close');
  // Currency platforms leave the column of last trades empty.
  const untraded =
    heading.chosen('close') === undefined && (close === undefined || heading.cells(close).length === 0);
  if (bid && ask && alone && untraded) {
    lines.delete('close');
    lines.set('bid', bid.column).set('ask', ask.column);
  } else if (priceless) {
    if (!alone || numeric.length + lines.size === 0) {
      throw heading.lacking(
        `there is no close column, since close is -1, but ${alone ? 'no other column has numbers' : 'there are other prices'}.`,
        'For a feed with no prices, set open, high and low to -1 too. Otherwise leave close out.',
      );
    }
  } else if (close === undefined) {
    const only = lines.get(ADJUSTED) ?? (numeric.length === 1 ? numeric[0].column : undefined);
    if (!alone || only === undefined) {
      throw heading.lacking(
        'there is no close column.',
        `If one holds the closing prices, name it with ${option('close')}${alone ? ', or set that to -1 for a feed with no prices' : ''}.`,
        alone ? NotPrices : undefined,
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

/** In a feed with no prices, each column is a line by its number. */
function byPosition(heading: Heading, columns: readonly Meaning[], priceless: boolean): Meaning[] {
  const numeric = columns.filter(({ column }) => heading.isNumeric(column)).map(({ column }) => column);
  if (priceless) return numeric.map((column) => ({ column, name: heading.label(column) }));
  const roles = rolesByPosition(heading, numeric);
  return numeric.map((column, i) => ({ column, name: '', role: roles[i], rank: 0 }));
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
