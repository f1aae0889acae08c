import { CandlestickSeries, HistogramSeries } from 'lightweight-charts';
import { formatCell } from '../../model/format.js';
import { unpack } from '../../model/packed.js';
import type { FeedChart, Marks } from '../../model/run-page.js';
import { followTheme, GAIN, lineColour, LOSS, themeColour } from '../theme.js';
import { pointsOf, quietSeries } from '../widgets/time-chart.js';
import type { Frame } from './frame.js';
import { type Mark, MarkLayer } from './marks.js';
import type { Pane } from './pane.js';

/** Draws candles, volume, overlays and marks. */
export function drawPrices(
  pane: Pane,
  feed: FeedChart,
  frame: Frame,
  onCrowded: (crowded: boolean) => void,
): MarkLayer {
  const { axis, legend } = pane;
  const format = (value: number): string => formatCell(value, { decimals: feed.decimals });
  const [open, high, low, close] = [feed.open, feed.high, feed.low, feed.close].map((each) =>
    frame.ofFeed(each),
  );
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

  if (feed.volume) drawVolume(pane, frame.ofFeed(feed.volume));
  feed.overlays.forEach((plot, i) => pane.addPlot(plot, frame.ofFeed(plot.values), lineColour(i)));

  const marksOf = (label: string, { candle, size, price }: Marks, edges: number[]): Mark[] => {
    const points = unpack(candle).map((index) => index + frame.offset);
    const marks = new Map(
      points.map((point, i) => [point, { point, size: size[i], price: price[i], edge: edges[point] }]),
    );
    const describe = (mark?: Mark): string =>
      mark ? `${formatCell(mark.size)} at ${format(mark.price)}` : '';
    legend.add({ label, textAt: (i) => describe(marks.get(i)) });
    return [...marks.values()];
  };
  const layer = new MarkLayer(
    marksOf('Bought', feed.buys, low),
    marksOf('Sold', feed.sells, high),
    onCrowded,
  );
  candles.attachPrimitive(layer);
  pane.setMargins(40, feed.volume ? 50 : 24);
  return layer;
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
