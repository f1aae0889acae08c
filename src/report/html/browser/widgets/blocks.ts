import type { Block } from '../../model/run-page.js';
import type { Table } from '../../model/table.js';
import { div, element, note } from '../dom.js';
import { figureList } from './figures.js';
import { lineChart } from './line-chart.js';
import { sortableTable } from './table.js';

/** Lists side by side, and tables across the whole width. */
export function blockGrid(blocks: readonly Block[]): HTMLElement {
  return div('columns', ...blocks.map(blockOf));
}

function blockOf({ heading, figures, table, series, note: remark }: Block): HTMLElement {
  return div(
    figures ? '' : 'wide',
    heading && element('h3', {}, heading),
    figures && figureList(figures),
    table && series && seriesChart(table),
    table && sortableTable(table, { pageSize: 10 }),
    remark && note(remark),
  );
}

function seriesChart({ columns, rows }: Table): HTMLElement {
  const keys = rows.map(([key]) => String(key));
  return lineChart({
    times: keys.map((key) => Date.parse(key.includes('T') ? `${key}Z` : key)),
    intraday: keys[0].includes('T'),
    lines: [{ label: columns[1].label, values: rows.map(([, value]) => value as number | null) }],
  });
}
