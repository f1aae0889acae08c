import {
  type AutoscaleInfo,
  HistogramSeries,
  type IPaneApi,
  type ISeriesApi,
  LineSeries,
  LineStyle,
  type SeriesType,
  type Time,
} from 'lightweight-charts';
import type { Plot } from '../../model/charts.js';
import { formatCell } from '../../model/format.js';
import type { Style } from '../../model/table.js';
import { GAIN, LOSS, NEUTRAL } from '../theme.js';
import { Legend } from '../widgets/legend.js';
import { pointsOf, quietSeries, type TimeAxis } from '../widgets/time-chart.js';

/** How a line is drawn and its values are written. */
export interface Look extends Style, Partial<Pick<Plot, 'shape' | 'levels'>> {
  readonly label: string;
  readonly colour: string;
  readonly bold?: boolean;
  /** How far from 0 the scale may go. */
  readonly reach?: number;
}

/** One strip of a chart. Its legend has room of its own above the lines. */
export class Pane {
  readonly legend = new Legend();
  /** Points at which the legend may be at its longest. */
  readonly probes: number[];
  /** The room above and below the lines, in pixels. */
  margins = { top: 6, bottom: 6 };
  /** Whether it shows amounts, which can have a logarithmic scale. */
  amounts = false;

  /** `height` is in pixels, without the legend. */
  constructor(
    readonly api: IPaneApi<Time>,
    readonly axis: TimeAxis,
    private readonly height: number,
  ) {
    this.probes = [axis.keys.length - 1];
  }

  addLine(look: Look, values: readonly number[]): ISeriesApi<SeriesType> {
    const { label, shape, colour, levels, decimals = 4 } = look;
    const format = (value: number): string => formatCell(value, look);
    const options = { ...quietSeries(format, 10 ** -decimals), color: colour };
    const dots = { lineVisible: false, pointMarkersVisible: true, pointMarkersRadius: 1.5 };
    const series: ISeriesApi<SeriesType> =
      shape === 'bars'
        ? this.api.addSeries(HistogramSeries, options)
        : this.api.addSeries(LineSeries, {
            ...options,
            lineWidth: look.bold ? 2 : 1,
            ...(shape === 'dots' && dots),
          });
    const colourAt = (i: number): string | undefined => {
      if (shape === 'bars') return values[i] < 0 ? LOSS : GAIN;
      // The library would join the ends of a gap.
      return shape !== 'dots' && Number.isNaN(values[i + 1]) ? 'transparent' : undefined;
    };
    series.setData(pointsOf(this.axis, values).map((point, i) => ({ ...point, color: colourAt(i) })));
    if (levels) drawLevels(series, levels, look.reach);
    this.legend.add({ label, colour: shape === 'bars' ? GAIN : colour, textAt: (i) => format(values[i]) });
    return series;
  }

  /** Makes room for the legend as it wraps at the present width, and gives the pane's whole height. */
  fit(top: number): number {
    const { legend, margins } = this;
    legend.element.style.top = `${top}px`;
    const room = Math.max(...this.probes.map((point) => (legend.show(point), legend.element.offsetHeight)));
    const height = this.height + room;
    this.api.setStretchFactor(height);
    const scaleMargins = { top: (room + margins.top) / height, bottom: margins.bottom / height };
    this.api.priceScale('right').applyOptions({ scaleMargins });
    return height;
  }
}

/** Dashed lines, which the scale always reaches. */
function drawLevels(series: ISeriesApi<SeriesType>, levels: readonly number[], reach = Infinity): void {
  for (const price of levels)
    series.createPriceLine({
      price,
      color: NEUTRAL,
      lineWidth: 1,
      lineStyle: LineStyle.Dashed,
      axisLabelVisible: false,
    });
  series.applyOptions({
    autoscaleInfoProvider: (own: () => AutoscaleInfo | null): AutoscaleInfo => {
      const { minValue = Infinity, maxValue = -Infinity } = own()?.priceRange ?? {};
      return {
        priceRange: {
          minValue: Math.min(Math.max(minValue, -reach), ...levels),
          maxValue: Math.max(Math.min(maxValue, reach), ...levels),
        },
      };
    },
  });
}
