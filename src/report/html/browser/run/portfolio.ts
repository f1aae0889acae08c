import type { AccountChart } from '../../model/charts.js';
import type { Portfolio } from '../../model/run-page.js';
import { div, element, note } from '../dom.js';
import { section } from '../shell.js';
import { barList } from '../widgets/bar-list.js';
import { sortableTable } from '../widgets/table.js';
import { whenSized } from '../widgets/time-chart.js';
import { drawEquity, drawExposure } from './account-panes.js';
import type { ChartPanel } from './chart-panel.js';
import { Track } from './frame.js';
import { hintOf } from './listings.js';
import { drawWeights } from './weights-pane.js';
import { ZoomChart } from './zoom-chart.js';

/** In pixels. */
const HEIGHTS = { equity: 220, weights: 150 };

/** Equity, drawdown, weights and exposure, on one axis. */
export function portfolioSection(account: AccountChart, { weights }: Portfolio): HTMLElement {
  const zoom = new ZoomChart();
  zoom.load(new Track(account), (chart, frame) => {
    drawEquity(chart, account, frame, HEIGHTS.equity);
    drawWeights(chart.addPane(HEIGHTS.weights), weights, frame);
    drawExposure(chart, account, frame);
  });
  whenSized(zoom.host, () => zoom.show(0, Infinity));
  const notes = [
    'Weights and exposure are shares of the value. Gross is longs plus shorts, and net longs less shorts.',
    ...weights.notes,
    ...account.notes,
  ];
  const toolbar = div('toolbar', element('h2', {}, 'Portfolio'), zoom.range, zoom.buttons);
  return element(
    'section',
    { id: 'portfolio', className: 'chart' },
    toolbar,
    zoom.host,
    note(notes.join(' ')),
  );
}

export function contributionSection({ contributions, largest }: Portfolio, chart: ChartPanel): HTMLElement {
  const { table, places } = contributions;
  const onSelect = (row: number): unknown => places[row] && chart.reveal(places[row]);
  const list = div('', sortableTable(table, { pageSize: 10, onSelect }), hintOf(contributions));
  return section('contribution', 'Profit by feed', div('halves', barList(largest), list));
}
