// Works out all that a sweep's runs share, and refuses what cannot be swept.
import { type Notice, Notices } from '../base/notices.js';
import type { Strategy } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { toJson } from '../report/json.js';
import { arrange, type RunSetup, type RunSpec } from '../setup/run-spec.js';
import { Backtests } from './backtests.js';
import { criteriaOf, requireLocal } from './check-options.js';
import type { Inputs, Job, Params } from './job.js';
import type { SweepOptions } from './options.js';
import { originOf } from './origin.js';
import type { Outline } from './outline.js';
import { Space } from './space.js';
import type { Axes } from './values.js';
import { planWindows, type WindowPair } from './windows.js';

/** What is swept. */
export interface Subject<Spec = RunSpec | string> {
  readonly setup: RunSetup;
  /** The same for other threads, or the reason why it cannot go there. */
  readonly spec: Spec;
  readonly feeds: readonly DataFeed[];
  readonly axes: Axes;
  /** The command line that does one run, without its params. */
  readonly command?: string;
  /** What there is to say about the user's code. */
  readonly notices?: readonly Notice[];
}

export interface Plan {
  readonly space: Space;
  readonly outline: Outline;
  readonly inputs: Inputs;
  /** The same for other threads, if the sweep can leave this one. */
  readonly job: Job | undefined;
  readonly pairs: readonly WindowPair[];
  /** A run over all steps that never trades. */
  readonly idle: Strategy;
}

/** The characters of JSON that all runs together may keep of one analyzer, and what one run always may. */
const RESULT_BUDGET = 50_000_000;
const SMALL_RESULT = 4000;

export function planSweep(subject: Subject, options: SweepOptions): Plan {
  const { setup, feeds, axes, command } = subject;
  const criteria = criteriaOf(options);
  const space = new Space(setup.strategy, axes, arrange(setup, feeds), options);
  const spec =
    space.localParam === undefined ? subject.spec : `A value of ${space.localParam} is not plain data`;
  if (typeof spec === 'string') requireLocal(spec, options);

  // What there is to say of a feed is said once, and not by each run.
  const loaded = feeds.map((feed) => ({
    name: feed.name,
    loaded: { ...feed.load(), warnings: [], notes: [] },
  }));
  const idle = new Backtests(setup, loaded).idle();
  const { journal } = idle;
  const pairs = options.walk_forward === undefined ? [] : planWindows(options.walk_forward, journal, loaded);
  const inputs: Inputs = {
    ...criteria,
    feeds: loaded,
    windows: pairs.map(({ train: { from, to } }) => ({ from, to })),
    largestResult: Math.max(SMALL_RESULT, Math.floor(RESULT_BUDGET / space.count)),
    seed: options.seed ?? 1,
  };
  const outline: Outline = {
    strategy: setup.strategy.name,
    goal: criteria.goal,
    varied: space.varied,
    bars: journal.steps,
    from: journal.key(0),
    to: journal.key(journal.steps - 1),
    start_value: journal.start_value,
    defaults: JSON.parse(toJson(space.defaults)) as Params,
    count: space.count,
    windows: pairs.length,
    notices: [...(subject.notices ?? []), ...setupNotices(subject, space)],
    origin: originOf(setup, space, options, idle, command),
  };
  const job = typeof spec === 'string' ? undefined : { ...inputs, spec, timeout: options.timeout };
  return { space, outline, inputs, job, pairs, idle };
}

function setupNotices({ setup, feeds }: Subject, { count }: Space): Notice[] {
  const notices = new Notices();
  for (const message of new Set(feeds.flatMap((feed) => feed.load().warnings))) notices.warn('data', message);
  for (const message of new Set(feeds.flatMap((feed) => feed.load().notes ?? [])))
    notices.note('data', message);
  if (setup.startdate === 'auto' && count > 1) {
    notices.note(
      'own-start',
      'Each run starts when its own indicators are warm, so runs may cover different dates. To compare them on the same, give --start a date.',
    );
  }
  return notices.list();
}
