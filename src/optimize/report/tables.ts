// A sweep's tables, for the terminal and the page alike.
import { flagsOf } from '../../report/html/model/sweep-page.js';
import type { Cell, Column, Table } from '../../report/html/model/table.js';
import { describeValue } from '../describe.js';
import { scoreOf } from '../goal.js';
import type { StoredSweep } from '../outline.js';
import type { OptimizeRun, WalkForward } from '../result.js';
import { columnOf, type FigureColumn } from './columns.js';

/** The one figure to show of a result that has several. */
const HEADLINES = ['max.drawdown', 'rnorm100', 'total.closed'];
const MOST_FIGURES = 5;

/** The score, the end value, and a figure of each analyzer that does not repeat a plain score. */
export function figuresShown({ runs, goal }: StoredSweep): string[] {
  const repeats = (path: string): boolean =>
    !goal.figure.includes('.') && columnOf(path).label === columnOf(goal.figure).label;
  return [
    ...new Set([
      goal.figure,
      'end_value',
      ...headlinesOf(runs[0].analyzers).filter((path) => !repeats(path)),
    ]),
  ];
}

/** The first `count` runs: rank, varied params, and `columns`, each of which has its figure as its hint. */
export function runsTable(
  { runs, varied }: StoredSweep,
  columns: readonly FigureColumn[],
  count: number,
): Table {
  const shown = runs.slice(0, count);
  const hasRemarks = shown.some((run) => remarkOf(run) !== '');
  return {
    columns: [
      { label: 'rank', format: 'count' },
      ...varied.map((label) => ({ label })),
      ...columns,
      ...(hasRemarks ? [{ label: 'remark' }] : []),
    ],
    rows: shown.map((run, place) => {
      const { params, score, end_value, analyzers } = run;
      const valueOf = (path: string): number | null =>
        end_value === null ? null : scoreOf(path, { end_value, analyzers }).score;
      return [
        place + 1,
        ...varied.map((name) => cellOf(params[name])),
        ...columns.map((column, i) => scaled(i === 0 ? score : valueOf(column.hint!), column)),
        ...(hasRemarks ? [remarkOf(run)] : []),
      ];
    }),
  };
}

function remarkOf({ error, excluded }: OptimizeRun): string {
  return error ?? (excluded === undefined ? '' : `Does not qualify: ${excluded}`);
}

export function scaled(value: number | null, { inPercent }: FigureColumn): number | null {
  return inPercent && value !== null ? value / 100 : value;
}

/** A test window's score is shown only if it is the account's own. */
export function windowsTable(
  { varied }: StoredSweep,
  { windows, flat_windows }: WalkForward,
  score: FigureColumn,
): Table {
  const { hint, format } = score;
  const returned = (label: string): Column => ({ label, format: 'percent', signed: true });
  const text = (label: string): Column => ({ label });
  return {
    columns: [
      ...['test from', 'test to'].map(text),
      returned('test return'),
      ...(flat_windows ? [{ label: 'test score', hint, format }] : []),
      ...[...varied, 'train from'].map(text),
      returned('train return'),
      { label: 'train score', hint, format },
    ],
    rows: windows.map(({ params, train, test }) => [
      test.from,
      test.to,
      test.total_return,
      ...(flat_windows ? [scaled(test.score, score)] : []),
      ...varied.map((name) => (params ? cellOf(params[name]) : null)),
      train.from,
      train.total_return,
      scaled(train.score, score),
    ]),
  };
}

export function walkHeading({ anchored, flat_windows }: WalkForward): string {
  return `Walk-forward, ${anchored ? 'anchored' : 'rolling'}${flat_windows ? ', each window from flat' : ''}`;
}

/** The winner beside holding, over the same dates. */
export function holdingTable({ benchmark: b }: StoredSweep): Table | undefined {
  if (!b) return undefined;
  return {
    columns: [{ label: '' }, ...['total_return', 'sharpe', 'max_drawdown'].map(columnOf)],
    rows: [
      ['The winner', b.strategy_return, b.strategy_sharpe, b.strategy_max_drawdown],
      [`Holding ${b.feed}`, b.benchmark_return, b.benchmark_sharpe, b.benchmark_max_drawdown],
    ],
  };
}

/** The command that does one run, with the best run's values of the given params but for those `left` out. */
export function commandOf({ origin, runs }: StoredSweep, left: readonly string[] = []): string | undefined {
  const names = origin.given.filter((name) => !left.includes(name));
  return (
    origin.command &&
    origin.command +
      flagsOf(
        names,
        names.map((name) => describeValue(runs[0].params[name])),
      )
  );
}

function cellOf(value: unknown): Cell {
  return typeof value === 'number' ? value : describeValue(value);
}

function headlinesOf(analyzers: Record<string, unknown>): string[] {
  const paths = Object.entries(analyzers).flatMap(([name, result]) => {
    if (result === null) return [];
    // Results keyed by date have no figure that stands for the rest.
    const own = Object.keys(Object(result) as object).filter((key) => !/^\d/.test(key));
    const candidates = [...HEADLINES, ...own].map((key) => `${name}.${key}`);
    return candidates.find((path) => !scoreOf(path, { end_value: 0, analyzers }).miss) ?? [];
  });
  return paths.slice(0, MOST_FIGURES);
}
