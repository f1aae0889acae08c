import { type IChartApi, PriceScaleMode } from 'lightweight-charts';
import { type TimeAxis, timeChart } from '../widgets/time-chart.js';
import { Pane } from './pane.js';

/** In pixels. */
const TIME_AXIS = 27;

/** Panes above each other on one time axis, with legends that follow the pointer. */
export class PaneChart {
  readonly api: IChartApi;
  private readonly panes: Pane[] = [];
  private readonly resizing = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
  private width = 0;

  /** `paint` adds the panes. */
  constructor(
    private readonly host: HTMLElement,
    readonly axis: TimeAxis,
    paint: (chart: PaneChart) => void,
  ) {
    this.api = timeChart(host, axis);
    this.api.applyOptions({ layout: { panes: { enableResize: false } } });
    paint(this);
    this.fit();
    this.resizing.observe(host);
    this.api.subscribeCrosshairMove(({ time }) =>
      this.showValues(time === undefined ? undefined : axis.indexOf(time)),
    );
    this.api.timeScale().subscribeVisibleLogicalRangeChange(() => this.showValues());
    this.api.timeScale().fitContent();
  }

  /** `height` is in pixels. */
  addPane(height: number): Pane {
    const api = this.panes.length === 0 ? this.api.panes()[0] : this.api.addPane(true);
    const pane = new Pane(api, this.axis, height);
    this.panes.push(pane);
    this.host.append(pane.legend.element);
    return pane;
  }

  inView(): [from: number, to: number] {
    const last = this.axis.keys.length - 1;
    const { from = 0, to = last } = this.api.timeScale().getVisibleLogicalRange() ?? {};
    const within = (point: number): number => Math.min(last, Math.max(0, Math.round(point)));
    return [within(from), within(to)];
  }

  show(from: number, to: number): void {
    const last = this.axis.keys.length - 1;
    for (const pane of this.panes) pane.api.priceScale('right').setAutoScale(true);
    if (from <= 0 && to >= last) this.api.timeScale().fitContent();
    else this.api.timeScale().setVisibleLogicalRange({ from: Math.max(0, from), to: Math.min(last, to) });
  }

  setLogarithmic(on: boolean): void {
    const mode = on ? PriceScaleMode.Logarithmic : PriceScaleMode.Normal;
    for (const pane of this.panes) if (pane.amounts) pane.api.priceScale('right').applyOptions({ mode });
  }

  remove(): void {
    this.resizing.disconnect();
    this.panes.length = 0;
    this.api.remove();
    this.host.replaceChildren();
  }

  private fit(): void {
    if (this.panes.length === 0 || this.width === this.host.clientWidth) return;
    this.width = this.host.clientWidth;
    // A line of one pixel parts the panes.
    const height = this.panes.reduce((top, pane) => top + pane.fit(top) + 1, 0);
    this.host.style.height = `${height + TIME_AXIS}px`;
    this.showValues();
  }

  private showValues(point = this.inView()[1]): void {
    for (const { legend } of this.panes) legend.show(point);
  }
}
