// moneydown = peak − value; drawdown = 100 × moneydown / peak. The peak starts at the first step's value.
import { Analyzer } from '../components/analyzer.js';
import { drawdown } from '../statistics/index.js';
import { AccountGauge, FUND } from './support/gauge.js';

/** The result of `DrawDown`: the latest figures, and under `max` the highest of each. */
export interface DrawDownResult {
  /** The steps in a row under the peak. */
  len: number;
  /** The fall from the peak, in percent. */
  drawdown: number;
  /** The fall from the peak, in money. */
  moneydown: number;
  max: { len: number; drawdown: number; moneydown: number };
}

/** How far and how long the value is under its peak. */
export class DrawDown extends Analyzer<typeof DrawDown, DrawDownResult> {
  static params = { ...FUND };

  rets: DrawDownResult = { len: 0, drawdown: 0, moneydown: 0, max: { len: 0, drawdown: 0, moneydown: 0 } };
  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);
  #peak = -Infinity;

  next(): void {
    const { rets } = this;
    const { max } = rets;
    const value = this.#gauge.now;
    if (value > this.#peak) this.#peak = value;
    const percent = (rets.drawdown = drawdown(this.#peak, value, 100));
    const moneydown = (rets.moneydown = percent > 0 ? this.#peak - value : 0);
    const len = (rets.len = percent > 0 ? rets.len + 1 : 0);
    if (moneydown > max.moneydown) max.moneydown = moneydown;
    if (percent > max.drawdown) max.drawdown = percent;
    if (len > max.len) max.len = len;
  }
}
