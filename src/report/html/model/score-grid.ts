// The heat map's numbers. Shared by Node and the browser.
import { formatCell } from './format.js';
import type { Cell } from './table.js';
import type { SweepPage } from './sweep-page.js';

export interface ScoreGrid {
  readonly columns: string[];
  readonly rows: { label: string; values: (number | null)[] }[];
  /** Whether some cell stands for several runs. */
  readonly merged: boolean;
}

const [MOST_ROWS, MOST_COLUMNS] = [30, 16];

/** The best score for each pair of values of two varied params, which are given by their positions. */
export function scoreGrid({ runs, varied, qualified }: SweepPage, down: number, across: number): ScoreGrid {
  const [rowBands, columnBands] = [
    bandsOf(runs.rows, 1 + down, MOST_ROWS),
    bandsOf(runs.rows, 1 + across, MOST_COLUMNS),
  ];
  const cells = rowBands.labels.map(() => columnBands.labels.map((): number | null => null));
  let merged = false;
  for (const run of runs.rows.slice(0, qualified)) {
    const [row, column] = [cells[rowBands.of(run)], columnBands.of(run)];
    merged ||= row[column] !== null;
    // Runs come best first.
    row[column] ??= run[1 + varied] as number | null;
  }
  const rows = rowBands.labels.map((label, i) => ({ label, values: cells[i] }));
  return { columns: columnBands.labels, rows, merged };
}

type Row = readonly Cell[];

/** Puts a column's values in order, and neighbours together if there are more than `most`. */
function bandsOf(
  rows: readonly Row[],
  column: number,
  most: number,
): { labels: string[]; of(row: Row): number } {
  const values = [...new Set(rows.map((row) => row[column]))].sort(byValue);
  const width = Math.ceil(values.length / most);
  const bands = new Map(values.map((value, i) => [value, Math.floor(i / width)]));
  const labels = Array.from({ length: Math.ceil(values.length / width) }, (_, band) => {
    const ends = [values[band * width], values[Math.min(values.length, (band + 1) * width) - 1]];
    return [...new Set(ends)].map((value) => formatCell(value)).join('–');
  });
  return { labels, of: (row) => bands.get(row[column])! };
}

function byValue(a: Cell, b: Cell): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  return a! < b! ? -1 : 1;
}
