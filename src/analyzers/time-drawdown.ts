// The deepest 100 × (peak − value) / peak, of the values on each period's first step.
import { TimeFrameAnalyzerBase } from '../components/timeframe-analyzer.js';
import { drawdown, is_noise } from '../statistics/index.js';
import { AccountGauge, FUND } from './support/gauge.js';

/** The result of `TimeDrawDown`. */
export interface TimeDrawDownResult {
  /** The deepest fall from a peak, in percent. */
  maxdrawdown: number;
  /** The most periods under the peak between one new high and the next. */
  maxdrawdownperiod: number;
}

/** The deepest and the longest drawdown, sampled once a period. */
export class TimeDrawDown extends TimeFrameAnalyzerBase<typeof TimeDrawDown, TimeDrawDownResult> {
  static params = { ...FUND };

  rets: TimeDrawDownResult = { maxdrawdown: 0, maxdrawdownperiod: 0 };
  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  #peak = -Infinity;
  #under = 0;

  on_dt_over(): void {
    const { rets } = this;
    const value = this.#gauge.now;
    const percent = drawdown(this.#peak, value, 100);
    if (percent > 0) this.#under += 1;
    else if (!is_noise(value - this.#peak, value)) [this.#peak, this.#under] = [value, 0];
    rets.maxdrawdown = Math.max(rets.maxdrawdown, percent);
    rets.maxdrawdownperiod = Math.max(rets.maxdrawdownperiod, this.#under);
  }
}
