// Per period, over the last `period` periods (n of them, fewer at the start):
// ((end / start)^(periods a year / n) − 1) / the deepest drawdown of any step, counted from the value just before them.
import { requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { DAY, type TimeFrame } from '../time/timeframe.js';
import { AccountGauge, FUND, type Gauge } from './support/gauge.js';
import { PerPeriod } from './support/per-period.js';
import { periodsAYear } from './support/periods.js';

/** What a period's steps add to the drawdown of any window that holds it. */
interface Swing {
  high: number;
  low: number;
  /** The deepest fall from a peak inside the period, as a fraction. */
  depth: number;
  /** The days with a step, up to and including this period's. */
  days: number;
}

function deepestFall(start: number, swings: readonly Swing[]): number {
  let [peak, deepest] = [start, 0];
  for (const { high, low, depth } of swings) {
    deepest = Math.max(deepest, depth, 1 - low / peak);
    peak = Math.max(peak, high);
  }
  return deepest;
}

/** The annual return over the deepest drawdown, in a rolling window. It is null where there is no drawdown. */
export class Calmar extends PerPeriod<typeof Calmar> {
  static params = { timeframe: 'Months' as TimeFrame | null, period: 36, ...FUND };

  protected readonly gauge: Gauge = new AccountGauge(this.strategy, this.p.fund);
  readonly #swings: Swing[] = [];
  #day = NaN;

  start(): void {
    requireWhole('period', this.p.period);
    if (this.timeframe === 'NoTimeFrame') {
      throw new BacktestError('Calmar needs periods to annualise by. For the whole run, use Performance.');
    }
  }

  on_dt_over(): void {
    super.on_dt_over();
    const day = Math.ceil(this.dtcmp / DAY);
    const days = (this.#swings.at(-1)?.days ?? 0) + (day === this.#day ? 0 : 1);
    this.#day = day;
    this.#swings.push({ high: -Infinity, low: Infinity, depth: 0, days });
  }

  next(): void {
    super.next();
    const swing = this.#swings[this.#swings.length - 1];
    const value = this.gauge.now;
    swing.high = Math.max(swing.high, value);
    swing.low = Math.min(swing.low, value);
    if (swing.high > 0) swing.depth = Math.max(swing.depth, 1 - value / swing.high);
  }

  stop(): void {
    if (this.strategy.journal.fills.length === 0 || !Number.isNaN(this.current)) return;
    const last = this.periods - 1;
    const solvent = this.after(last) > 0 && this.before(Math.max(0, last + 1 - this.p.period)) > 0;
    this.warn(
      solvent
        ? 'the last ratio is null, since its window has no drawdown to divide by. Raise period to look further back.'
        : 'the last ratio is null, since the value is at or under zero at one end of its window.',
    );
  }

  protected figure(period: number): number {
    const first = Math.max(0, period + 1 - this.p.period);
    const [start, end] = [this.before(first), this.after(period)];
    if (!(start > 0 && end >= 0)) return NaN;
    const perYear = periodsAYear(this.timeframe, () => (period + 1) / this.#swings[period].days)!;
    const annual = (end / start) ** (perYear / (period + 1 - first)) - 1;
    return annual / deepestFall(start, this.#swings.slice(first, period + 1));
  }
}
