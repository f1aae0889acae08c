import { requireWhole } from '../checks/values.js';
import type { Strategy } from '../components/strategy.js';
import { findSlips } from '../lint/index.js';
import { checkOptions, requireLocal } from '../optimize/check-options.js';
import { bytesOf, mapFeeds, type Params, sharedColumn } from '../optimize/job.js';
import type { SweepOptions } from '../optimize/options.js';
import { survivesJson } from '../optimize/portable.js';
import type { OptimizeResult } from '../optimize/result.js';
import { type Subject, sweep, type SweepRequest } from '../optimize/sweep.js';
import type { RunSetup } from '../setup/run-spec.js';
import { checkCosts } from './checks/costs.js';
import { checkFills } from './checks/fills.js';
import { checkForesight } from './checks/foresight.js';
import { checkLookAhead, MOST_CUTS } from './checks/look-ahead.js';
import { checkLuck, MOST_SHUFFLES } from './checks/luck.js';
import { checkRecord } from './checks/record.js';
import { checkRepeat } from './checks/repeat.js';
import { checkSelection } from './checks/selection.js';
import { chosenParams, hasRanges } from './chosen-params.js';
import { describeRun } from './describe-run.js';
import type { Evidence } from './evidence.js';
import { whileRunning } from './opened-files.js';
import { RerunPool, type ThreadJob } from './reruns/pool.js';
import { Rerunner } from './reruns/rerunner.js';
import type { VerifyResult } from './result.js';
import { stepReturns } from './returns.js';
import { Sightings } from './sightings.js';
import { failureIn, type Findings, verdictOf } from './verdict.js';

export interface Examination {
  readonly result: VerifyResult;
  /** Does the judged run once more, with its analyzers and nothing else. */
  readonly rerun: () => Promise<Strategy>;
}

/** Does the sweep if there are ranges, and then the checks. `opened` has the files that the strategy read as it loaded. */
export async function examine(
  { subject, options }: SweepRequest,
  opened: Set<string>,
  remark?: (text: string) => void,
): Promise<Examination> {
  const { seed = 1, jobs, progress = () => {}, signal } = options;
  requireWhole('seed', seed, 0);
  checkOptions(options);
  if (typeof subject.spec === 'string') requireLocal(subject.spec, options);

  const sweeps = hasRanges(subject);
  const planned = 2 + MOST_CUTS * (subject.setup.broker.cheat_on_open ? 2 : 1) + (sweeps ? 0 : MOST_SHUFFLES);
  let [done, total] = [0, planned];
  const counted = (): void => {
    signal?.throwIfAborted();
    progress((done = Math.min(done + 1, total - 1)), total);
  };
  const sweepProgress: SweepOptions['progress'] = (runs, all) =>
    progress((done = runs), (total = all + planned));
  const swept = sweeps ? await sweep(subject, { ...options, progress: sweepProgress }, remark) : undefined;

  const params = chosenParams(subject, swept);
  const setup = leanSetup(subject);
  const rerunner = new Rerunner(setup, subject.feeds, params);
  const run = await whileRunning(opened, () => rerunner.logged({ watcher: Sightings }));
  counted();
  const findings: Findings = { repeat: await checkRepeat(run.orders, rerunner) };
  counted();

  if (!failureIn(findings)) {
    const reruns = new RerunPool(rerunner, { job: () => threadJob(subject, setup, params), jobs, counted });
    const files = { data: subject.feeds.flatMap((feed) => feed.files), opened };
    const evidence = { ...run, setup, returns: stepReturns(run.strategy), files, reruns, seed, signal };
    Object.assign(findings, await runChecks(evidence, swept).finally(() => reruns.close()));
  }
  progress(total, total);
  const slips =
    typeof subject.spec === 'string' ? [] : await findSlips([subject.spec.strategy], run.strategy);
  return {
    result: { ...verdictOf(findings, seed), ...describeRun(run.strategy, swept, slips) },
    rerun: () => new Rerunner(subject.setup, subject.feeds, params).plain(),
  };
}

async function runChecks(evidence: Evidence, swept: OptimizeResult | undefined): Promise<Findings> {
  const tradable = {
    'look-ahead': await checkLookAhead(evidence),
    foresight: await checkForesight(evidence),
    fills: checkFills(evidence),
  };
  if (failureIn(tradable)) return tradable;
  return {
    ...tradable,
    ...(swept ? { selection: checkSelection(swept) } : { luck: await checkLuck(evidence) }),
    record: await checkRecord(evidence),
    costs: checkCosts(evidence),
  };
}

/** No check needs the analyzers, so they run only for a strategy that may ask for them. */
function leanSetup({ setup, spec }: Subject): RunSetup {
  const asks =
    typeof spec === 'string' ||
    (typeof spec.strategy !== 'string' && /\banalyzers\b/.test(spec.strategy.code));
  return asks ? setup : { ...setup, analyzers: [] };
}

/** Nothing, if a class, a param or a feed's filter cannot go to another thread. */
function threadJob({ spec, feeds }: Subject, setup: RunSetup, params: Params): ThreadJob | undefined {
  const plain = feeds.every((feed) => feed.sources()[0].bars === feed.load().bars);
  if (typeof spec === 'string' || !plain || !survivesJson(params)) return undefined;
  const named = feeds.map((feed) => ({ name: feed.name, loaded: feed.load() }));
  return {
    spec: setup.analyzers.length > 0 ? spec : { ...spec, analyzers: [] },
    feeds: mapFeeds(named, (column) => sharedColumn(bytesOf(column))),
    params,
  };
}
