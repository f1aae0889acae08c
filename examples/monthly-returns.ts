// bt run strategy.ts --data data/aapl.csv --analyzer examples/monthly-returns.ts
import { TimeFrame, TimeFrameAnalyzerBase } from 'cerebro-ts';

/** The return of each month as a fraction, keyed by its last day. A month that starts with nothing is null. */
export class MonthlyReturns extends TimeFrameAnalyzerBase<
  typeof MonthlyReturns,
  Record<string, number | null>
> {
  static params = { timeframe: TimeFrame.Months };

  private opening = 0;
  private latest = this.broker.getvalue();

  // This step is already in the new month, so the month opens at the previous step's value.
  on_dt_over(): void {
    this.opening = this.latest;
  }

  next(): void {
    this.latest = this.broker.getvalue();
    this.rets[this.dtkey] = this.opening > 0 ? this.latest / this.opening - 1 : null;
  }
}

export default MonthlyReturns;
