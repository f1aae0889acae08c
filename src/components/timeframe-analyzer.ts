import { requireWhole } from '../checks/values.js';
import { PeriodCutter } from '../time/periods.js';
import { requireTimeFrame, type TimeFrame } from '../time/timeframe.js';
import { PLACEMENT } from './component.js';
import { Analyzer } from './analyzer.js';

/** The params of every analyzer that works by period. Null means the first feed's. */
export interface TimeFrameParams {
  timeframe: TimeFrame | null;
  compression: number | null;
}

/** @internal Where an analyzer is in the calendar. The hook bus moves it on. */
export interface PeriodTracker {
  readonly cutter: PeriodCutter;
  /** The time at which the next period starts. */
  end: number;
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
  readonly [PERIOD]: PeriodTracker = {
    cutter: new PeriodCutter(
      {
        timeframe: requireTimeFrame(this.p.timeframe ?? this.data.timeframe),
        compression: requireWhole('compression', this.p.compression ?? this.data.compression),
      },
      this[PLACEMENT].host.timeline,
    ),
    end: -Infinity,
  };

  /** The unit of a period. */
  get timeframe(): TimeFrame {
    return this[PERIOD].cutter.interval.timeframe;
  }

  /** Units per period. It applies to intraday periods only. */
  get compression(): number {
    return this[PERIOD].cutter.interval.compression;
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
    return this[PERIOD].cutter.key(dtcmp);
  }

  /** Runs on the first step of each period, before `next`. `dtkey` is already the new period's. */
  on_dt_over(): void {}
}
