// The charts of statistics.
import { plural } from '../../../../base/text.js';
import type { Rolling } from '../../model/charts.js';
import { unpack } from '../../model/packed.js';
import type { Histogram, PeriodReturns, RunPage } from '../../model/run-page.js';
import { COUNT, PERCENT, RATIO, RETURN } from '../../model/styles.js';
import { isDwarfed } from '../../model/ticks.js';
import { type Child, div, element, note } from '../dom.js';
import { section } from '../shell.js';
import { GAIN, lineColour, LOSS, NEUTRAL } from '../theme.js';
import { columnChart, shortPercent } from '../widgets/column-chart.js';
import { heatMap } from '../widgets/heat-map.js';
import { MONTHS, TimeAxis, whenSized } from '../widgets/time-chart.js';
import { PaneChart } from './pane-chart.js';

/** In pixels. */
const [ROLLING_HEIGHT, MONTH_WIDTH] = [72, 96];
/** Columns stay legible for longer than a line does. */
const DWARFING = 10;

export function returnSection({ periods, years, histograms, account }: RunPage): Child {
  if (!years.some(({ values }) => values.some(Boolean))) return null;
  return section(
    'returns',
    'Returns',
    div(
      'stack',
      periods && periodChart(periods, account.benchmarkLabel),
      element('div', { id: 'monthly' }, element('h3', {}, 'Monthly returns'), monthTable(years)),
      histograms.length > 0 && div('halves', ...histograms.map(histogramChart)),
    ),
  );
}

/** Without the years and months that have no return, which would fill a phone's screen. */
function monthTable(years: RunPage['years']): HTMLElement {
  const names = [...MONTHS, 'Year'];
  const isUsed = (_: unknown, column: number): boolean => years.some(({ values }) => values[column] !== null);
  const rows = years
    .filter(({ values }) => values.some((value) => value !== null))
    .map(({ label, values }) => ({ label, values: values.filter(isUsed) }));
  const table = heatMap({ corner: '', columns: names.filter(isUsed), rows, format: 'percent', totals: true });
  table.style.maxWidth = `${MONTH_WIDTH * (1 + names.filter(isUsed).length)}px`;
  return table;
}

function periodChart({ heading, labels, own, held }: PeriodReturns, benchmark: string): HTMLElement {
  const both = [
    { label: 'Strategy', values: own, colourAt: () => lineColour(0) },
    { label: benchmark, values: held, colourAt: () => NEUTRAL },
  ];
  const groups = isDwarfed([0, ...own], [0, ...held], DWARFING) ? both.map((each) => [each]) : [both];
  const charts = groups.map((series) => columnChart({ labels, series, ...RETURN, short: groups.length > 1 }));
  return element(
    'div',
    { id: 'periods' },
    element('h3', {}, heading),
    ...charts,
    groups.length > 1 && note('Each has its own scale.'),
  );
}

function histogramChart({ heading, noun, first, width, counts, note: remark }: Histogram): HTMLElement {
  const edge = (bin: number): string => shortPercent((first + bin) * width);
  const titles = counts.map((_, bin) => {
    if (bin === 0) return `Under ${edge(1)}`;
    return bin === counts.length - 1 ? `${edge(bin)} or more` : `${edge(bin)} to ${edge(bin + 1)}`;
  });
  const total = counts.reduce((sum, count) => sum + count, 0);
  const chart = columnChart({
    labels: counts.map((_, bin) => edge(bin)),
    bins: { titles, zero: -first, summary: plural(total, noun) },
    series: [{ label: `${noun}s`, values: counts, colourAt: (bin) => (first + bin < 0 ? LOSS : GAIN) }],
    ...COUNT,
  });
  return div('histogram', element('h3', {}, heading), chart, remark && note(remark));
}

/** A window with next to no trading has a huge Sharpe ratio, which would flatten all the others. */
function reachOf(ratios: readonly number[]): number {
  const sizes = Float64Array.from(ratios.filter(Number.isFinite), Math.abs).sort();
  return 4 * (sizes[Math.floor(0.75 * sizes.length)] ?? Infinity);
}

export function rollingSection(rolling: Rolling | undefined): Child {
  if (!rolling) return null;
  const host = div('run-chart');
  const lines = [
    { label: 'Sharpe ratio', column: rolling.sharpe, ...RATIO, reach: reachOf(unpack(rolling.sharpe)) },
    { label: 'Annual volatility', column: rolling.volatility, ...PERCENT },
    { label: 'Beta', column: rolling.beta, ...RATIO },
  ];
  const axis = new TimeAxis(unpack(rolling.wall), false);
  const paint = (chart: PaneChart): void =>
    lines.forEach((line, i) =>
      chart
        .addPane(ROLLING_HEIGHT)
        .addLine({ ...line, colour: lineColour(i), levels: [0] }, unpack(line.column)),
    );
  whenSized(host, () => new PaneChart(host, axis, paint));
  return section('rolling', `Rolling ${rolling.window}`, div('chart', host));
}
