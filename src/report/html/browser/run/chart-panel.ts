import type { AccountChart, FeedChart, TradePlace } from '../../model/run-page.js';
import { button, div, element, fill, note } from '../dom.js';
import { whenSized } from '../widgets/time-chart.js';
import { RunChart } from './run-chart.js';

/** The chart with its controls. It draws one feed at a time, so a run may have thousands. */
export class ChartPanel {
  readonly element: HTMLElement;
  private readonly host = div('run-chart');
  private readonly picker: HTMLSelectElement;
  private readonly interval = element('span');
  private readonly range = element('span', { className: 'range' });
  private readonly key = element('span', { className: 'key' });
  private readonly notes = div('notes');
  private readonly logarithmic = button('Log', () => this.switchScale(), 'Logarithmic scale');
  private chart: RunChart | undefined;

  constructor(
    private readonly feeds: readonly FeedChart[],
    private readonly account: AccountChart,
  ) {
    const options = feeds.map(({ name }) => element('option', {}, name));
    this.picker = element('select', { ariaLabel: 'Feed', onchange: () => this.draw() }, ...options);
    this.picker.selectedIndex = Math.max(0, feeds.findIndex(isTraded));
    this.logarithmic.ariaPressed = 'false';
    const buttons = div(
      'buttons',
      button('+', () => this.chart?.zoom(1 / 2), 'Zoom in'),
      button('−', () => this.chart?.zoom(2), 'Zoom out'),
      button('All', () => this.chart?.showAll(), 'Show the whole run'),
      this.logarithmic,
    );
    const title = feeds.length > 1 ? this.picker : element('h2', {}, feeds[0].name);
    const toolbar = div('toolbar', title, this.interval, this.range, this.key, buttons);
    this.element = element('section', { id: 'chart', className: 'chart' }, toolbar, this.host, this.notes);
    whenSized(this.host, () => this.chart ?? this.draw());
  }

  showTrade(place: TradePlace): void {
    const [feed] = place;
    if (feed < 0) return;
    if (feed !== this.picker.selectedIndex || !this.chart) {
      this.picker.selectedIndex = feed;
      this.draw();
    }
    this.chart!.showTrade(place);
    this.element.scrollIntoView({ block: this.element.offsetHeight > innerHeight ? 'start' : 'nearest' });
  }

  private draw(): void {
    const feed = this.feeds[this.picker.selectedIndex];
    this.chart?.remove();
    this.chart = new RunChart(this.host, feed, this.account, {
      onRange: (from, to) => (this.range.textContent = `${from} to ${to}`),
      onCrowded: (crowded) => this.key.classList.toggle('crowded', crowded),
    });
    this.chart.setLogarithmic(this.logarithmic.ariaPressed === 'true');
    this.interval.textContent = feed.interval;
    const key = [div('buy', 'Buy'), div('sell', 'Sell'), div('hint', 'Zoom in for buy and sell marks')];
    fill(this.key, isTraded(feed) ? key : []);
    const thinned = this.chart.frame.thinsAccount
      ? ['Beside these candles, equity is the value at the end of each, and drawdown the deepest within it.']
      : [];
    fill(this.notes, [...feed.notes, ...this.account.notes, ...thinned].map(note));
  }

  private switchScale(): void {
    const on = this.logarithmic.ariaPressed !== 'true';
    this.logarithmic.ariaPressed = String(on);
    this.chart?.setLogarithmic(on);
  }
}

function isTraded({ buys, sells }: FeedChart): boolean {
  return buys.size.length + sells.size.length > 0;
}
