// A sweep's tables, for the terminal and the page alike.
import { scoreOf } from '../goal.js';
import type { OptimizeResult, WalkForward } from '../result.js';
import { describeValue } from '../tally.js';
import type { Cell, Column, Table } from '../../report/html/model/table.js';

/** The one figure to show of a result that has several. */
const HEADLINES = ['max.drawdown', 'rnorm100', 'total.closed'];
const MOST_FIGURES = 5;

/** The first `count` runs: rank, varied params, the score, the end value, and a figure of each analyzer. */
export function runsTable({ runs, varied, goal }: OptimizeResult, count = runs.length): Table {
  const figures = [...new Set([goal.figure, 'end_value', ...headlinesOf(runs[0].analyzers)])];
  const shown = runs.slice(0, count);
  const hasErrors = shown.some(({ error }) => error !== undefined);
  return {
    columns: [
      { label: 'rank', format: 'count' },
      ...varied.map((label) => ({ label })),
      ...figures.map(figureColumn),
      ...(hasErrors ? [{ label: 'error' }] : []),
    ],
    rows: shown.map(({ params, score, end_value, analyzers, error }, place) => [
      place + 1,
      ...varied.map((name) => cellOf(params[name])),
      score,
      ...figures
        .slice(1)
        .map((path) => (end_value === null ? null : scoreOf(path, end_value, analyzers).score)),
      ...(hasErrors ? [error ?? ''] : []),
    ]),
  };
}

export function windowsTable({ varied, goal }: OptimizeResult, { windows }: WalkForward): Table {
  const { format } = figureColumn(goal.figure);
  return {
    columns: [
      { label: 'train from' },
      { label: 'test from' },
      { label: 'test to' },
      ...varied.map((label) => ({ label })),
      { label: 'train score', hint: goal.figure, format },
      { label: 'test score', hint: goal.figure, format },
      { label: 'train return', format: 'percent', signed: true },
      { label: 'test return', format: 'percent', signed: true },
    ],
    rows: windows.map(({ params, train, test }) => [
      train.from,
      test.from,
      test.to,
      ...varied.map((name) => (params ? cellOf(params[name]) : null)),
      train.score,
      test.score,
      train.total_return,
      test.total_return,
    ]),
  };
}

function figureColumn(path: string): Column {
  return { label: path, format: path === 'end_value' ? 'money' : 'plain' };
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
    return candidates.find((path) => !scoreOf(path, 0, analyzers).miss) ?? [];
  });
  return paths.slice(0, MOST_FIGURES);
}
