// The figure by which runs are ranked.
import { mustBe } from '../checks/values.js';
import { BacktestError, show } from '../base/errors.js';
import { finiteOrNull } from '../statistics/sample.js';
import { knownNames, nearest } from '../checks/suggest.js';
import type { Outcome } from './job.js';
import type { Goal } from './result.js';

const END_VALUE = 'end_value';
const MOST_LISTED = 12;

export function goalOf({ maximize, minimize }: { maximize?: string; minimize?: string }): Goal {
  if (maximize !== undefined && minimize !== undefined)
    throw new BacktestError('Give either maximize or minimize, not both.');
  const direction = minimize === undefined ? 'maximize' : 'minimize';
  const figure = minimize ?? maximize ?? END_VALUE;
  if (typeof figure !== 'string' || figure === '')
    throw mustBe(direction, 'the path of a figure, such as "sharpe.sharperatio"', figure);
  return { figure, direction };
}

/** Orders scores best first, with null last. */
export function compareScores({ direction }: Goal, a: number | null, b: number | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return direction === 'maximize' ? b - a : a - b;
}

/** Finds `end_value`, or a path such as `drawdown.max.drawdown`, in a run's results. */
export function scoreOf(
  figure: string,
  endValue: number,
  analyzers: object,
): Pick<Outcome, 'score' | 'miss'> {
  if (figure === END_VALUE) return { score: finiteOrNull(endValue) };
  const keys = figure.split('.');
  let found: unknown = analyzers;
  for (let depth = 0; depth < keys.length && found != null;) {
    const inner = childrenOf(found);
    // A key may have dots of its own.
    let end = depth + 1;
    while (end <= keys.length && !Object.hasOwn(inner, keys.slice(depth, end).join('.'))) end++;
    if (end > keys.length) return { score: null, miss: unknownFigure(figure, keys.slice(0, depth), found) };
    found = inner[keys.slice(depth, end).join('.')];
    depth = end;
  }
  if (found == null) return { score: null };
  if (typeof found === 'number') return { score: finiteOrNull(found) };
  const message = `The figure ${show(figure)} is ${show(found)}, not a number.${knownNames(pathsIn(found, keys), MOST_LISTED)}`;
  return { score: null, miss: { message, certain: typeof found === 'object' } };
}

function childrenOf(value: unknown): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return {};
  return value instanceof Map ? Object.fromEntries(value) : (value as Record<string, unknown>);
}

/** The paths of the numbers in a result. */
function pathsIn(value: unknown, path: string[]): string[] {
  if (value === null || typeof value === 'number') return [path.join('.')];
  if (path.length > 6) return [];
  const entries = Object.entries(childrenOf(value)).slice(0, 100);
  return entries.flatMap(([key, inner]) => pathsIn(inner, [...path, key]));
}

function unknownFigure(figure: string, reached: string[], there: unknown): Outcome['miss'] {
  const atTop = reached.length === 0;
  const paths = [...(atTop ? [END_VALUE] : []), ...pathsIn(there, reached)];
  const tail = (path: string): string => path.split('.').slice(reached.length).join('.');
  const near = nearest(tail(figure), paths.map(tail));
  const guess =
    paths.find((path) => tail(path) === near) ??
    paths.find((path) => path.endsWith(`.${figure.split('.').at(-1)}`));
  const hint = guess === undefined ? '' : ` Did you mean ${show(guess)}?`;
  const known = atTop
    ? ` A figure is ${END_VALUE}, or starts with an analyzer's name: ${Object.keys(there as object).join(', ')}.`
    : knownNames(paths, MOST_LISTED);
  return { message: `Unknown figure: ${show(figure)}.${hint}${known}`, certain: atTop };
}

/** An analyzer may leave a figure out of some runs, so one run without it proves no slip. */
const PATIENCE = 10;

/** Stops a sweep whose first runs lack the figure. */
export class FigureCheck {
  private misses = 0;
  private first: string | undefined;
  private seen = false;

  /** Whether the figure has been refused. */
  refused = false;

  take({ error, miss }: Outcome): void {
    if (this.seen || error !== undefined) return;
    this.seen = miss === undefined;
    this.first ??= miss?.message;
    if (miss && (miss.certain || ++this.misses >= PATIENCE)) this.finish();
  }

  finish(): void {
    if (this.seen || this.first === undefined) return;
    this.refused = true;
    const fix = /Did you mean|starts with|not a number/.test(this.first)
      ? ''
      : ' An analyzer that has a figure in some runs only must set it to null in the others.';
    throw new BacktestError(this.first + fix);
  }
}
