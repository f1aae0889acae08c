import { formatCount, plural } from '../../base/text.js';
import { formatCell } from '../../report/html/model/format.js';
import type { Table } from '../../report/html/model/table.js';
import { toJson } from '../../report/json.js';
import type { Run } from '../conclude.js';
import type { StoredSweep } from '../outline.js';
import type { FigureColumn } from './columns.js';
import { commandOf, figuresShown, holdingTable, runsTable, walkHeading, windowsTable } from './tables.js';

const RUNS_SHOWN = 10;
const RUNS_PER_PIECE = 200;

export function describeSweep({ runs, bars, from, to, goal }: StoredSweep, figure = goal.figure): string {
  const order = goal.direction === 'maximize' ? 'highest' : 'lowest';
  const span = `${bars > 0 ? ` on ${plural(bars, 'bar')}` : ''}${from === null ? '' : ` from ${from} to ${to}`}`;
  return `${plural(runs.length, 'run')}${span}, ${order} ${figure} first`;
}

/** A sweep for the terminal. Its figures are headed as `--maximize` takes them. */
export function sweepLines(result: StoredSweep): string[] {
  const { runs, overfitting, walk_forward: walk } = result;
  const shown = Math.min(RUNS_SHOWN, overfitting.trials);
  const columns = figuresShown(result).map((label): FigureColumn => ({
    label,
    hint: label,
    format: label === 'end_value' ? 'money' : 'plain',
  }));
  const more =
    runs.length > shown ? [`… and ${formatCount(runs.length - shown)} more: see --json or --report.`] : [];
  const holding = holdingTable(result);
  const command = runs[0].excluded === undefined && commandOf(result);
  const parts = [
    [`${result.strategy}: ${describeSweep(result)}`],
    [...tableLines(runsTable(result, columns, shown)), ...more],
    ...(holding ? [tableLines(holding)] : []),
    overfitting.summary,
    ...(walk
      ? [[walkHeading(walk)], tableLines(windowsTable(result, walk, columns[0])), [walk.summary]]
      : []),
    ...(command ? [['To run the winner:', `  ${command}`]] : []),
  ];
  return parts.flatMap((lines, i) => (i === 0 ? lines : ['', ...lines]));
}

/** One JSON document, with a run to a line. It comes in pieces, as a large sweep would not fit in one string. */
export function* sweepJson({ runs, origin, ...rest }: StoredSweep): Generator<string> {
  yield `${toJson(rest, 2).slice(0, -2)},\n  "runs": [`;
  for (let start = 0; start < runs.length; start += RUNS_PER_PIECE) {
    const lines = runs.slice(start, start + RUNS_PER_PIECE).map((run) => `    ${(run as Run).toText()}`);
    yield lines.join(',\n') + (start + RUNS_PER_PIECE < runs.length ? ',' : '');
  }
  yield '  ]\n}';
}

function tableLines({ columns, rows }: Table): string[] {
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);
  const fractionOf = (text: string): string => /\.\d+%?$/.exec(text)?.[0] ?? '';
  const aligned = columns.map((column, i) => {
    const texts = rows.map((row) => formatCell(row[i], column));
    if (rows.every((row) => typeof row[i] === 'string' && (i === 0 || i === columns.length - 1)))
      return [column.label, ...texts].map((text) => text.padEnd(widest([column.label, ...texts])));
    // Decimal points line up.
    const room = widest(texts.map(fractionOf));
    const cells = [column.label, ...texts.map((text) => text + ' '.repeat(room - fractionOf(text).length))];
    const width = widest(cells);
    return cells.map((cell) => cell.padStart(width));
  });
  return aligned[0].map((_, row) =>
    aligned
      .map((cells) => cells[row])
      .join('  ')
      .trimEnd(),
  );
}
