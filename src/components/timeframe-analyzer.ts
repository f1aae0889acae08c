import { requireWhole } from '../checks/values.js';
import { periodEnder, periodLabel } from '../time/periods.js';
import { type Interval, isIntraday, requireTimeFrame, type TimeFrame } from '../time/timeframe.js';
import { formatTime } from '../time/wall-time.js';
import { Analyzer } from './analyzer.js';

/** The params of every analyzer that works by period. Null means the first feed's. */
export interface TimeFrameParams {
  timeframe: TimeFrame | null;
  compression: number | null;
}

/** @internal Where an analyzer is in the calendar. The hook bus moves it on. */
export class PeriodTracker {
  /** The wall time at which the next period starts. */
  end = -Infinity;
  readonly endAfter: (wall: number) => number;

  constructor(readonly interval: Interval) {
    this.endAfter = periodEnder(interval);
  }
}

/** @internal */
export const PERIOD = Symbol('period');

/** An analyzer that is told when each day, week, month or other period begins. */
export class TimeFrameAnalyzerBase<Class = unknown, Result = Record<string, unknown>> extends Analyzer<
  Class,
  Result,
  TimeFrameParams
> {
  static params: object = { timeframe: null, compression: null } satisfies TimeFrameParams;

  /** @internal */
  readonly [PERIOD] = new PeriodTracker({
    timeframe: requireTimeFrame(this.p.timeframe ?? this.data.timeframe),
    compression: requireWhole('compression', this.p.compression ?? this.data.compression),
  });

  /** The unit of a period. */
  get timeframe(): TimeFrame {
    return this[PERIOD].interval.timeframe;
  }

  /** Units per period. It applies to intraday periods only. */
  get compression(): number {
    return this[PERIOD].interval.compression;
  }

  /** The current period's key: its last day, or its last minute or second. It is empty before the first step. */
  get dtkey(): string {
    return this[PERIOD].end === -Infinity ? '' : this.dtkey_of(this.dtcmp);
  }

  /** The current period as a number, which is cheaper to store than its key. */
  get dtcmp(): number {
    return this[PERIOD].end;
  }

  /** The key of the period that had this `dtcmp`. */
  dtkey_of(dtcmp: number): string {
    const { interval } = this[PERIOD];
    return formatTime(periodLabel(dtcmp, interval), isIntraday(interval.timeframe));
  }

  /** Runs on the first step of each period, before `next`. `dtkey` is already the new period's. */
  on_dt_over(): void {}
}
