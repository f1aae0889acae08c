import { type Formula, remembering, shareable } from '../../lines/kernel.js';
import { derive, type Line } from '../../lines/line.js';
import { firstClearBar } from './gaps.js';

/** When the spread falls to this share of the sums that it is taken from, too few of its digits are left. */
const CANCELLED = 1e-4;

/**
 * Running sums over a window of values or of pairs. They are taken about one from the window, which keeps them small and
 * makes them exactly 0 on flat values, and are added up afresh once a window, so that they cannot drift.
 */
class Moments {
  private originX = NaN;
  private originY = NaN;
  private sumX = NaN;
  private sumY = NaN;
  private sumXX = NaN;
  private sumYY = NaN;
  private sumXY = NaN;
  private peakXX = NaN;
  private peakYY = NaN;
  private restartAt = 0;
  private clearFrom = 0;

  constructor(
    private readonly x: Float64Array,
    private readonly period: number,
    private readonly y?: Float64Array,
  ) {}

  get varianceX(): number {
    return (this.sumXX - (this.sumX * this.sumX) / this.period) / this.period;
  }

  get covariance(): number {
    return (this.sumXY - (this.sumX * this.sumY) / this.period) / this.period;
  }

  /** Moves the window on by one, to end at `bar`. False while it holds a gap. */
  moveTo(bar: number): boolean {
    if (bar < this.restartAt) {
      this.include(bar, 1);
      this.include(bar - this.period, -1);
      const keepsX = this.keepsDigits(this.sumX, this.sumXX, this.peakXX);
      if (keepsX && this.keepsDigits(this.sumY, this.sumYY, this.peakYY)) return true;
    }
    return this.restart(bar);
  }

  private keepsDigits(sum: number, squares: number, peak: number): boolean {
    return this.period * (squares - peak * CANCELLED) >= sum * sum;
  }

  private include(bar: number, weight: number): void {
    const x = this.x[bar] - this.originX;
    this.sumX += weight * x;
    this.sumXX += weight * x * x;
    if (this.sumXX > this.peakXX) this.peakXX = this.sumXX;
    if (this.y === undefined) return;
    const y = this.y[bar] - this.originY;
    this.sumY += weight * y;
    this.sumYY += weight * y * y;
    this.sumXY += weight * x * y;
    if (this.sumYY > this.peakYY) this.peakYY = this.sumYY;
  }

  private restart(bar: number): boolean {
    const { x, y = x, period } = this;
    this.restartAt = 0;
    if (bar < this.clearFrom) return false;
    this.originX = x[bar];
    this.originY = y[bar];
    this.sumX = this.sumY = this.sumXX = this.sumYY = this.sumXY = this.peakXX = this.peakYY = 0;
    for (let i = bar - period + 1; i <= bar; i++) this.include(i, 1);
    if (!Number.isFinite(this.sumXX + this.sumYY)) {
      this.clearFrom = Math.max(firstClearBar(x, bar, period), firstClearBar(y, bar, period));
      return false;
    }
    this.restartAt = bar + period;
    return true;
  }
}

/** The population standard deviation of the last `period` values. */
export function windowDeviation(line: Line, period: number): Line {
  const formula: Formula = (out, [input]) => {
    const moments = new Moments(input, period);
    return remembering(moments, (from, to) => {
      for (let i = from; i < to; i++) out[i] = moments.moveTo(i) ? Math.sqrt(moments.varianceX) : NaN;
    });
  };
  return derive([line], period, shareable('deviation', formula));
}

/** The least-squares slope of `y` on `x` over the last `period` values, and NaN where `x` is flat. */
export function windowSlope(y: Line, x: Line, period: number): Line {
  const formula: Formula = (out, [ys, xs]) => {
    const moments = new Moments(xs, period, ys);
    return remembering(moments, (from, to) => {
      for (let i = from; i < to; i++)
        out[i] = moments.moveTo(i) ? moments.covariance / moments.varianceX : NaN;
    });
  };
  return derive([y, x], period, formula);
}
