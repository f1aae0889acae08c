// Per step: (value − cash) / value.
import { finite_or_null } from '../statistics/index.js';
import { Analyzer } from '../components/analyzer.js';
import { requireSwitches } from './support/checks.js';
import { FUND } from './support/gauge.js';
import { retsPerStep } from './support/keyed.js';
import type { TimeSeries } from './support/per-period.js';

/** The share of the value that is in positions, on each step. It is the same per fund share, so `fund` changes nothing. */
export class GrossLeverage extends Analyzer<typeof GrossLeverage, TimeSeries> {
  static params = { ...FUND };

  constructor() {
    super();
    if (this.p.fund !== null) requireSwitches(this.p, 'fund');
    retsPerStep(this, (value, cash) => finite_or_null((value - cash) / value));
  }
}
