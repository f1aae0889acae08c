import { CandlestickSeries, HistogramSeries } from 'lightweight-charts';
import { formatCell } from '../../model/format.js';
import { unpack } from '../../model/packed.js';
import type { FeedChart, Marks } from '../../model/run-page.js';
import { GAIN, lineColour, LOSS } from '../theme.js';
import { pointsOf, quietSeries } from '../widgets/time-chart.js';
import type { Frame } from './frame.js';
import { type Mark, MarkLayer } from './marks.js';
import type { Pane } from './pane.js';

/** Added to a colour, it makes it mostly transparent. */
const FAINT = '40';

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

  const candles = pane.api.addSeries(CandlestickSeries, {
    ...quietSeries(format, 10 ** -feed.decimals),
    ...{ upColor: GAIN, wickUpColor: GAIN, downColor: LOSS, wickDownColor: LOSS, borderVisible: false },
  });
  candles.setData(
    axis.keys.map((time, i) =>
      Number.isNaN(close[i])
        ? { time }
        : { time, open: open[i], high: high[i], low: low[i], close: close[i] },
    ),
  );

  if (feed.volume) {
    const volume = frame.ofFeed(feed.volume);
    const bars = pane.api.addSeries(HistogramSeries, {
      ...quietSeries(formatCell, 1),
      priceScaleId: 'volume',
    });
    bars.priceScale().applyOptions({ scaleMargins: { top: 0.84, bottom: 0 } });
    bars.setData(
      pointsOf(axis, volume).map((bar, i) => ({ ...bar, color: (close[i] < open[i] ? LOSS : GAIN) + FAINT })),
    );
    legend.add({ label: 'Volume', textAt: (i) => formatCell(volume[i]) });
  }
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
