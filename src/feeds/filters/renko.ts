import { requirePositive } from '../../checks/values.js';
import { BacktestError } from '../../base/errors.js';
import type { Bar } from '../bar-rows.js';
import { EFFECT, Filter, type FilterEffect } from '../filter.js';

/**
 * Delivers a brick whenever the price reaches an edge of the last one, at most one per bar. The new brick
 * starts at that edge and points the way the price went, so its close is a level, not a traded price.
 */
export class Renko extends Filter<typeof Renko> {
  static params = {
    /** A brick's height. Default: the first price over `autosize`, rounded down. */
    size: null as number | null,
    autosize: 20,
    /** Whether to work out the automatic height again for each brick. */
    dynamic: false,
    /** Whether highs and lows make bricks, instead of closes. */
    hilo: false,
    /** The starting level, and dynamic edges, are multiples of this. */
    align: 1,
    /** Whether the starting level is a whole number. */
    roundstart: true,
  };
  /** @internal */
  readonly [EFFECT]: FilterEffect = { makesUp: 'prices' };

  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    let [size, top, bottom] = [0, 0, 0];
    for (const bar of bars) {
      if (size === 0) {
        const aligned = this.aligned(bar.open);
        const start = this.p.roundstart ? Math.trunc(aligned) : aligned;
        size = this.sizeAt(aligned);
        [bottom, top] = [start - size, start + size];
      }
      const up = (this.p.hilo ? bar.high : bar.close) >= top;
      if (!up && (this.p.hilo ? bar.low : bar.close) > bottom) continue;
      const open = up ? top : bottom;
      const dynamic = this.p.dynamic && this.p.size === null;
      if (dynamic) size = this.sizeAt(bar.close);
      const edge = up ? open + size : open - size;
      const close = dynamic ? this.aligned(edge) : edge;
      [bottom, top] = up ? [open, close] : [close, open];
      yield { ...bar, open, high: top, low: bottom, close, volume: 0, openinterest: 0 };
    }
  }

  private aligned(price: number): number {
    return Math.round(price / requirePositive('The align of Renko', this.p.align)) * this.p.align;
  }

  private sizeAt(price: number): number {
    if (this.p.size !== null) return requirePositive('The size of Renko', this.p.size);
    const size = Math.floor(price / requirePositive('The autosize of Renko', this.p.autosize));
    if (size > 0) return size;
    throw new BacktestError(`Renko cannot work out a brick for a price as low as ${price}. Give it a size.`);
  }
}
