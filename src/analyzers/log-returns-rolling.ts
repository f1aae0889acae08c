// Per period: ln(last value / the value just before the period `compression` − 1 periods back).
import { type Gauge, gaugeOf, SOURCE } from './support/gauge.js';
import { PerPeriod } from './support/per-period.js';
import { windowTooLong } from './support/reasons.js';

/** The log return over the last `compression` periods, for each period. It is null until there are enough. */
export class LogReturnsRolling extends PerPeriod<typeof LogReturnsRolling> {
  static params = { ...SOURCE };

  protected readonly gauge: Gauge = gaugeOf(this.strategy, this.p);

  protected figure(period: number): number {
    return Math.log(this.after(period) / this.before(period - this.compression + 1));
  }

  stop(): void {
    if (this.periods < this.compression)
      this.warn(windowTooLong('compression', this.compression, this.periods));
  }
}
