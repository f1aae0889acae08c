import { button, div, element } from '../dom.js';
import { timeLabel } from '../widgets/time-chart.js';
import { Frame, type Track } from './frame.js';
import { PaneChart } from './pane-chart.js';

/** A track with at most this many points is drawn whole. More would be slow to open and to drag. */
const WHOLE = 8000;
/** Of a longer one, points are joined until at most this many are in view. */
const IN_VIEW = 2000;
/** How many widths of the view are drawn on each side of it. */
const REACH = 2;
/** Milliseconds without movement, after which the detail follows the view. */
const REST = 120;

export type Painter = (chart: PaneChart, frame: Frame) => void;

/** A chart with its buttons. It draws only as much detail as the view can show, and more as the view narrows. */
export class ZoomChart {
  readonly host = div('run-chart');
  /** The times in view. */
  readonly range = element('span', { className: 'range' });
  private readonly logarithmic = button('Log', () => this.switchScale(), 'Logarithmic scale');
  readonly buttons = div(
    'buttons',
    button('+', () => this.zoom(1 / 2), 'Zoom in'),
    button('−', () => this.zoom(2), 'Zoom out'),
    button('All', () => this.show(0, Infinity), 'Show the whole run'),
    this.logarithmic,
  );
  private source: { track: Track; paint: Painter } | undefined;
  private drawn: { chart: PaneChart; frame: Frame } | undefined;
  private timer = 0;
  private dragging = false;

  constructor() {
    this.logarithmic.ariaPressed = 'false';
    this.host.addEventListener('pointerdown', () => (this.dragging = true), true);
    for (const type of ['pointerup', 'pointercancel'])
      addEventListener(type, () => (this.dragging = false), true);
  }

  /** Says what `show` is to draw. */
  load(track: Track, paint: Painter): void {
    this.drawn?.chart.remove();
    [this.source, this.drawn] = [{ track, paint }, undefined];
  }

  /** Shows a stretch of the track's points. */
  show(start: number, end: number): void {
    const last = this.source!.track.wall.length - 1;
    const [from, to] = [Math.max(0, Math.round(start)), Math.min(last, Math.round(end))];
    if (!this.suits(from, to)) this.draw(from, to);
    const { chart, frame } = this.drawn!;
    const pointOf = (place: number): number => Math.floor((place - frame.from) / frame.size);
    chart.show(pointOf(from), pointOf(to));
    this.writeRange(from, to);
  }

  /** Multiplies the span in view, keeping its middle. */
  private zoom(factor: number): void {
    if (!this.drawn) return;
    const [from, to] = this.inView();
    const [middle, reach] = [(from + to) / 2, Math.max(4, ((to - from) / 2) * factor)];
    this.show(middle - reach, middle + reach);
  }

  private inView(): [from: number, to: number] {
    const { chart, frame } = this.drawn!;
    const [from, to] = chart.inView();
    return [frame.from + from * frame.size, Math.min(frame.to, frame.from + (to + 1) * frame.size) - 1];
  }

  /** How many points to join for a view of `span`. */
  private sizeFor(span: number): number {
    return this.source!.track.wall.length <= WHOLE
      ? 1
      : 2 ** Math.max(0, Math.ceil(Math.log2(span / IN_VIEW)));
  }

  /** Whether what is drawn has the right detail for a view, and room to move it. */
  private suits(from: number, to: number): boolean {
    if (!this.drawn) return false;
    const { frame } = this.drawn;
    const span = to - from + 1;
    const [start, end] = [Math.max(0, from - span / 2), Math.min(frame.track.wall.length, to + span / 2)];
    return frame.size === this.sizeFor(span) && frame.from <= start && frame.to >= end;
  }

  private draw(from: number, to: number): void {
    const { track, paint } = this.source!;
    const size = this.sizeFor(to - from + 1);
    const reach = track.wall.length <= WHOLE ? WHOLE : Math.max(IN_VIEW, REACH * (to - from));
    const start = Math.floor(Math.max(0, from - reach) / size) * size;
    const frame = new Frame(
      track,
      start,
      Math.min(track.wall.length, Math.ceil((to + reach) / size) * size),
      size,
    );
    this.drawn?.chart.remove();
    const chart = new PaneChart(this.host, frame.axis, (each) => paint(each, frame));
    this.drawn = { chart, frame };
    chart.setLogarithmic(this.logarithmic.ariaPressed === 'true');
    chart.api.timeScale().subscribeVisibleLogicalRangeChange(() => {
      if (this.drawn?.chart !== chart) return;
      this.writeRange(...this.inView());
      this.refineSoon();
    });
  }

  private refineSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      // Drawing afresh would end a drag.
      if (this.dragging) this.refineSoon();
      else if (this.drawn && !this.suits(...this.inView())) this.show(...this.inView());
    }, REST);
  }

  private writeRange(from: number, to: number): void {
    const { wall, intraday } = this.source!.track;
    this.range.textContent = `${timeLabel(wall[from], intraday)} to ${timeLabel(wall[to], intraday)}`;
  }

  private switchScale(): void {
    const on = this.logarithmic.ariaPressed !== 'true';
    this.logarithmic.ariaPressed = String(on);
    this.drawn?.chart.setLogarithmic(on);
  }
}
