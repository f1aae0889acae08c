import type { RunPage } from '../../model/run-page.js';
import { type Child, note } from '../dom.js';
import { analyzerList } from '../run/analyzers.js';
import { ChartPanel } from '../run/chart-panel.js';
import { verdictSection } from '../run/verdict.js';
import { pageData, section, showPage, warningList } from '../shell.js';
import { blockGrid } from '../widgets/blocks.js';
import { headline } from '../widgets/figures.js';
import { heatMap } from '../widgets/heat-map.js';
import { sortableTable } from '../widgets/table.js';
import { MONTHS } from '../widgets/time-chart.js';

const page = pageData<RunPage>();

showPage(page.title, page.subtitle, () => {
  const chart = new ChartPanel(page.feeds, page.account);
  return [
    page.verdict && verdictSection(page.verdict),
    headline(page.headline),
    warningList(page.warnings),
    chart.element,
    section('trades', 'Trades', ...tradeTable(chart)),
    section('monthly', 'Monthly returns', monthlyReturns()),
    section('statistics', 'Statistics', blockGrid(page.statistics)),
    page.analyzers.length > 0 && section('analyzers', 'Analyzers', analyzerList(page.analyzers)),
    section('settings', 'Settings', blockGrid(page.settings)),
  ];
});

function tradeTable(chart: ChartPanel): Child[] {
  const { table, places, notes } = page.trades;
  if (table.rows.length === 0) return [note('The run made no trades.')];
  return [
    sortableTable(table, { pageSize: 10, onSelect: (row) => chart.showTrade(places[row]) }),
    note(['Choose a row to see it on the chart.', ...notes].join(' ')),
  ];
}

function monthlyReturns(): HTMLElement {
  const columns = [...MONTHS, 'Year'];
  return heatMap({ corner: '', columns, rows: page.years, format: 'percent', totals: true });
}
