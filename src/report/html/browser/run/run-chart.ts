import { type IChartApi, PriceScaleMode } from 'lightweight-charts';
import { extremeOf } from '../../model/groups.js';
import type { AccountChart, FeedChart, Plot, TradePlace } from '../../model/run-page.js';
import { lineColour } from '../theme.js';
import { timeChart } from '../widgets/time-chart.js';
import { drawDrawdown, drawEquity } from './account-panes.js';
import { Frame } from './frame.js';
import type { MarkLayer } from './marks.js';
import { Pane } from './pane.js';
import { drawPrices } from './price-pane.js';

/** In pixels. */
const HEIGHTS = { prices: 320, indicator: 96, signal: 56, equity: 160, drawdown: 84, timeAxis: 28 };
/** The least number of candles shown on each side of a chosen trade. */
const CONTEXT = 25;

export interface ChartListener {
  /** Gets the times of the first and last point in view. */
  onRange(from: string, to: string): void;
  onCrowded(crowded: boolean): void;
}

/** One feed's prices and indicators above the account, all on one time axis. */
export class RunChart {
  readonly frame: Frame;
  private readonly api: IChartApi;
  private readonly panes: Pane[] = [];
  private readonly marks: MarkLayer;
  /** The panes that can have a logarithmic scale. */
  private readonly amounts: Pane[];

  constructor(
    private readonly host: HTMLElement,
    feed: FeedChart,
    account: AccountChart,
    listener: ChartListener,
  ) {
    const frame = (this.frame = new Frame(feed, account));
    const plotPanes = [...feed.panes, ...account.panes];
    const { prices, equity, drawdown, timeAxis } = HEIGHTS;
    const height = plotPanes.reduce(
      (sum, plots) => sum + heightOf(plots),
      prices + equity + drawdown + timeAxis,
    );
    host.style.height = `${height}px`;
    this.api = timeChart(host, frame.axis);
    this.api.applyOptions({ layout: { panes: { enableResize: false } } });

    const pricePane = this.addPane(prices);
    this.marks = drawPrices(pricePane, feed, frame, listener.onCrowded);
    for (const plots of feed.panes) this.addPlots(plots, (plot) => frame.ofFeed(plot.values));
    const equityPane = this.addPane(equity);
    drawEquity(equityPane, account, frame);
    drawDrawdown(this.addPane(drawdown), account, frame);
    for (const plots of account.panes)
      this.addPlots(plots, (plot) => frame.ofAccount(plot.values, extremeOf));
    this.amounts = [pricePane, equityPane];

    this.api.subscribeCrosshairMove(({ time }) =>
      this.showValues(time === undefined ? this.inView()[1] : frame.axis.indexOf(time)),
    );
    const onMove = (): void => {
      const [from, to] = this.inView();
      listener.onRange(frame.axis.label(from), frame.axis.label(to));
      this.showValues(to);
    };
    this.api.timeScale().subscribeVisibleLogicalRangeChange(onMove);
    this.showAll();
    // A short run is all in view from the start, and so never moves.
    onMove();
  }

  showAll(): void {
    this.api.timeScale().fitContent();
  }

  /** Multiplies the span in view, keeping its middle. */
  zoom(factor: number): void {
    const [from, to] = this.inView();
    const [middle, reach] = [(from + to) / 2, Math.max(4, ((to - from) / 2) * factor)];
    this.show(middle - reach, middle + reach);
  }

  showTrade([, entryCandle, entryPrice, exitCandle, exitPrice]: TradePlace): void {
    const [entry, exit] = [entryCandle + this.frame.offset, exitCandle + this.frame.offset];
    const margin = Math.max(CONTEXT, (exit - entry) / 2);
    this.marks.choose([entry, entryPrice, exit, exitPrice]);
    this.show(entry - margin, exit + margin);
  }

  setLogarithmic(on: boolean): void {
    const mode = on ? PriceScaleMode.Logarithmic : PriceScaleMode.Normal;
    for (const pane of this.amounts) pane.api.priceScale('right').applyOptions({ mode });
  }

  remove(): void {
    this.api.remove();
    this.host.replaceChildren();
  }

  private show(from: number, to: number): void {
    const last = this.frame.axis.keys.length - 1;
    for (const pane of this.panes) pane.api.priceScale('right').setAutoScale(true);
    this.api.timeScale().setVisibleLogicalRange({ from: Math.max(0, from), to: Math.min(last, to) });
  }

  private inView(): [from: number, to: number] {
    const last = this.frame.axis.keys.length - 1;
    const { from = 0, to = last } = this.api.timeScale().getVisibleLogicalRange() ?? {};
    const within = (point: number): number => Math.min(last, Math.max(0, Math.round(point)));
    return [within(from), within(to)];
  }

  private addPane(height: number): Pane {
    const pane = new Pane(this.api, this.frame.axis, height, this.panes.length === 0);
    pane.legend.element.style.top = `${this.panes.reduce((top, above) => top + above.height, 0)}px`;
    this.panes.push(pane);
    this.host.append(pane.legend.element);
    return pane;
  }

  private addPlots(plots: readonly Plot[], valuesOf: (plot: Plot) => number[]): void {
    const pane = this.addPane(heightOf(plots));
    plots.forEach((plot, i) => pane.addPlot(plot, valuesOf(plot), lineColour(i + 2)));
    pane.setMargins(24, 6);
  }

  private showValues(point: number): void {
    for (const { legend } of this.panes) legend.show(point);
  }
}

function heightOf(plots: readonly Plot[]): number {
  return plots.every(({ shape, decimals }) => shape === 'bars' && decimals === 0)
    ? HEIGHTS.signal
    : HEIGHTS.indicator;
}
