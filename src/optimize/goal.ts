// The figure by which runs are ranked.
import { mustBe } from '../checks/values.js';
import { BacktestError, show } from '../base/errors.js';
import { finite_or_null } from '../statistics/numbers.js';
import { knownNames, nearest } from '../checks/suggest.js';
import type { Outcome } from './job.js';
import type { Goal } from './result.js';

const END_VALUE = 'end_value';
const COMMON_FIGURES = 'end_value, cagr, sharpe, sortino, calmar, max_drawdown or trades';
const MOST_LISTED = 12;

export function goalOf({ maximize, minimize }: { maximize?: string; minimize?: string }): Goal {
  if (maximize !== undefined && minimize !== undefined)
    throw new BacktestError('Give either maximize or minimize, not both.');
  const direction = minimize === undefined ? 'maximize' : 'minimize';
  const figure = minimize ?? maximize ?? END_VALUE;
  if (typeof figure !== 'string' || figure === '')
    throw mustBe(direction, 'the name of a figure, such as "sharpe"', figure);
  return { figure, direction };
}

export type Ranked = Pick<Outcome, 'id' | 'score' | 'error' | 'excluded'>;

/** Orders runs best first: by score with null last, then those excluded likewise, then those that failed. */
export function compareRuns({ direction }: Goal, a: Ranked, b: Ranked): number {
  const gap = a.score === null || b.score === null ? 0 : a.score - b.score;
  return tierOf(a) - tierOf(b) || (direction === 'maximize' ? -gap : gap) || a.id - b.id;
}

function tierOf({ score, error, excluded }: Ranked): number {
  return error !== undefined ? 4 : (excluded === undefined ? 0 : 2) + (score === null ? 1 : 0);
}

/** Whether a run can be chosen. */
export function isCandidate(run: Ranked): boolean {
  return tierOf(run) === 0;
}

/** What a run's figures are read from. */
export interface Figures {
  readonly end_value: number;
  readonly analyzers: object;
  /** The figures that have plain names. They cost time, so they are worked out only if one is asked for. */
  readonly plain?: () => object;
}

type Found = Pick<Outcome, 'score' | 'miss'>;

/** Finds a plain name such as `sharpe`, or a path such as `drawdown.max.drawdown`, in a run's results. */
export function scoreOf(figure: string, figures: Figures): Found {
  if (figure === END_VALUE) return { score: finite_or_null(figures.end_value) };
  const own = childrenOf(figures.analyzers)[figure];
  if (typeof own !== 'number' && !figure.includes('.')) {
    // An analyzer such as sqn has a figure of its own name.
    const named = [childrenOf(figures.plain?.())[figure], childrenOf(own)[figure]].find(isFigure);
    if (named !== undefined) return { score: named === null ? null : finite_or_null(named) };
  }
  return followPath(figure, figures);
}

function isFigure(value: unknown): value is number | null {
  return value === null || typeof value === 'number';
}

function followPath(figure: string, { analyzers, plain }: Figures): Found {
  const keys = figure.split('.');
  let found: unknown = analyzers;
  for (let depth = 0; depth < keys.length && found != null;) {
    const inner = childrenOf(found);
    // A key may have dots of its own.
    let end = depth + 1;
    while (end <= keys.length && !Object.hasOwn(inner, keys.slice(depth, end).join('.'))) end++;
    if (end > keys.length)
      return {
        score: null,
        miss: unknownFigure(figure, keys.slice(0, depth), found, depth ? {} : plain?.()),
      };
    found = inner[keys.slice(depth, end).join('.')];
    depth = end;
  }
  if (found == null) return { score: null };
  if (typeof found === 'number') return { score: finite_or_null(found) };
  const message = `The figure ${show(figure)} is ${show(found)}, not a number.${knownNames(pathsIn(found, keys), MOST_LISTED)}`;
  return { score: null, miss: { message, certain: typeof found === 'object' } };
}

function childrenOf(value: unknown): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return {};
  return value instanceof Map ? Object.fromEntries(value) : (value as Record<string, unknown>);
}

/** The paths of the numbers in a result. */
export function pathsIn(value: unknown, path: string[] = []): string[] {
  if (isFigure(value)) return [path.join('.')];
  if (path.length > 6) return [];
  const entries = Object.entries(childrenOf(value)).slice(0, 100);
  return entries.flatMap(([key, inner]) => pathsIn(inner, [...path, key]));
}

function unknownFigure(figure: string, reached: string[], there: unknown, plain = {}): Outcome['miss'] {
  const atTop = reached.length === 0;
  const paths = [...pathsIn(plain), ...pathsIn(there, reached)];
  const tail = (path: string): string => path.split('.').slice(reached.length).join('.');
  const near = nearest(tail(figure), paths.map(tail));
  const guess =
    paths.find((path) => tail(path) === near) ??
    paths.find((path) => path.endsWith(`.${figure.split('.').at(-1)}`));
  const hint = guess === undefined ? '' : ` Did you mean ${show(guess)}?`;
  const known = atTop
    ? ` A figure is a plain name such as ${COMMON_FIGURES}, or starts with an analyzer's name: ${Object.keys(there as object).join(', ')}.`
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
