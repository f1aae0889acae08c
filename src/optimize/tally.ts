import { BacktestError } from '../base/errors.js';
import type { Notice } from '../base/notices.js';
import { formatCount, plural } from '../base/text.js';
import { RESAMPLES } from '../statistics/bootstrap.js';
import { describeParams } from './describe.js';
import { compareRuns, FigureCheck, isCandidate } from './goal.js';
import type { Outcome } from './job.js';
import { NoticeGroups } from './notice-groups.js';
import type { Outline } from './outline.js';

export type KeptRun = Omit<Outcome, 'notices' | 'luck' | 'performance' | 'benchmark'>;

/**
 * Knows which of a sweep's runs are done, and keeps what came of them. The runs on all bars have the first ids, and
 * then come those of each training window. Nothing here depends on the order in which outcomes come.
 */
export class Tally {
  readonly total: number;
  done = 0;
  hasSuccess = false;
  readonly check = new FigureCheck();
  /** The best run on all bars. */
  best: Outcome | undefined;
  /** For each training window, the best run that can be chosen. */
  readonly winners: (Outcome | undefined)[];
  /** For each resample, the highest luck of any run. */
  readonly luck = new Float64Array(RESAMPLES).fill(-Infinity);
  /** By id: the score, which is NaN for a run that cannot be chosen. */
  readonly scores: Float64Array;
  private readonly runs: KeptRun[] = [];
  private readonly isDone: Uint8Array;
  private readonly notices = new NoticeGroups();
  private readonly failures = new NoticeGroups();
  private readonly trainingFailures = new NoticeGroups();

  constructor(private readonly outline: Outline) {
    this.total = outline.count * (1 + outline.windows);
    this.isDone = new Uint8Array(this.total);
    this.scores = new Float64Array(this.total);
    this.winners = Array.from({ length: outline.windows });
  }

  has(id: number): boolean {
    return this.isDone[id] !== 0;
  }

  /** Counts a run, unless it is counted already. */
  take(outcome: Outcome): void {
    const { id, params, score, error, excluded, window, end_value, analyzers, returns, excess, luck } =
      outcome;
    if (this.has(id)) return;
    this.check.take(outcome);
    this.isDone[id] = 1;
    this.done++;
    this.hasSuccess ||= error === undefined;
    this.scores[id] = isCandidate(outcome) ? score! : NaN;
    const label = (): string => this.labelOf(outcome);
    if (error !== undefined) {
      const groups = window === undefined ? this.failures : this.trainingFailures;
      groups.add(id, label, [{ code: 'run-failed', level: 'warning', message: error }]);
    }
    if (window !== undefined) {
      if (isCandidate(outcome)) this.winners[window] = this.better(outcome, this.winners[window]);
      return;
    }
    this.runs.push({ id, params, score, error, excluded, end_value, analyzers, returns, excess });
    this.best = this.better(outcome, this.best);
    this.notices.add(id, label, outcome.notices ?? []);
    for (const resample in luck) this.luck[+resample] = Math.max(this.luck[+resample], luck[+resample]);
    if (this.runs.length === this.outline.count) this.requireSuccess();
  }

  /** The runs on all bars, best first. */
  ranked(): KeptRun[] {
    return this.runs.sort((a, b) => compareRuns(this.outline.goal, a, b));
  }

  listNotices(): Notice[] {
    const runs = this.runs.length;
    const share = (count: number, total: number, noun: string): string =>
      `${formatCount(count)} of ${plural(total, noun)}`;
    return [
      ...this.failures.list((count, which) => `${share(count, runs, 'run')} failed${which}`),
      ...this.trainingFailures.list(
        (count, which) => `${share(count, this.done - runs, 'training run')} failed${which}`,
      ),
      ...this.notices.list(
        (count, which) => `In ${share(count, runs, 'run')}${which}`,
        this.best?.notices ?? [],
      ),
    ];
  }

  /** Refuses a sweep of which no run on all bars succeeded. */
  requireSuccess(): void {
    this.check.finish();
    const { best, runs } = this;
    if (best?.error === undefined) return;
    const label = this.labelOf(best);
    throw new BacktestError(
      `Every run failed${label && `, ${runs.length > 1 ? 'the first ' : ''}${label}`}: ${best.error}`,
    );
  }

  private better(outcome: Outcome, best: Outcome | undefined): Outcome {
    return !best || compareRuns(this.outline.goal, outcome, best) < 0 ? outcome : best;
  }

  private labelOf({ params }: Outcome): string {
    const { varied } = this.outline;
    return varied.length === 0 ? '' : `with ${describeParams(params, varied)}`;
  }
}
