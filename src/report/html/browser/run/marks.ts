import type {
  IPrimitivePaneView,
  ISeriesPrimitive,
  Logical,
  SeriesAttachedParameter,
} from 'lightweight-charts';
import { themeColour } from '../theme.js';

/** The fills of one side at one point of the axis. */
export interface Mark {
  readonly point: number;
  readonly size: number;
  readonly price: number;
  /** The candle's low for a buy, and its high for a sale. */
  readonly edge: number;
}

/** A trade's entry and exit, each as a point of the axis and a price. */
export type Span = readonly [entry: number, entryPrice: number, exit: number, exitPrice: number];

/** With less room than this for each, marks would hide the prices. */
const LEAST_PIXELS = 3;
/** From this width of a candle on, the fill's price is marked on it. */
const WIDE_CANDLE = 5;

/** Draws buys, sales and the chosen trade. The library's own markers are too slow for tens of thousands. */
export class MarkLayer implements ISeriesPrimitive {
  private host!: SeriesAttachedParameter;
  private chosen: Span | undefined;
  private readonly views: IPrimitivePaneView[] = [
    this.viewOf('bottom', (context, height) => this.drawBand(context, height)),
    this.viewOf('normal', (context) => this.drawMarks(context)),
  ];

  /** `onCrowded` is told whether there are too many marks in view to draw them. */
  constructor(
    private readonly buys: readonly Mark[],
    private readonly sells: readonly Mark[],
    private readonly onCrowded: (crowded: boolean) => void,
  ) {}

  attached(host: SeriesAttachedParameter): void {
    this.host = host;
  }

  paneViews(): IPrimitivePaneView[] {
    return this.views;
  }

  choose(span: Span): void {
    this.chosen = span;
    this.host.requestUpdate();
  }

  private viewOf(
    layer: 'bottom' | 'normal',
    draw: (context: CanvasRenderingContext2D, height: number) => void,
  ): IPrimitivePaneView {
    return {
      zOrder: () => layer,
      renderer: () => ({
        draw: (target) =>
          target.useMediaCoordinateSpace(({ context, mediaSize }) => draw(context, mediaSize.height)),
      }),
    };
  }

  private x(point: number): number {
    return this.host.chart.timeScale().logicalToCoordinate(point as Logical) ?? NaN;
  }

  private y(price: number): number {
    return this.host.series.priceToCoordinate(price) ?? NaN;
  }

  private drawBand(context: CanvasRenderingContext2D, height: number): void {
    if (!this.chosen) return;
    const [entry, , exit] = this.chosen;
    const half = (this.x(1) - this.x(0)) / 2;
    context.fillStyle = themeColour('selected');
    context.fillRect(this.x(entry) - half, 0, this.x(exit) - this.x(entry) + 2 * half, height);
  }

  private drawMarks(context: CanvasRenderingContext2D): void {
    const scale = this.host.chart.timeScale();
    const { from = 0, to = 0 } = scale.getVisibleLogicalRange() ?? {};
    const [buys, sells] = [this.buys, this.sells].map((marks) =>
      marks.filter(({ point }) => point >= from - 1 && point <= to + 1),
    );
    const room = scale.width() / Math.max(buys.length, sells.length);
    this.onCrowded(room < LEAST_PIXELS);
    if (room < LEAST_PIXELS) return;
    const size = room < 12 ? 3.5 : 5.5;
    this.drawSide(context, buys, size, themeColour('buy'));
    this.drawSide(context, sells, -size, themeColour('sell'));
    if (!this.chosen) return;
    const [entry, entryPrice, exit, exitPrice] = this.chosen;
    context.strokeStyle = themeColour('text');
    context.setLineDash([4, 3]);
    context.beginPath();
    context.moveTo(this.x(entry), this.y(entryPrice));
    context.lineTo(this.x(exit), this.y(exitPrice));
    context.stroke();
  }

  /** Triangles that point at their candles: from below for a positive `size`, and from above for a negative one. */
  private drawSide(
    context: CanvasRenderingContext2D,
    marks: readonly Mark[],
    size: number,
    colour: string,
  ): void {
    const isWide = this.x(1) - this.x(0) >= WIDE_CANDLE;
    context.fillStyle = colour;
    context.strokeStyle = themeColour('card');
    for (const { point, edge, price } of marks) {
      const [x, tip] = [this.x(point), this.y(edge) + size];
      context.beginPath();
      context.moveTo(x, tip);
      context.lineTo(x - size, tip + 1.7 * size);
      context.lineTo(x + size, tip + 1.7 * size);
      context.closePath();
      if (isWide) {
        context.moveTo(x + 3.5, this.y(price));
        context.arc(x, this.y(price), 3.5, 0, 2 * Math.PI);
      }
      context.stroke();
      context.fill();
    }
  }
}
