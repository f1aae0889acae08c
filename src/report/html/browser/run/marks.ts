import type { MarkKind } from '../../model/charts.js';
import { themeColour } from '../theme.js';
import { type Canvas, Layer } from './layer.js';

/** The fills of one side and kind at one point of the axis. */
export interface Mark {
  readonly point: number;
  readonly kind: MarkKind;
  /** 1 for a buy, which is marked under its candle, and −1 for a sale. */
  readonly side: number;
  readonly size: number;
  readonly price: number;
  /** The candle's low for a buy, and its high for a sale. */
  readonly edge: number;
  /** How many other marks are between it and the candle. */
  readonly rank: number;
}

/** With less room than this for each, marks would hide the prices. */
const LEAST_PIXELS = 2.5;
/** From this width of a candle on, the fill's price is marked on it. */
const WIDE_CANDLE = 5;

/** Each kind has its own shape, so none depends on colour. The library's markers are too slow for thousands. */
export class MarkLayer extends Layer {
  /** `onCrowded` is told whether there are too many marks in view to draw them. */
  constructor(
    private readonly marks: readonly Mark[],
    private readonly onCrowded: (crowded: boolean) => void,
  ) {
    super();
  }

  protected drawOver(context: Canvas): void {
    const { from = 0, to = 0 } = this.host.chart.timeScale().getVisibleLogicalRange() ?? {};
    const marks = this.marks.filter(({ point }) => point >= from - 1 && point <= to + 1);
    const room = this.width / marks.length;
    this.onCrowded(room < LEAST_PIXELS);
    if (room < LEAST_PIXELS) return;
    const size = room < 8 ? 3 : 5;
    const [card, long, short, win, loss, trim] = ['card', 'buy', 'sell', 'gain', 'loss', 'muted'].map(
      themeColour,
    );
    const isWide = this.pitch >= WIDE_CANDLE;
    for (const { point, kind, side, price, edge, rank } of marks) {
      const colour = kind === 'entry' ? (side > 0 ? long : short) : { win, loss, trim }[kind];
      const [x, y] = [this.x(point), this.y(edge) + side * size * (2 + 2.4 * rank)];
      const isHollow = kind === 'loss' || kind === 'trim';
      context.beginPath();
      trace(context, kind, x, y, side * size);
      Object.assign(context, {
        fillStyle: colour,
        strokeStyle: isHollow ? colour : card,
        lineWidth: kind === 'loss' ? size / 2.2 : 1.3,
      });
      context.stroke();
      if (!isHollow) context.fill();
      if (!isWide) continue;
      context.beginPath();
      context.arc(x, this.y(price), 3, 0, 2 * Math.PI);
      Object.assign(context, { strokeStyle: card, lineWidth: 2 });
      context.stroke();
      context.fill();
    }
  }
}

/** An entry is a triangle that points up for a positive `size`, a loss a cross, and any other exit a circle. */
function trace(context: Canvas, kind: MarkKind, x: number, y: number, size: number): void {
  const reach = 0.8 * Math.abs(size);
  if (kind === 'entry') {
    context.moveTo(x, y - size);
    context.lineTo(x - size, y + 0.8 * size);
    context.lineTo(x + size, y + 0.8 * size);
    context.closePath();
  } else if (kind === 'loss') {
    for (const slope of [1, -1]) {
      context.moveTo(x - reach, y - slope * reach);
      context.lineTo(x + reach, y + slope * reach);
    }
  } else context.arc(x, y, reach, 0, 2 * Math.PI);
}
