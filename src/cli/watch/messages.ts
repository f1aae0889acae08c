// What a run under `--watch` tells the process that started it.
import type { PerformanceResult } from '../../analyzers/figures/performance-result.js';
import type { AnyResult } from '../../report/summary.js';

export const WATCHED = 'CEREBRO_TS_WATCHED';

export interface Message {
  /** More files that the run reads. */
  readonly files?: readonly string[];
  /** Sent once all is written. */
  readonly figures?: Figures;
  readonly report?: string;
}

export type Figures = PerformanceResult & { bars: number };

export function isWatched(): boolean {
  return process.env[WATCHED] === String(process.ppid) && process.send !== undefined;
}

export function tellWatcher({ result, ...rest }: Omit<Message, 'figures'> & { result?: AnyResult }): void {
  if (isWatched())
    process.send!({ ...rest, figures: result && { ...result.performance, bars: result.bars } }, () => {});
}
