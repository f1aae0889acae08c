import { formatCount, plural } from '../../base/text.js';
import type { OptimizeResult } from '../result.js';
import { toJson } from '../../report/json.js';
import { formatCell } from '../../report/html/model/format.js';
import type { Table } from '../../report/html/model/table.js';
import { runsTable, windowsTable } from './tables.js';

const RUNS_SHOWN = 10;
const RUNS_PER_PIECE = 200;

export function describeSweep({ runs, bars, from, to, goal }: OptimizeResult): string {
  const order = goal.direction === 'maximize' ? 'highest' : 'lowest';
  return `${plural(runs.length, 'run')} on ${plural(bars, 'bar')} from ${from} to ${to}, ${order} ${goal.figure} first`;
}

/** A sweep for the terminal. */
export function sweepLines(result: OptimizeResult): string[] {
  const { runs, overfitting, walk_forward: walk } = result;
  const shown = Math.min(RUNS_SHOWN, overfitting.trials);
  const lines = [`${result.strategy}: ${describeSweep(result)}`, '', ...tableLines(runsTable(result, shown))];
  if (runs.length > shown)
    lines.push(`… and ${formatCount(runs.length - shown)} more: see --json or --report.`);
  lines.push('', ...overfitting.summary);
  if (!walk) return lines;
  const heading = `Walk-forward, ${walk.anchored ? 'anchored' : 'rolling'}`;
  return [...lines, '', heading, '', ...tableLines(windowsTable(result, walk)), '', walk.summary];
}

/** One JSON document, with a run to a line. It comes in pieces, as a large sweep would not fit in one string. */
export function* sweepJson({ runs, ...rest }: OptimizeResult): Generator<string> {
  yield `${toJson(rest, 2).slice(0, -2)},\n  "runs": [`;
  for (let start = 0; start < runs.length; start += RUNS_PER_PIECE) {
    const lines = runs.slice(start, start + RUNS_PER_PIECE).map((run) => `    ${JSON.stringify(run)}`);
    yield lines.join(',\n') + (start + RUNS_PER_PIECE < runs.length ? ',' : '');
  }
  yield '  ]\n}';
}

function tableLines({ columns, rows }: Table): string[] {
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);
  const fractionOf = (text: string): string => /\.\d+%?$/.exec(text)?.[0] ?? '';
  const aligned = columns.map((column, i) => {
    const texts = rows.map((row) => formatCell(row[i], column));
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
