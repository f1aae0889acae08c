import { BacktestError, show } from '../base/errors.js';

const MOST_LISTED = 16;

/** The edits (insert, delete, replace, swap neighbours) that turn one word into the other. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replace, swap);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** A name without case or underscores, so that `notifyTrade` and `notify_trade` compare equal. */
export function looseName(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

/** The known name most like `name`, if any is close. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const wanted = looseName(name.slice(0, 100));
  let best: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const distance = editDistance(wanted, looseName(candidate));
    if (distance < least) [best, least] = [candidate, distance];
  }
  if (best !== undefined || wanted.length < 3) return best;
  return known.find((other) => looseName(other).startsWith(wanted) || wanted.startsWith(looseName(other)));
}

/** The error for a name that is not among the `known` ones. `what` reads like "param of SMA". */
export function unknownName(what: string, name: unknown, known: readonly string[]): BacktestError {
  const guess = nearest(String(name), known);
  const hint = guess === undefined ? '' : ` Did you mean ${show(guess)}?`;
  return new BacktestError(
    `Unknown ${what}: ${show(name)}.${hint}${knownNames(known) || ' There are none.'}`,
  );
}

/** " Known: a, b, and 3 more." for the end of a message, or nothing if there are none. */
export function knownNames(names: readonly string[], most = MOST_LISTED): string {
  const more = names.length > most ? `, and ${names.length - most} more` : '';
  return names.length === 0 ? '' : ` Known: ${names.slice(0, most).join(', ')}${more}.`;
}
