import { CandlestickSeries, HistogramSeries, LineSeries } from 'lightweight-charts';
import type { FeedChart, Place } from '../../model/charts.js';
import { formatCell } from '../../model/format.js';
import { firstOf, highestOf, lastOf, lowestOf, sumOf } from '../../model/groups.js';
import { followTheme, GAIN, lineColour, LOSS, themeColour } from '../theme.js';
import { pointsOf, quietSeries } from '../widgets/time-chart.js';
import { ChosenLayer } from './chosen.js';
import type { Frame } from './frame.js';
import { type Mark, MarkLayer } from './marks.js';
import type { Pane } from './pane.js';

/** Draws candles, volume, overlays and marks. It gives the layer that shows what is `chosen`. */
export function drawPrices(
  pane: Pane,
  feed: FeedChart,
  frame: Frame,
  chosen: Place | undefined,
  onCrowded: (crowded: boolean) => void,
): ChosenLayer {
  const { axis, legend } = pane;
  const format = (value: number): string => formatCell(value, { decimals: feed.decimals });
  const [open, close] = [frame.ofFeed(feed.open, firstOf), frame.ofFeed(feed.close, lastOf)];
  const [high, low] = [frame.ofFeed(feed.high, highestOf), frame.ofFeed(feed.low, lowestOf)];
  legend.add({ label: '', textAt: (i) => axis.label(i) });
  for (const [label, values] of Object.entries({ O: open, H: high, L: low, C: close }))
    legend.add({ label, textAt: (i) => format(values[i]) });

  // The scale reaches down past the volume, where it would show prices that cannot be.
  const floor = low.some((price) => price < 0) ? -Infinity : 0;
  const candles = pane.api.addSeries(CandlestickSeries, {
    ...quietSeries((price) => (price < floor ? '' : format(price)), 10 ** -feed.decimals),
    ...{ upColor: GAIN, wickUpColor: GAIN, downColor: LOSS, wickDownColor: LOSS, borderVisible: false },
  });
  candles.setData(
    axis.keys.map((time, i) =>
      Number.isNaN(close[i])
        ? { time }
        : { time, open: open[i], high: high[i], low: low[i], close: close[i] },
    ),
  );

  if (feed.volume) drawVolume(pane, frame.ofFeed(feed.volume, sumOf));
  feed.overlays.forEach((plot, i) =>
    pane.addLine({ ...plot, colour: lineColour(i) }, frame.ofFeed(plot.values, lastOf)),
  );

  const byPoint = marksIn(frame, feed, low, high);
  for (const [label, side] of [
    ['Bought', 1],
    ['Sold', -1],
  ] as const) {
    const textAt = (point: number): string => {
      const marks = byPoint.get(point)?.filter((mark) => mark.side === side) ?? [];
      if (marks.length === 0) return '';
      const { size, price } = marks.reduce(joined);
      return `${formatCell(size)} at ${format(price)}`;
    };
    legend.add({ label, textAt });
  }
  pane.probes.push(...[...byPoint.keys()].slice(-1));
  const layer = new ChosenLayer(frame, format, chosen);
  // An unseen line, added last, keeps the marks above the overlays.
  const top = pane.api.addSeries(LineSeries, { ...quietSeries(format, 1), lineVisible: false });
  top.setData(pointsOf(axis, close));
  top.attachPrimitive(new MarkLayer([...byPoint.values()].flat(), onCrowded));
  top.attachPrimitive(layer);
  pane.margins = { top: 22, bottom: feed.volume ? 54 : 26 };
  pane.amounts = true;
  return layer;
}

/** The marks at each point of the axis that has any. */
function marksIn(frame: Frame, feed: FeedChart, low: number[], high: number[]): Map<number, Mark[]> {
  const byPoint = new Map<number, Mark[]>();
  for (const { kind, side: name, candle, size, price } of feed.marks) {
    const [side, edges] = name === 'buy' ? [1, low] : [-1, high];
    frame.track.valuesOf(candle).forEach((index, i) => {
      const point = frame.pointOf(index);
      if (point < 0 || point >= edges.length) return;
      const marks = byPoint.get(point) ?? [];
      const rank = marks.filter((other) => other.side === side).length;
      const mark = { point, kind, side, size: size[i], price: price[i], edge: edges[point], rank };
      const last = marks.at(-1);
      marks.push(last?.kind === kind && last.side === side ? joined(marks.pop()!, mark) : mark);
      byPoint.set(point, marks);
    });
  }
  return byPoint;
}

function joined(a: Mark, b: Mark): Mark {
  const size = a.size + b.size;
  return { ...a, size, price: (a.size * a.price + b.size * b.price) / size };
}

function drawVolume({ api, axis, legend }: Pane, volume: readonly number[]): void {
  const bars = api.addSeries(HistogramSeries, { ...quietSeries(formatCell, 1), priceScaleId: 'volume' });
  bars.priceScale().applyOptions({ scaleMargins: { top: 0.85, bottom: 0 } });
  bars.setData(pointsOf(axis, volume));
  // Behind the candles.
  bars.setSeriesOrder(0);
  followTheme(legend.element, () => bars.applyOptions({ color: themeColour('volume') }));
  legend.add({ label: 'Volume', textAt: (i) => formatCell(volume[i]) });
}
