import { formatCount } from '../../../../base/text.js';
import type { AccountChart, FeedChart, Place } from '../../model/charts.js';
import { extremeOf } from '../../model/groups.js';
import { type Child, div, element, fill, note } from '../dom.js';
import { whenSized } from '../widgets/time-chart.js';
import { drawEquity, drawExposure, drawPlots } from './account-panes.js';
import type { ChosenLayer } from './chosen.js';
import { type Frame, Track } from './frame.js';
import type { PaneChart } from './pane-chart.js';
import { drawPrices } from './price-pane.js';
import { ZoomChart } from './zoom-chart.js';

/** In pixels. */
const HEIGHTS = { prices: 300, equity: 140 };
/** The least number of candles shown on each side of a chosen trade. */
const CONTEXT = 20;
const KEY = {
  buy: 'Long entry',
  sell: 'Short entry',
  win: 'Winning exit',
  loss: 'Losing exit',
  trim: 'Partial exit',
};

/** One feed's prices and indicators. It draws one feed at a time, so a run may have thousands. */
export class ChartPanel {
  readonly element: HTMLElement;
  private readonly chart = new ZoomChart();
  private readonly picker: HTMLSelectElement;
  private readonly interval = element('span', { className: 'interval' });
  private readonly key = element('span', { className: 'key' });
  private readonly caption = div('caption');
  private readonly notes = div('notes');
  private track: Track | undefined;
  private chosen: Place | undefined;
  private layer: ChosenLayer | undefined;

  /** The account is drawn under the prices, unless it is `apart`. `first` is the feed to start with. */
  constructor(
    private readonly feeds: readonly FeedChart[],
    private readonly account: AccountChart,
    private readonly apart: boolean,
    first = feeds.findIndex(({ marks }) => marks.length > 0),
  ) {
    const options = feeds.map(({ name }) => element('option', {}, name));
    const showAll = (): void => this.show({ feed: this.picker.selectedIndex });
    this.picker = element('select', { ariaLabel: 'Feed', onchange: showAll }, ...options);
    this.picker.selectedIndex = Math.max(0, first);
    const title = feeds.length > 1 ? this.picker : element('h2', {}, feeds[0].name);
    const { range, buttons, host } = this.chart;
    const toolbar = div('toolbar', title, this.interval, range, this.key, buttons);
    this.element = element(
      'section',
      { id: 'chart', className: 'chart' },
      toolbar,
      this.caption,
      host,
      this.notes,
    );
    whenSized(host, () => this.track ?? showAll());
  }

  /** Brings a row of a table into view, with `caption` above it. */
  reveal(place: Place, caption?: Child): void {
    this.show(place, caption);
    this.element.scrollIntoView({ block: this.element.offsetHeight > innerHeight ? 'start' : 'nearest' });
  }

  private show(place: Place, caption?: Child): void {
    const isDrawn = this.track && this.chosen?.feed === place.feed;
    this.chosen = place;
    fill(this.caption, [caption]);
    if (isDrawn) this.layer!.choose(place);
    else this.load(place.feed);
    if (!place.candles) return this.chart.show(0, Infinity);
    const [first, last] = place.candles.map((candle) => candle + this.track!.offset);
    const margin = Math.max(CONTEXT, (last - first) / 2);
    this.chart.show(first - margin, last + margin);
  }

  private load(index: number): void {
    const feed = this.feeds[index];
    this.picker.selectedIndex = index;
    this.track = new Track(this.account, feed);
    this.chart.load(this.track, (chart, frame) => this.paint(chart, frame, feed));
    const used = feed.marks.map(({ kind, side }) => (kind === 'entry' ? side : kind));
    const entries = Object.entries(KEY).filter(([name]) => used.some((each) => each === name));
    fill(this.key, [
      ...entries.map(([name, text]) => div(name, text)),
      div('hint', 'Zoom in for entries and exits'),
    ]);
  }

  private paint(chart: PaneChart, frame: Frame, feed: FeedChart): void {
    const { account } = this;
    const onCrowded = (crowded: boolean): unknown => this.key.classList.toggle('crowded', crowded);
    this.layer = drawPrices(chart.addPane(HEIGHTS.prices), feed, frame, this.chosen, onCrowded);
    for (const plots of feed.panes) drawPlots(chart, plots, (plot) => frame.ofFeed(plot.values, extremeOf));
    const bars = frame.size * feed.barsPerCandle;
    this.interval.textContent = bars > 1 ? `${formatCount(bars)} × ${feed.interval}` : feed.interval;
    const notes = [
      ...(frame.size > 1 ? ['Candles are joined. Zoom in for more detail.'] : []),
      ...feed.notes,
    ];
    if (!this.apart) {
      drawEquity(chart, account, frame, HEIGHTS.equity);
      drawExposure(chart, account, frame);
      notes.push(...account.notes);
      if (frame.accountEdges.some((edge, i, edges) => edge - edges[i - 1] > 1))
        notes.push(
          'Beside these candles, equity is the value at the end of each, and drawdown the deepest within it.',
        );
    }
    fill(this.notes, notes.map(note));
  }
}
