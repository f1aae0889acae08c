import type {
  IPrimitivePaneView,
  ISeriesPrimitive,
  Logical,
  SeriesAttachedParameter,
} from 'lightweight-charts';

export type Canvas = CanvasRenderingContext2D;

/** Something drawn by hand on a series' pane, behind its lines or over them. */
export abstract class Layer implements ISeriesPrimitive {
  protected host!: SeriesAttachedParameter;
  private readonly views = (['bottom', 'normal'] as const).map((depth): IPrimitivePaneView => ({
    zOrder: () => depth,
    renderer: () => ({
      draw: (target) =>
        target.useMediaCoordinateSpace(({ context, mediaSize }) =>
          depth === 'bottom' ? this.drawBehind?.(context, mediaSize.height) : this.drawOver?.(context),
        ),
    }),
  }));

  attached(host: SeriesAttachedParameter): void {
    this.host = host;
  }

  paneViews(): IPrimitivePaneView[] {
    return this.views;
  }

  protected drawBehind?(context: Canvas, height: number): void;
  protected drawOver?(context: Canvas): void;

  protected get width(): number {
    return this.host.chart.timeScale().width();
  }

  /** The pixels from one point to the next. */
  protected get pitch(): number {
    return this.x(1) - this.x(0);
  }

  protected x(point: number): number {
    return this.host.chart.timeScale().logicalToCoordinate(point as Logical) ?? NaN;
  }

  protected y(price: number): number {
    return this.host.series.priceToCoordinate(price) ?? NaN;
  }

  /** Fills the pane's whole height from one point to another. */
  protected shade(context: Canvas, height: number, from: number, to: number): void {
    context.fillRect(this.x(from) - this.pitch / 2, 0, this.x(to) - this.x(from) + this.pitch, height);
  }
}
