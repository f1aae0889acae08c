import { plural } from '../../base/text.js';
import { formatCell } from '../../report/html/model/format.js';
import type { SweepPage } from '../../report/html/model/sweep-page.js';
import type { Cell, Figure, Table } from '../../report/html/model/table.js';
import { renderPage } from '../../report/html/page.js';
import { readTime } from '../../time/time-input.js';
import { describeParams } from '../describe.js';
import type { StoredSweep } from '../outline.js';
import type { WalkForward } from '../result.js';
import { describeChance } from '../verdict.js';
import { columnsOf, type FigureColumn } from './columns.js';
import {
  commandOf,
  figuresShown,
  holdingTable,
  runsTable,
  scaled,
  walkHeading,
  windowsTable,
} from './tables.js';
import { describeSweep } from './text.js';

/** These keep the page under 10 MB. */
const [MOST_CHARACTERS, MOST_POINTS] = [7_000_000, 20_000];

/** A sweep as one HTML page that works offline. */
export function renderSweep(result: StoredSweep): string {
  const { strategy, varied, goal, overfitting, notices, origin, walk_forward: walk } = result;
  const columns = columnsOf(figuresShown(result));
  const [score] = columns;
  const lowerIsBetter = goal.direction === 'minimize';
  const runs = fitted(inWords(runsTable(result, columns, MOST_CHARACTERS / 20), varied), varied.length);
  const qualified = result.runs.findIndex(({ excluded }) => excluded !== undefined);
  const data: SweepPage = {
    title: `Sweep of ${strategy}`,
    subtitle: describeSweep(result, lowerFirst(score.label)),
    headline: headlineOf(result, score),
    verdicts: overfitting.summary,
    holding: holdingTable(result),
    notices,
    runs,
    leftOut: result.runs.length - runs.rows.length,
    qualified: qualified < 0 ? result.runs.length : qualified,
    varied: varied.length,
    lowerIsBetter,
    highestFirst: columns.flatMap((column, i) =>
      (i === 0 ? lowerIsBetter : column.lowerIsBetter) ? [] : 1 + varied.length + i,
    ),
    command: commandOf(result, varied),
    settings: origin.settings,
    walk: walk && walkOf(result, walk, score),
  };
  return renderPage({ title: data.title, entry: 'sweep', data });
}

/** Names and abbreviations keep their capitals. */
function lowerFirst(label: string): string {
  return /^(SQN|Sharpe|Sortino|Calmar)/.test(label) ? label : label[0].toLowerCase() + label.slice(1);
}

/** Params keep the user's spelling. */
function inWords({ columns, rows }: Table, params: readonly string[]): Table {
  const capital = (label: string): string =>
    params.includes(label) ? label : label[0].toUpperCase() + label.slice(1);
  return { columns: columns.map((column) => ({ ...column, label: capital(column.label) })), rows };
}

/** The first rows that fit, with no more digits in their figures than can be shown. */
function fitted({ columns, rows }: Table, varied: number): Table {
  const short = (cell: Cell, i: number): Cell =>
    typeof cell !== 'number' || i <= varied
      ? cell
      : +(Math.abs(cell) < 1e4 ? cell.toPrecision(7) : cell.toFixed(2));
  const kept = [];
  let room = MOST_CHARACTERS;
  for (const row of rows) {
    const cells = row.map(short);
    if ((room -= JSON.stringify(cells).length) < 0) break;
    kept.push(cells);
  }
  return { columns, rows: kept };
}

function headlineOf(result: StoredSweep, score: FigureColumn): Figure[] {
  const { runs, varied, overfitting, benchmark, walk_forward: walk } = result;
  const [best] = runs;
  const returned = (label: string, value: number | null, held: number | null): Figure => ({
    label,
    value,
    format: 'percent',
    signed: true,
    detail: held === null ? undefined : `holding: ${formatCell(held, { format: 'percent', signed: true })}`,
  });
  return [
    {
      ...score,
      label: `Best ${lowerFirst(score.label)}`,
      value: scaled(best.score, score),
      detail: describeParams(best.params, varied),
    },
    ...(benchmark
      ? [returned("The winner's return", benchmark.strategy_return, benchmark.benchmark_return)]
      : []),
    {
      label: 'Chance by luck',
      value: overfitting.p_value === null ? null : describeChance(overfitting.p_value).replace(' ', ''),
      detail: `of ${plural(overfitting.trials, 'trial')}; doubt over 5%`,
    },
    ...(walk ? [returned('Out of sample', walk.total_return, walk.benchmark_return)] : []),
  ];
}

function walkOf(result: StoredSweep, walk: WalkForward, score: FigureColumn): SweepPage['walk'] {
  const all = Object.keys(walk.curve);
  const stride = Math.ceil(all.length / MOST_POINTS);
  const keys = all.filter((_, i) => i === 0 || (all.length - 1 - i) % stride === 0);
  const times = keys.map((key) => readTime('A step', key));
  return {
    heading: walkHeading(walk),
    summary: walk.summary,
    windows: inWords(windowsTable(result, walk, score), result.varied),
    times: times.map(({ wall }) => wall),
    intraday: !times[0].dateOnly,
    values: keys.map((key) => walk.curve[key]),
    held: keys.map((key) => walk.benchmark_curve[key]),
  };
}
