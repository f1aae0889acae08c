import { LineSeries } from 'lightweight-charts';
import { firstAtLeast } from '../../../../base/search.js';
import type { Weights } from '../../model/charts.js';
import { formatCell } from '../../model/format.js';
import { PERCENT } from '../../model/styles.js';
import { bandColour } from '../theme.js';
import { pointsOf, quietSeries } from '../widgets/time-chart.js';
import type { Frame } from './frame.js';
import { type Canvas, Layer } from './layer.js';
import type { Pane } from './pane.js';

/** The legend names this many of the largest weights at a point. */
const MOST_NAMED = 8;

const format = (weight: number): string => formatCell(weight, PERCENT);

/** Stacks the longs above 0 and the shorts under it. */
class StackLayer extends Layer {
  /** `samples` has, for each point of the axis, its place in each of `bands`. */
  constructor(
    private readonly bands: readonly number[][],
    private readonly samples: readonly number[],
  ) {
    super();
  }

  protected drawOver(context: Canvas): void {
    const [origin, pitch, zero] = [this.x(0), this.pitch, this.y(0)];
    const scale = this.y(1) - zero;
    const sampleAt = (x: number): number | undefined => this.samples[Math.round((x + 0.5 - origin) / pitch)];
    // Edges fall on the screen's own pixels, or seams would show.
    const snap = (value: number): number => Math.round(value * devicePixelRatio) / devicePixelRatio;
    const columns: { left: number; right: number; sample: number; long: number; short: number }[] = [];
    for (let x = 0; x < this.width; x++) {
      const sample = sampleAt(x) ?? -1;
      if (columns.at(-1)?.sample === sample) columns.at(-1)!.right = snap(x + 1);
      else columns.push({ left: snap(x), right: snap(x + 1), sample, long: 0, short: 0 });
    }
    context.globalAlpha = 0.85;
    this.bands.forEach((band, i) => {
      context.fillStyle = bandColour(i);
      for (const column of columns) {
        const weight = band[column.sample];
        if (!weight) continue;
        const side = weight > 0 ? 'long' : 'short';
        const [from, to] = [snap(zero + scale * column[side]), snap(zero + scale * (column[side] += weight))];
        context.fillRect(column.left, from, column.right - column.left, to - from);
      }
    });
  }
}

export function drawWeights(pane: Pane, weights: Weights, frame: Frame): void {
  const { track, accountEdges } = frame;
  const points = track.valuesOf(weights.points);
  const bands = weights.bands.map(({ values }) => track.valuesOf(values));
  const samples = accountEdges.slice(1).map((end) => firstAtLeast(points, end) - 1);
  // Two unseen lines give the pane its scale.
  const [outline] = [Math.max, Math.min].map((side) => {
    const series = pane.api.addSeries(LineSeries, { ...quietSeries(format, 1e-4), lineVisible: false });
    series.setData(
      pointsOf(
        pane.axis,
        samples.map((at) => bands.reduce((sum, band) => sum + side(0, band[at] ?? 0), 0)),
      ),
    );
    return series;
  });
  outline.attachPrimitive(new StackLayer(bands, samples));

  let ranked = { point: -1, held: [] as number[] };
  /** The bands that are held at a point, the largest first. */
  const heldAt = (point: number): number[] => {
    const size = (band: number): number => Math.abs(bands[band][samples[point]]);
    if (ranked.point !== point)
      ranked = { point, held: [...bands.keys()].filter(size).sort((a, b) => size(b) - size(a)) };
    return ranked.held;
  };
  pane.legend.addKey('Weights');
  weights.bands.forEach(({ label }, band) => {
    const isNamed = (i: number): boolean =>
      bands.length <= MOST_NAMED || heldAt(i).slice(0, MOST_NAMED).includes(band);
    pane.legend.add({
      label,
      colour: bandColour(band),
      textAt: (i) => (isNamed(i) ? format(bands[band][samples[i]]) : ''),
    });
  });
  pane.legend.add({
    label: '',
    textAt: (i) => (heldAt(i).length > MOST_NAMED ? 'and more' : ''),
  });
  pane.probes.push(...[0.25, 0.5, 0.75].map((share) => Math.floor(share * samples.length)));
}
