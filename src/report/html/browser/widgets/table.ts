import { formatCount } from '../../../../base/text.js';
import { formatCell } from '../../model/format.js';
import type { Cell, Table } from '../../model/table.js';
import { button, div, element, fill } from '../dom.js';
import { toneOf } from './figures.js';

export interface TableOptions {
  /** Default: 15. */
  readonly pageSize?: number;
  /** Makes rows selectable. It gets the row's index in `table.rows`. */
  readonly onSelect?: (row: number) => void;
}

/** A table that sorts by any column. It draws one page at a time, so it can hold very many rows. */
export function sortableTable(table: Table, { pageSize = 15, onSelect }: TableOptions = {}): HTMLElement {
  const { columns, rows } = table;
  const aligns = columns.map(
    ({ pinned }, i) =>
      (rows.some((row) => typeof row[i] === 'number') ? 'number' : 'text') + (pinned ? ' pinned' : ''),
  );
  const body = element('tbody');
  const pager = new Pager(rows.length, pageSize, draw);
  let order = [...rows.keys()];
  let selected = -1;

  const headers = columns.map(({ label, hint = '' }, i) =>
    element(
      'th',
      { scope: 'col', className: aligns[i], title: hint, onclick: () => sortBy(i) },
      element('button', { type: 'button' }, label),
    ),
  );

  function sortBy(column: number): void {
    const sign = headers[column].ariaSort === 'ascending' ? -1 : 1;
    for (const header of headers) header.ariaSort = null;
    headers[column].ariaSort = sign > 0 ? 'ascending' : 'descending';
    order = [...rows.keys()].sort((a, b) => compare(rows[a][column], rows[b][column], sign));
    pager.turnTo(0);
  }

  function rowOf(index: number): HTMLElement {
    const cells = columns.map((column, i) => {
      const cell = rows[index][i] ?? null;
      return element('td', { className: `${aligns[i]} ${toneOf(cell, column)}` }, formatCell(cell, column));
    });
    const row = element('tr', { className: index === selected ? 'selected' : '' }, ...cells);
    if (!onSelect) return row;
    row.tabIndex = 0;
    row.onkeydown = ({ key }) => void (key === 'Enter' && row.click());
    row.onclick = () => {
      selected = index;
      for (const each of body.rows) each.classList.toggle('selected', each === row);
      onSelect(index);
    };
    return row;
  }

  function draw(from: number, to: number): void {
    fill(body, order.slice(from, to).map(rowOf));
  }

  pager.turnTo(0);
  const grid = element('table', {}, element('thead', {}, element('tr', {}, ...headers)), body);
  return div(
    columns.length < 4 ? 'table slim' : 'table',
    div('scroller', grid),
    rows.length > pageSize && pager.element,
  );
}

/** Empty cells come last in either direction. */
function compare(a: Cell, b: Cell, sign: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return a < b ? -sign : a > b ? sign : 0;
}

class Pager {
  private page = 0;
  private readonly position = element('span');
  private readonly back = [
    button('«', () => this.turnTo(0), 'First page'),
    button('‹', () => this.turnTo(this.page - 1), 'Previous page'),
  ];
  private readonly forward = [
    button('›', () => this.turnTo(this.page + 1), 'Next page'),
    button('»', () => this.turnTo(Math.ceil(this.count / this.size) - 1), 'Last page'),
  ];
  readonly element = div('pager', this.position, ...this.back, ...this.forward);

  constructor(
    private readonly count: number,
    private readonly size: number,
    private readonly draw: (from: number, to: number) => void,
  ) {}

  turnTo(page: number): void {
    const [from, to] = [page * this.size, Math.min(this.count, (page + 1) * this.size)];
    this.page = page;
    this.position.textContent = `${formatCount(from + 1)}–${formatCount(to)} of ${formatCount(this.count)}`;
    for (const each of this.back) each.disabled = from === 0;
    for (const each of this.forward) each.disabled = to === this.count;
    this.draw(from, to);
  }
}
