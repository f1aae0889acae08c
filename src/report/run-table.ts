// Several runs side by side.
import type { Notice } from '../base/notices.js';
import { plural } from '../base/text.js';
import type { Cell, Column, Table } from './html/model/table.js';
import { type AnyResult, feedNamesOf, percent, plain } from './summary.js';
import { formatCell } from './html/model/format.js';

/** A run's result, under the name that it was asked for by. */
export type LabelledResult = AnyResult & { label: string };

const COLUMNS: readonly Column[] = [
  { label: 'Run' },
  { label: 'End value', format: 'money' },
  { label: 'Return', format: 'percent', signed: true },
  { label: 'A year', format: 'percent', signed: true },
  { label: 'Volatility', format: 'percent' },
  { label: 'Sharpe', format: 'ratio' },
  { label: 'Drawdown', format: 'percent' },
  { label: 'Trades', format: 'count' },
  { label: 'Won', format: 'percent' },
  { label: 'Fees', format: 'money' },
];

/** A row for each run in the order given, and then one for each holding that they are compared with. */
export function runTableOf(runs: readonly LabelledResult[]): Table {
  const own = runs.map(({ label, performance: each }): Cell[] => [
    label,
    ...[each.end_value, each.total_return, each.cagr, each.volatility, each.sharpe, each.max_drawdown],
    ...[each.trades, each.win_rate, each.fees],
  ]);
  const held = holdingsOf(runs).map(({ label, run: { benchmark: each } }): Cell[] => [
    label,
    ...[null, each.benchmark_return, each.benchmark_cagr, each.benchmark_volatility, each.benchmark_sharpe],
    ...[each.benchmark_max_drawdown, null, null, null],
  ]);
  return { columns: COLUMNS, rows: [...own, ...held] };
}

/** Each different holding, with the first run that is compared with it. */
export function holdingsOf<Run extends AnyResult>(runs: readonly Run[]): { label: string; run: Run }[] {
  const keyOf = ({ benchmark: held }: Run): string =>
    `${held.feed} ${held.start} ${held.end} ${held.benchmark_return}`;
  const firsts = runs.filter((run, i) => runs.findIndex((other) => keyOf(other) === keyOf(run)) === i);
  return firsts.map((run) => {
    const { feed, start, end } = run.benchmark;
    const isPlain = runs.every(({ from, to }) => from === start && to === end);
    return { label: `Holding ${feed}${isPlain ? '' : `, ${start} to ${end}`}`, run };
  });
}

/** "3 runs on aapl, 2013-05-13 to 2018-05-11", with only what they share. */
export function describeRuns(runs: readonly AnyResult[]): string {
  const shared = (read: (run: AnyResult) => string | undefined, before: string): string => {
    const [first, ...others] = new Set(runs.map(read));
    return first === undefined || others.length > 0 ? '' : before + first;
  };
  return plural(runs.length, 'run') + shared(feedNamesOf, ' on ') + shared(spanOf, ', ');
}

/** The runs' notices, one that all have only once, after a warning if their dates differ. */
export function noticesOfRuns(runs: readonly LabelledResult[]): Notice[] {
  const [first] = runs;
  const odd = runs.find((run) => spanOf(run) !== spanOf(first));
  const message =
    odd &&
    `The runs cover different dates: ${first.label} ${spanOf(first)}, but ${odd.label} ${spanOf(odd)}. ` +
      'Their figures compare only when each is run with the same --from and --to.';
  const isShared = (notice: Notice): boolean =>
    runs.every(({ warnings }) => warnings.includes(notice.message));
  return [
    ...(message ? [{ code: 'different-dates', level: 'warning', message, count: 1 } as const] : []),
    ...first.notices.filter(isShared),
    ...runs.flatMap(({ label, notices }) =>
      notices
        .filter((each) => !isShared(each))
        .map((each) => ({ ...each, message: `${label}: ${each.message}` })),
    ),
  ];
}

/** The table for a terminal, with figures written as the summary writes them. */
export function runTableLines({ columns, rows }: Table): string[] {
  const texts = rows.map((row) =>
    row.map((cell, i) => {
      const { format } = columns[i];
      if (typeof cell !== 'number') return formatCell(cell);
      return format === 'percent'
        ? percent(cell)
        : format === 'count'
          ? formatCell(cell, { format })
          : plain(cell);
    }),
  );
  const all = [['', ...columns.slice(1).map(({ label }) => label)], ...texts];
  const widths = columns.map((_, i) => Math.max(...all.map((row) => row[i].length)));
  return all.map((row) =>
    row.map((text, i) => (i === 0 ? text.padEnd(widths[i]) : text.padStart(widths[i]))).join('  '),
  );
}

function spanOf({ from, to }: AnyResult): string {
  return `${from} to ${to}`;
}
