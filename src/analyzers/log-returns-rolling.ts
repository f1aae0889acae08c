// Per period: ln(last value / the value just before the period `compression` − 1 periods back).
import { log_return } from '../statistics/index.js';
import { type Gauge, gaugeOf, SOURCE } from './support/gauge.js';
import { PerPeriod } from './support/per-period.js';
import { tell, windowTooLong } from './support/reasons.js';

/** The log return over the last `compression` periods, for each period. It is null until there are enough. */
export class LogReturnsRolling extends PerPeriod<typeof LogReturnsRolling> {
  static params = { ...SOURCE };

  protected readonly gauge: Gauge = gaugeOf(this.strategy, this.p);

  protected figure(period: number): number {
    return log_return(this.before(period - this.compression + 1), this.after(period));
  }

  stop(): void {
    if (this.periods < this.compression)
      tell(this, windowTooLong('compression', this.compression, this.periods));
  }
}
