import { HistogramSeries, type IChartApi, type IPaneApi, LineSeries, type Time } from 'lightweight-charts';
import { formatCell } from '../../model/format.js';
import type { Plot } from '../../model/run-page.js';
import { GAIN, LOSS } from '../theme.js';
import { Legend } from '../widgets/legend.js';
import { pointsOf, quietSeries, type TimeAxis } from '../widgets/time-chart.js';

/** One strip of the chart, with its legend. */
export class Pane {
  readonly api: IPaneApi<Time>;
  readonly legend = new Legend();

  /** `height` is in pixels. */
  constructor(
    chart: IChartApi,
    readonly axis: TimeAxis,
    readonly height: number,
    isFirst = false,
  ) {
    this.api = isFirst ? chart.panes()[0] : chart.addPane(true);
    this.api.setStretchFactor(height);
  }

  /** Draws a line with the look of `plot`. */
  addPlot({ label, shape, decimals }: Omit<Plot, 'values'>, values: readonly number[], colour: string): void {
    const format = (value: number): string => formatCell(value, { decimals });
    const options = { ...quietSeries(format, 10 ** -decimals), color: colour };
    const points = pointsOf(this.axis, values);
    if (shape === 'bars') {
      const bars = points.map((point, i) => ({ ...point, color: values[i] < 0 ? LOSS : GAIN }));
      this.api.addSeries(HistogramSeries, options).setData(bars);
    } else {
      const dots = { lineVisible: false, pointMarkersVisible: true, pointMarkersRadius: 1.5 };
      // The library would join the ends of a gap.
      const broken = points.map((point, i) =>
        Number.isNaN(values[i + 1]) ? { ...point, color: 'transparent' } : point,
      );
      const series = this.api.addSeries(LineSeries, {
        ...options,
        lineWidth: 1,
        ...(shape === 'dots' && dots),
      });
      series.setData(shape === 'dots' ? points : broken);
    }
    this.legend.add({ label, colour: shape === 'bars' ? GAIN : colour, textAt: (i) => format(values[i]) });
  }

  /** Leaves room above and below the lines, in pixels. */
  setMargins(top: number, bottom: number): void {
    const scaleMargins = { top: top / this.height, bottom: bottom / this.height };
    this.api.priceScale('right').applyOptions({ scaleMargins });
  }
}
