import { BacktestError } from '../base/errors.js';
import { formatCount, plural } from '../base/text.js';
import { toJson } from '../report/json.js';
import { compareScores, FigureCheck } from './goal.js';
import type { Outcome, Params, Task } from './job.js';
import type { Goal } from './result.js';
import { WarningGroups } from './warning-groups.js';

/**
 * Knows which of a sweep's runs are done, and keeps what came of them. Each combination runs on all bars, and then on
 * each training window. Nothing here depends on the order in which outcomes come.
 */
export class Tally {
  readonly total: number;
  done = 0;
  hasSuccess = false;
  readonly check = new FigureCheck();
  /** For each training window, the best run that has a score. */
  readonly winners: (Outcome | undefined)[];
  private readonly outcomes: Omit<Outcome, 'params' | 'warnings'>[] = [];
  private readonly isDone: Uint8Array;
  private readonly warnings = new WarningGroups();
  private readonly failures = new WarningGroups();
  private readonly trainingFailures = new WarningGroups();

  constructor(
    private readonly combinations: readonly Params[],
    private readonly varied: readonly string[],
    windows: number,
    private readonly goal: Goal,
  ) {
    this.total = combinations.length * (1 + windows);
    this.isDone = new Uint8Array(this.total);
    this.winners = Array.from({ length: windows });
  }

  *missing(): Generator<Task, void> {
    const count = this.combinations.length;
    for (let id = 0; id < this.total; id++) {
      const window = id < count ? undefined : Math.floor(id / count) - 1;
      if (!this.isDone[id]) yield { id, params: this.paramsOf(id), window };
    }
  }

  paramsOf(id: number): Params {
    return this.combinations[id % this.combinations.length];
  }

  /** Counts a run, unless it is counted already. */
  take(outcome: Outcome): void {
    const { id, score, error, window, end_value, analyzers, returns } = outcome;
    if (this.isDone[id] !== 0) return;
    this.check.take(outcome);
    this.isDone[id] = 1;
    this.done++;
    this.hasSuccess ||= error === undefined;
    if (window === undefined) {
      this.outcomes.push({ id, score, error, end_value, analyzers, returns });
      this.warnings.add(id, outcome.warnings ?? []);
      if (error !== undefined) this.failures.add(id, [error]);
    } else if (error !== undefined) this.trainingFailures.add(id, [error]);
    else if (score !== null) {
      const best = this.winners[window];
      if (!best || (compareScores(this.goal, score, best.score) || id - best.id) < 0)
        this.winners[window] = outcome;
    }
    if (this.outcomes.length === this.combinations.length && window === undefined) this.requireSuccess();
  }

  /** The runs on all bars, best first. */
  ranked(): Omit<Outcome, 'params' | 'warnings'>[] {
    const failed = ({ error }: Pick<Outcome, 'error'>): number => Number(error !== undefined);
    return this.outcomes.sort(
      (a, b) => failed(a) - failed(b) || compareScores(this.goal, a.score, b.score) || a.id - b.id,
    );
  }

  listWarnings(): string[] {
    const runs = this.combinations.length;
    const share = (count: number, total: number, noun: string): string =>
      `${formatCount(count)} of ${plural(total, noun)}`;
    const unranked = this.outcomes.every(({ score }) => score === null);
    return [
      ...(unranked ? [`No run has a value for ${this.goal.figure}, so their order means nothing.`] : []),
      ...this.failures.list((count, id) => `${share(count, runs, 'run')} failed${this.example(count, id)}`),
      ...this.trainingFailures.list(
        (count, id) => `${share(count, this.total - runs, 'training run')} failed${this.example(count, id)}`,
      ),
      ...this.warnings.list((count, id) => `In ${share(count, runs, 'run')}${this.example(count, id)}`),
    ];
  }

  private requireSuccess(): void {
    this.check.finish();
    if (this.outcomes.some(({ error }) => error === undefined)) return;
    const [{ id, error }] = this.ranked();
    throw new BacktestError(`Every run failed${this.example(this.outcomes.length, id)}: ${error}`);
  }

  private example(count: number, id: number): string {
    if (this.varied.length === 0) return '';
    return `, ${count > 1 ? 'the first ' : ''}with ${describeParams(this.paramsOf(id), this.varied)}`;
  }
}

/** `fast=5 slow=20`. */
export function describeParams(params: Params, names: readonly string[]): string {
  return names.map((name) => `${name}=${describeValue(params[name])}`).join(' ');
}

export function describeValue(value: unknown): string {
  return typeof value === 'string' ? value : toJson(value);
}
