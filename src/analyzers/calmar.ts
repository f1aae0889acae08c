// Per period, over the last `period` periods (n of them, fewer at the start):
// ((end / start)^(periods a year / n) − 1) / the deepest drawdown of any step, counted from the value just before them.
import { BacktestError } from '../base/errors.js';
import { annual_return, drawdown } from '../statistics/index.js';
import type { TimeFrame } from '../time/timeframe.js';
import { checks } from './exports.js';
import { AccountGauge, FUND, type Gauge } from './support/gauge.js';
import { PerPeriod } from './support/per-period.js';
import { Sampling } from './support/sampling.js';

/** What a period's steps add to the drawdown of any window that holds it. */
interface Swing {
  high: number;
  low: number;
  /** The deepest fall from a peak inside the period, as a fraction. */
  depth: number;
  /** The periods in a year, as of this one. */
  perYear: number;
}

function deepestFall(start: number, swings: readonly Swing[]): number {
  let [peak, deepest] = [start, 0];
  for (const { high, low, depth } of swings) {
    deepest = Math.max(deepest, depth, drawdown(peak, low));
    peak = Math.max(peak, high);
  }
  return deepest;
}

/** The annual return over the deepest drawdown, in a rolling window. It is null where there is no drawdown. */
export class Calmar extends PerPeriod<typeof Calmar> {
  static params = { timeframe: 'Months' as TimeFrame | null, period: 36, ...FUND };

  protected readonly gauge: Gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #swings: Swing[] = [];
  readonly #year = new Sampling(this.strategy, this.p).year;

  start(): void {
    super.start();
    checks.whole('period', this.p.period);
    if (this.timeframe === 'NoTimeFrame') {
      throw new BacktestError('Calmar needs periods to annualise by. For the whole run, use Performance.');
    }
  }

  on_dt_over(): void {
    super.on_dt_over();
    this.#swings.push({ high: -Infinity, low: Infinity, depth: 0, perYear: this.#year.customary });
  }

  next(): void {
    super.next();
    const swing = this.#swings[this.#swings.length - 1];
    const value = this.gauge.now;
    swing.high = Math.max(swing.high, value);
    swing.low = Math.min(swing.low, value);
    if (swing.high > 0) swing.depth = Math.max(swing.depth, drawdown(swing.high, value));
  }

  stop(): void {
    if (this.strategy.journal.fill_count === 0 || !Number.isNaN(this.current)) return;
    const last = this.periods - 1;
    const solvent = this.after(last) > 0 && this.before(Math.max(0, last + 1 - this.p.period)) > 0;
    const subject = 'the last ratio is null, since';
    if (solvent)
      this.note(
        `${subject} its window has no drawdown to divide by. Raise period to look further back.`,
        'no-drawdown',
      );
    else
      this.warn(
        `${subject} the value is at or under zero at one end of its window. Trade smaller sizes, or start with more cash.`,
        'no-value',
      );
  }

  protected figure(period: number): number {
    const first = Math.max(0, period + 1 - this.p.period);
    const [start, end] = [this.before(first), this.after(period)];
    if (!(start > 0 && end >= 0)) return NaN;
    const annual = annual_return(start, end, (period + 1 - first) / this.#swings[period].perYear);
    return annual / deepestFall(start, this.#swings.slice(first, period + 1));
  }
}
