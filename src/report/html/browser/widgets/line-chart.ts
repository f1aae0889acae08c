import { LineSeries } from 'lightweight-charts';
import { formatCell } from '../../model/format.js';
import type { Style } from '../../model/table.js';
import { div } from '../dom.js';
import { lineColour } from '../theme.js';
import { Legend } from './legend.js';
import { pointsOf, quietSeries, TimeAxis, timeChart, whenSized } from './time-chart.js';

export interface LineChart extends Style {
  /** Wall times in milliseconds, oldest first. There is at least one. */
  readonly times: readonly number[];
  readonly intraday: boolean;
  /** Each has one value per time. */
  readonly lines: readonly { readonly label: string; readonly values: ArrayLike<number | null> }[];
}

/** Lines over time, with zoom and a legend that follows the pointer. */
export function lineChart(data: LineChart): HTMLElement {
  const axis = new TimeAxis(data.times, data.intraday);
  const last = data.times.length - 1;
  const host = div('line-chart');
  const legend = new Legend();
  legend.add({ label: '', textAt: (i) => axis.label(i) });
  data.lines.forEach(({ label, values }, line) =>
    legend.add({ label, colour: lineColour(line), textAt: (i) => formatCell(values[i], data) }),
  );
  legend.show(last);

  whenSized(host, () => {
    const chart = timeChart(host, axis);
    const options = quietSeries((value) => formatCell(value, data), 1e-8);
    data.lines.forEach(({ values }, line) =>
      chart
        .addSeries(LineSeries, { ...options, color: lineColour(line), lineWidth: 2 })
        .setData(pointsOf(axis, values)),
    );
    chart.subscribeCrosshairMove(({ time }) => legend.show(time === undefined ? last : axis.indexOf(time)));
    chart.timeScale().fitContent();
  });
  return div('chart', legend.element, host);
}
