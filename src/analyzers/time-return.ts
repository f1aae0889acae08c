// Per period: last value / the previous period's last value − 1. The first starts from the starting value.
import { simple_return } from '../statistics/index.js';
import { type Gauge, gaugeOf, SOURCE } from './support/gauge.js';
import { PerPeriod } from './support/per-period.js';

/** The return of each period: of the account, or with `data` of that feed's closes. */
export class TimeReturn extends PerPeriod<typeof TimeReturn> {
  static params = { ...SOURCE };

  protected readonly gauge: Gauge = gaugeOf(this.strategy, this.p);

  protected figure(period: number): number {
    return simple_return(this.before(period), this.after(period));
  }
}
