import type { AutoscaleInfo, Logical } from 'lightweight-charts';
import type { Place } from '../../model/charts.js';
import { themeColour } from '../theme.js';
import type { Frame } from './frame.js';
import { type Canvas, Layer } from './layer.js';

const COLOURS = { Stop: 'loss', 'Trailing stop': 'loss', Target: 'gain', Limit: 'accent' };
/** In pixels, so that the level of a short trade can be seen. */
const SHORTEST_LEVEL = 14;

/** Draws the chosen trade or order: its stretch, the way from entry to exit, and its stops and targets. */
export class ChosenLayer extends Layer {
  constructor(
    private readonly frame: Frame,
    private readonly format: (price: number) => string,
    private place: Place | undefined,
  ) {
    super();
  }

  choose(place: Place): void {
    this.place = place;
    this.host.requestUpdate();
  }

  /** A target that was never reached must be in view too. */
  autoscaleInfo(from: Logical, to: Logical): AutoscaleInfo | null {
    const prices = (this.place?.levels ?? [])
      .filter(([, , first, last]) => this.frame.pointOf(last) >= from && this.frame.pointOf(first) <= to)
      .map(([, price]) => price);
    return prices.length > 0
      ? { priceRange: { minValue: Math.min(...prices), maxValue: Math.max(...prices) } }
      : null;
  }

  protected drawBehind(context: Canvas, height: number): void {
    if (!this.place?.candles) return;
    const [first, last] = this.place.candles.map((candle) => this.frame.pointOf(candle));
    context.fillStyle = themeColour('selected');
    this.shade(context, height, first, last);
  }

  protected drawOver(context: Canvas): void {
    const { candles, prices, levels = [] } = this.place ?? {};
    const xOf = (candle: number): number => this.x(this.frame.pointOf(candle));
    context.font = `600 11px ${getComputedStyle(document.body).fontFamily}`;
    levels.forEach(([kind, price, from, to], i) => {
      const [end, y] = [xOf(to) + this.pitch / 2, this.y(price)];
      const start = Math.min(xOf(from) - this.pitch / 2, end - SHORTEST_LEVEL);
      context.fillStyle = themeColour(COLOURS[kind]);
      context.fillRect(start, y - 0.75, end - start, 1.5);
      const isReplaced = levels
        .slice(i + 1)
        .some(([other, , since]) => other === kind && since >= to && since > from);
      if (isReplaced || end < 0 || start > this.width) return;
      const text = `${kind} ${this.format(price)}`;
      const width = context.measureText(text).width + 8;
      // Where there is no room after the line, the label sits above it.
      const [x, top] = end + width <= this.width ? [end, y - 8] : [this.width - width, y - 17];
      context.fillRect(x, top, width, 16);
      context.fillStyle = themeColour('card');
      context.fillText(text, x + 4, top + 12);
    });
    if (!candles || !prices) return;
    Object.assign(context, { strokeStyle: themeColour('text'), lineWidth: 1 });
    context.setLineDash([4, 3]);
    context.beginPath();
    candles.forEach((candle, i) => context.lineTo(xOf(candle), this.y(prices[i])));
    context.stroke();
  }
}
