import { BaselineSeries } from 'lightweight-charts';
import type { AccountChart, Plot } from '../../model/charts.js';
import { formatCell } from '../../model/format.js';
import { extremeOf, highestOf, lastOf } from '../../model/groups.js';
import { PERCENT } from '../../model/styles.js';
import { lineColour, LOSS, NEUTRAL, themeColour } from '../theme.js';
import { pointsOf, quietSeries } from '../widgets/time-chart.js';
import type { Frame } from './frame.js';
import { type Canvas, Layer } from './layer.js';
import type { PaneChart } from './pane-chart.js';

/** In pixels. */
const HEIGHTS = { benchmark: 70, drawdown: 72, exposure: 76, indicator: 78, signal: 36 };

/** Shades the deepest drawdowns, more darkly on the way down. */
class FallLayer extends Layer {
  constructor(private readonly falls: readonly (readonly number[])[]) {
    super();
  }

  protected drawBehind(context: Canvas, height: number): void {
    context.fillStyle = themeColour('fall');
    for (const [peak, ...ends] of this.falls) for (const end of ends) this.shade(context, height, peak, end);
  }
}

/** Equity, the benchmark and the drawdown. `height` is that of the first. */
export function drawEquity(chart: PaneChart, account: AccountChart, frame: Frame, height: number): void {
  const { decimals, benchmarkLabel: label } = account;
  const pane = chart.addPane(height);
  const equity = pane.addLine(
    { label: 'Equity', colour: lineColour(0), decimals, bold: true },
    frame.ofAccount(account.equity, lastOf),
  );
  equity.attachPrimitive(
    new FallLayer(account.falls.map((ends) => ends.map((end) => frame.pointOfAccount(end)))),
  );
  const beside = account.dwarfed ? chart.addPane(HEIGHTS.benchmark) : pane;
  beside.addLine(
    { label: account.dwarfed ? `${label}, on its own scale` : label, colour: NEUTRAL, decimals },
    frame.ofAccount(account.benchmark, lastOf),
  );
  pane.amounts = beside.amounts = true;
  if (account.falls.length > 0) pane.legend.addKey('Deepest drawdowns', 'fall');

  const { api, axis, legend } = chart.addPane(HEIGHTS.drawdown);
  const depths = frame.ofAccount(account.drawdown, highestOf).map((depth) => -depth);
  const format = (value: number): string => formatCell(value, PERCENT);
  const series = api.addSeries(BaselineSeries, {
    ...quietSeries((value) => (value > 1e-9 ? '' : format(value)), 1e-4),
    ...{
      topLineColor: LOSS,
      bottomLineColor: LOSS,
      bottomFillColor1: `${LOSS}20`,
      bottomFillColor2: `${LOSS}70`,
    },
    lineWidth: 1,
  });
  series.setData(pointsOf(axis, depths));
  legend.add({ label: 'Drawdown', colour: LOSS, textAt: (i) => format(depths[i]) });
}

/** The exposure, if the page has it, and the observers. */
export function drawExposure(chart: PaneChart, { exposure, panes }: AccountChart, frame: Frame): void {
  if (exposure) {
    const pane = chart.addPane(HEIGHTS.exposure);
    const { gross, net } = exposure;
    if (gross)
      pane.addLine(
        { label: 'Gross exposure', colour: lineColour(2), ...PERCENT, bold: true },
        frame.ofAccount(gross, lastOf),
      );
    pane.addLine(
      { label: 'Net exposure', colour: lineColour(3), ...PERCENT, levels: [0] },
      frame.ofAccount(net, lastOf),
    );
  }
  for (const plots of panes) drawPlots(chart, plots, (plot) => frame.ofAccount(plot.values, extremeOf));
}

/** A pane of indicators or observers. */
export function drawPlots(
  chart: PaneChart,
  plots: readonly Plot[],
  valuesOf: (plot: Plot) => number[],
): void {
  const isSignal = plots.every(({ shape, decimals }) => shape === 'bars' && decimals === 0);
  const pane = chart.addPane(isSignal ? HEIGHTS.signal : HEIGHTS.indicator);
  plots.forEach((plot, i) => pane.addLine({ ...plot, colour: lineColour(i + 2) }, valuesOf(plot)));
}
