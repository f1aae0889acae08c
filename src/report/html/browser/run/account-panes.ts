import { BaselineSeries, LineSeries } from 'lightweight-charts';
import { formatCell } from '../../model/format.js';
import { highestOf, lastOf } from '../../model/groups.js';
import type { AccountChart } from '../../model/run-page.js';
import { lineColour, LOSS, NEUTRAL } from '../theme.js';
import { pointsOf, quietSeries } from '../widgets/time-chart.js';
import type { Frame } from './frame.js';
import type { Pane } from './pane.js';

export function drawEquity(pane: Pane, account: AccountChart, frame: Frame): void {
  const { decimals } = account;
  const lines = [
    { label: 'Equity', column: account.equity, color: lineColour(0), lineWidth: 2 },
    { label: account.benchmarkLabel, column: account.benchmark, color: NEUTRAL, lineWidth: 1 },
  ] as const;
  const format = (value: number): string => formatCell(value, { decimals });
  for (const { label, column, color, lineWidth } of lines) {
    const values = frame.ofAccount(column, lastOf);
    const series = pane.api.addSeries(LineSeries, {
      ...quietSeries(format, 10 ** -decimals),
      color,
      lineWidth,
    });
    series.setData(pointsOf(pane.axis, values));
    pane.legend.add({ label, colour: color, textAt: (i) => format(values[i]) });
  }
  pane.setMargins(26, 10);
}

export function drawDrawdown(pane: Pane, account: AccountChart, frame: Frame): void {
  const values = frame.ofAccount(account.drawdown, highestOf).map((depth) => -depth);
  const format = (value: number): string => formatCell(value, { format: 'percent' });
  const series = pane.api.addSeries(BaselineSeries, {
    ...quietSeries((value) => (value > 1e-9 ? '' : format(value)), 1e-4),
    ...{
      topLineColor: LOSS,
      bottomLineColor: LOSS,
      bottomFillColor1: `${LOSS}20`,
      bottomFillColor2: `${LOSS}70`,
    },
    lineWidth: 1,
  });
  series.setData(pointsOf(pane.axis, values));
  pane.legend.add({ label: 'Drawdown', colour: LOSS, textAt: (i) => format(values[i]) });
  pane.setMargins(24, 6);
}
