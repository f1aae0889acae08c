// What the columns of a table with no names are, told from their places and their values.
import type { Role } from './header-names.js';
import type { Heading } from './heading.js';
import { mostRows, valuesOf } from './sample-values.js';

const USUAL: readonly Role[] = ['open', 'high', 'low', 'close'];
const NEARLY_ALL = 0.9;
/** Fewer bars with a range say nothing of the columns around them. */
const ENOUGH = 3;

/** The role of each of the `numeric` columns: four prices and a volume, or a close and perhaps a volume. */
export function rolesByPosition(heading: Heading, numeric: readonly number[]): (Role | undefined)[] {
  const first = numeric.slice(0, 8);
  let values = first.map((column) => valuesOf(heading, column));
  if (numeric.length < 4) {
    const lone = numeric.length === 1 || (numeric.length === 2 && !keepsRatio(values[0], values[1]));
    return lone ? ['close', 'volume'] : [];
  }
  const stated = (['open', 'high', 'low', 'close'] as const).some(
    (line) => heading.chosen(line) !== undefined,
  );
  if (!stated && withRange(values)[0].length < ENOUGH) {
    const rows = [...heading.layout.rows()];
    values = first.map((column) => valuesOf(heading, column, rows));
  }
  const ranged = withRange(values);
  const roles: (Role | undefined)[] = [...((!stated && orderOf(ranged.slice(0, 4))) || USUAL)];
  const [high, low, close] = (['high', 'low', 'close'] as const).map((role) => roles.indexOf(role));
  const isPrice = (column: readonly number[]): boolean =>
    column.length >= ENOUGH &&
    column.every((value, row) => value >= ranged[low][row] && value <= ranged[high][row]);
  // An adjusted close is never above the close, as an average price often is.
  const isAverage = (at: number): boolean =>
    isPrice(ranged[at]) && ranged[at].some((value, row) => value > ranged[close][row]);
  if (numeric.length === 6 && keepsRatio(values[close], values[4]) && !isAverage(4)) roles.push('adjusted');
  while (roles.length < first.length && isPrice(ranged[roles.length])) roles.push(undefined);
  return [...roles, 'volume'];
}

/** The rows whose first four numbers differ. */
function withRange(values: readonly number[][]): number[][] {
  const spans = (row: number): boolean => {
    const prices = values.slice(0, 4).map((column) => column[row]);
    return Math.max(...prices) > Math.min(...prices);
  };
  const rows = [...values[0].keys()].filter(spans);
  return values.map((column) => rows.map((row) => column[row]));
}

/** The high and low are highest and lowest on nearly every row. The other two are the open and close. */
function orderOf(prices: readonly number[][]): Role[] | undefined {
  const extreme = (pick: typeof Math.max, usual: number): number | undefined =>
    [usual, 0, 1, 2, 3].find((at) =>
      mostRows(
        prices[at],
        (price, row) => price === pick(...prices.map((column) => column[row])),
        NEARLY_ALL,
      ),
    );
  const [high, low] = [extreme(Math.max, 1), extreme(Math.min, 2)];
  if (high === undefined || low === undefined || high === low || prices[0].length < ENOUGH) return undefined;
  // A volume among the four would be the highest or the lowest too.
  if (!mostRows(prices[high], (price, row) => price < 2 * prices[low][row], 0.5)) return undefined;
  const rest: Role[] = ['open', 'close'];
  return [0, 1, 2, 3].map((at) => (at === high ? 'high' : at === low ? 'low' : rest.shift()!));
}

/** Whether one column moves with another, as a price does and a volume does not. */
function keepsRatio(a: readonly number[], b: readonly number[]): boolean {
  const ratios = a
    .slice(0, 40)
    .map((value, row) => b[row] / value)
    .filter((ratio) => ratio > 0);
  return ratios.length > 1 && Math.max(...ratios) < Math.min(1.1, 1.1 * Math.min(...ratios));
}
