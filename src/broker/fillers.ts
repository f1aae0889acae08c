import { mustBe, requirePositive } from '../checks/values.js';
import { wholeTimes } from '../money/money.js';
import { resolveParams } from '../checks/params.js';
import type { Order } from './order.js';
import type { Filler, PriceBar } from './models.js';

function requirePercent(perc: number): void {
  if (requirePositive('perc', perc) > 100)
    throw mustBe('perc', 'a percentage of the volume, up to 100', perc);
}

/** Fills at most `size` units a bar, and never more than its volume. */
export class FixedSize implements Filler {
  static params = { size: null as number | null };
  /** The values of the params. */
  readonly p: Readonly<typeof FixedSize.params>;

  constructor(params?: Partial<typeof FixedSize.params>) {
    this.p = resolveParams(new.target, params);
    if (this.p.size !== null) requirePositive('The size of FixedSize', this.p.size);
  }

  size(_order: Order, _price: number, bar: PriceBar): number {
    return Math.min(bar.volume, this.p.size ?? Infinity);
  }
}

/** Fills at most `perc` percent of a bar's volume, in whole units. */
export class FixedBarPerc implements Filler {
  static params = { perc: 100 };
  /** The values of the params. */
  readonly p: Readonly<typeof FixedBarPerc.params>;

  constructor(params?: Partial<typeof FixedBarPerc.params>) {
    this.p = resolveParams(new.target, params);
    requirePercent(this.p.perc);
  }

  size(_order: Order, _price: number, bar: PriceBar): number {
    return wholeTimes(bar.volume * this.p.perc, 100);
  }
}

/** Spreads a bar's volume over its price steps of `minmov`, and fills at most `perc` percent of one step's. */
export class BarPointPerc implements Filler {
  static params = { minmov: null as number | null, perc: 100 };
  /** The values of the params. */
  readonly p: Readonly<typeof BarPointPerc.params>;

  constructor(params?: Partial<typeof BarPointPerc.params>) {
    this.p = resolveParams(new.target, params);
    requirePercent(this.p.perc);
    if (this.p.minmov !== null) requirePositive('minmov', this.p.minmov);
  }

  size(_order: Order, _price: number, bar: PriceBar): number {
    const { minmov, perc } = this.p;
    const steps = minmov === null ? 1 : wholeTimes(bar.high - bar.low + minmov, minmov);
    return wholeTimes((bar.volume / steps) * perc, 100);
  }
}
