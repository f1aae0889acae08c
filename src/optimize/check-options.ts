import { BacktestError } from '../base/errors.js';
import { mustBe, requireBoolean, requirePositive, requireWhole } from '../checks/values.js';
import { parseRequirement } from './constraint.js';
import { goalOf } from './goal.js';
import type { Criteria } from './job.js';
import type { SweepOptions } from './options.js';

/** Checks the options that say where a sweep runs and what it writes. */
export function checkOptions({
  jobs,
  timeout,
  redis,
  out,
  resume = false,
  progress,
  signal,
}: SweepOptions): void {
  if (jobs !== undefined) requireWhole('jobs', jobs);
  if (timeout !== undefined) requirePositive('timeout', timeout);
  if (jobs !== undefined && redis !== undefined)
    throw new BacktestError(
      'With redis, the workers do the runs. Give jobs to each of them: bt worker --jobs.',
    );
  if (out !== undefined && (typeof out !== 'string' || out === '')) throw mustBe('out', 'a path', out);
  if (requireBoolean('resume', resume) && out === undefined)
    throw new BacktestError('There is nothing to resume without out (--out). Name the results file.');
  if (progress !== undefined && typeof progress !== 'function')
    throw mustBe('progress', 'a function', progress);
  signal?.throwIfAborted();
}

export function criteriaOf(options: SweepOptions): Criteria {
  const { min_trades: minTrades, require: requirement } = options;
  if (minTrades !== undefined) requireWhole('min_trades', minTrades, 0);
  if (requirement !== undefined) {
    if (typeof requirement !== 'string')
      throw mustBe('require', 'a text such as "max_drawdown < 0.2"', requirement);
    const { holds, figures } = parseRequirement(requirement);
    if (figures.length === 0) throw mustBe('require', 'a test of some figure', requirement);
    // A text that is no comparison is refused here, and not by every run.
    holds({});
  }
  return { goal: goalOf(options), minTrades, requirement };
}

/** Refuses what needs other threads, for a sweep that cannot leave this one. */
export function requireLocal(reason: string, { jobs = 1, redis, resume, timeout }: SweepOptions): void {
  const option =
    (jobs > 1 && 'jobs') ||
    (redis !== undefined && 'redis') ||
    (resume && 'resume') ||
    (timeout && 'timeout');
  if (!option) return;
  throw new BacktestError(
    `${reason}, so the option ${option} cannot be used. Give classes as files, and params as plain data.`,
  );
}
