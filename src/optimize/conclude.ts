// Makes a sweep's result from its runs, whether they have just ended or come from a file.
import { messagesOf, type Notice, warningsFirst } from '../base/notices.js';
import { formatCount, plural } from '../base/text.js';
import type { Params } from './job.js';
import { warning } from './notice-groups.js';
import type { Outline, StoredSweep } from './outline.js';
import type { OptimizeRun, WalkForward } from './result.js';
import type { KeptRun, Tally } from './tally.js';
import { judgeOverfitting, type Trial } from './verdict.js';

const FEW_TRADES = 10;

/** A finished walk-forward. */
export interface Walked {
  readonly walk_forward: WalkForward;
  readonly notices: readonly Notice[];
}

/** A run of a result. Its analyzers' results are parsed each time that they are read. */
export class Run implements OptimizeRun {
  readonly score: number | null;
  readonly end_value: number | null;
  readonly #kept: KeptRun;

  constructor(
    readonly params: Params,
    kept: KeptRun,
  ) {
    this.#kept = kept;
    this.score = kept.score;
    this.end_value = kept.end_value ?? null;
  }

  get error(): string | undefined {
    return this.#kept.error;
  }

  get excluded(): string | undefined {
    return this.#kept.excluded;
  }

  get analyzers(): Record<string, unknown> {
    const { analyzers = {} } = this.#kept;
    return typeof analyzers === 'string' ? (JSON.parse(analyzers) as Record<string, unknown>) : analyzers;
  }

  /** The same as plain data. */
  toJSON(): OptimizeRun {
    const { params, score, end_value, analyzers, error, excluded } = this;
    return {
      params,
      score,
      end_value,
      analyzers,
      ...(error !== undefined && { error }),
      ...(excluded !== undefined && { excluded }),
    };
  }

  /** The same as JSON, without parsing the results. */
  toText(): string {
    const { params, score, end_value, error, excluded } = this;
    const { analyzers = {} } = this.#kept;
    const results = typeof analyzers === 'string' ? analyzers : JSON.stringify(analyzers);
    return `${JSON.stringify({ params, score, end_value, error, excluded }).slice(0, -1)},"analyzers":${results}}`;
  }
}

export function conclude(outline: Outline, tally: Tally, walked?: Walked): StoredSweep {
  const { strategy, goal, varied, bars, from, to, start_value, origin } = outline;
  const ranked = tally.ranked();
  const winner = tally.best!.excluded === undefined ? tally.best : undefined;
  const trials = ranked.filter((run): run is KeptRun & Trial => run.returns !== undefined);
  const notices = warningsFirst([
    ...outline.notices,
    ...rankingNotices(outline, ranked, winner?.performance?.trades),
    ...tally.listNotices(),
    ...(walked?.notices ?? []),
  ]);
  const defaults = JSON.stringify(outline.defaults);
  return {
    strategy,
    goal,
    varied,
    bars,
    from,
    to,
    start_value,
    performance: winner?.performance ?? null,
    benchmark: winner?.benchmark ?? null,
    overfitting: judgeOverfitting(trials, bars, tally.luck),
    ...(walked && { walk_forward: walked.walk_forward }),
    notices,
    warnings: messagesOf(notices),
    origin,
    runs: ranked.map((run) => new Run(Object.assign(JSON.parse(defaults) as object, run.params), run)),
  };
}

function rankingNotices({ goal }: Outline, ranked: readonly KeptRun[], trades = Infinity): Notice[] {
  const [best] = ranked;
  if (best.excluded !== undefined) {
    const message = `No run qualifies, so there is no winner. In the best, ${best.excluded}. Ask for less with --min-trades or --require.`;
    return [warning('none-qualifies', message)];
  }
  const notices: Notice[] = [];
  const count = ranked.filter(({ excluded }) => excluded !== undefined).length;
  if (best.score === null) {
    const message = `No run${count > 0 ? ' that qualifies' : ''} has a value for ${goal.figure}, so their order means nothing.`;
    notices.push(warning('no-score', `${message} Rank by another figure.`));
  }
  if (trades < FEW_TRADES) {
    const message = `The winner has ${plural(trades, 'closed trade')}, too few to judge it by.`;
    notices.push(
      warning(
        'few-trades',
        `${message} Load more bars, or pass over such runs with --min-trades ${FEW_TRADES}.`,
      ),
    );
  }
  if (count > 0) {
    const message = `${formatCount(count)} of ${plural(ranked.length, 'run')} did not qualify, and ${count > 1 ? 'rank' : 'ranks'} after those that did.`;
    notices.push({ code: 'excluded', level: 'note', message, count });
  }
  return notices;
}
