// The tables of trades and orders, whose rows move the chart.
import { formatCount } from '../../../../base/text.js';
import type { Block, Listing, Orders } from '../../model/run-page.js';
import type { Table } from '../../model/table.js';
import { button, type Child, div, fill, note } from '../dom.js';
import { section } from '../shell.js';
import { inlineFigures } from '../widgets/figures.js';
import { sortableTable } from '../widgets/table.js';
import type { ChartPanel } from './chart-panel.js';

const PAGE_SIZE = 10;

export function tradeSection(trades: Listing, chart: ChartPanel): HTMLElement {
  const { rows } = trades.table;
  if (rows.length === 0) return section('trades', 'Trades', note('The run made no trades.'));
  return section('trades', 'Trades', listOf('Trade', trades, [...rows.keys()], chart), hintOf(trades));
}

export function orderSection(orders: Orders, chart: ChartPanel): Child {
  const { table, statuses, refusals } = orders;
  if (table.rows.length === 0) return null;
  const column = table.columns.findIndex(({ label }) => label === 'Status');
  const total = statuses.reduce((sum, [, count]) => sum + count, 0);
  const choices = [['All', total] as const, ...statuses];
  const buttons = choices.map(([status, count], i) =>
    button(`${status} ${formatCount(count)}`, () => choose(i)),
  );
  const list = div('');
  const choose = (choice: number): void => {
    buttons.forEach((each, i) => (each.ariaPressed = String(i === choice)));
    const rows = [...table.rows.keys()].filter(
      (row) => choice === 0 || table.rows[row][column] === choices[choice][0],
    );
    fill(list, [
      rows.length > 0 ? listOf('Order', orders, rows, chart) : note('The table has none of these.'),
    ]);
  };
  choose(0);
  const causes = refusals.map(([cause, count]) => `${cause} (${formatCount(count)})`);
  return section(
    'orders',
    'Orders',
    statuses.length > 1 && div('choices', ...buttons),
    causes.length > 0 && div('refusals', `Refused: ${causes.join('; ')}.`),
    list,
    hintOf(orders),
  );
}

export function pendingSection({ heading, table, note: remark }: Block): Child {
  if (!table?.rows.length) return null;
  return section('pending', heading, sortableTable(table, { pageSize: PAGE_SIZE }), remark && note(remark));
}

function listOf(
  noun: string,
  { table, places }: Listing,
  rows: readonly number[],
  chart: ChartPanel,
): HTMLElement {
  const onSelect = (at: number): void => {
    const place = places[rows[at]];
    if (place) chart.reveal(place, captionOf(noun, table, rows[at]));
  };
  return sortableTable(
    { ...table, rows: rows.map((row) => table.rows[row]) },
    { pageSize: PAGE_SIZE, onSelect },
  );
}

/** A whole row in words, as a narrow screen shows little of the table. Its first cell is its number. */
function captionOf(noun: string, { columns, rows }: Table, row: number): HTMLElement {
  const figures = columns.map((column, i) => ({
    ...column,
    ...(i === 0 && { label: noun }),
    value: rows[row][i],
  }));
  return inlineFigures(figures.filter(({ value }) => value !== null));
}

export function hintOf({ notes, places }: Listing): HTMLElement {
  const unless = places.includes(null) ? ', if there was room for its feed' : '';
  return note([`Choose a row to see it on the chart${unless}.`, ...notes].join(' '));
}
