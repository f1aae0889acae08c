// Trades each test window with the params that won the training window before it.
import { formatNumber, plural } from '../base/text.js';
import type { Strategy } from '../components/strategy.js';
import { heldValuesOf } from '../report/comparison.js';
import { toJson } from '../report/json.js';
import { finite_or_null } from '../statistics/numbers.js';
import type { Walked } from './conclude.js';
import type { Outcome, Params } from './job.js';
import { NoticeGroups } from './notice-groups.js';
import type { WalkForwardOptions } from './options.js';
import type { Outline } from './outline.js';
import type { WalkForward, WalkForwardWindow, WindowFigures } from './result.js';
import { type Choice, legOf, type RunAll, tradeWindows } from './walk-account.js';
import type { Window, WindowPair } from './windows.js';

export interface Walk {
  readonly options: WalkForwardOptions;
  readonly outline: Outline;
  readonly pairs: readonly WindowPair[];
  /** The winner of each training window, if it has one. */
  readonly winners: readonly (Params | undefined)[];
  /** A run over all steps. */
  readonly idle: Strategy;
  readonly runAll: RunAll;
}

export async function walkForward(walk: Walk): Promise<Walked> {
  const { pairs, winners, outline, idle, runAll } = walk;
  const { anchored = false, flat_windows = false } = walk.options;
  const { journal } = idle;
  const choices = pairs.map(({ test }, i): Choice => ({ window: test, params: winners[i] }));
  const traded = await tradeWindows(choices, journal.start_value, flat_windows, runAll);

  // Analyzers know nothing of windows, so each window also runs alone.
  const alone = (window: Window, i: number, cash: number) =>
    winners[i] && legOf([{ window, params: winners[i] }], cash);
  const trained = await runAll(pairs.map(({ train }, i) => alone(train, i, journal.start_value)));
  const tested = await runAll(
    traded.map(({ cash, shared }, i) => (shared ? alone(pairs[i].test, i, cash) : undefined)),
  );

  const figuresOf = (
    { start, end }: Window,
    run: Outcome | undefined,
    total_return: number,
  ): WindowFigures => ({
    from: journal.key(start),
    to: journal.key(end - 1),
    bars: end - start,
    score: run?.score ?? null,
    total_return,
    analyzers: (run?.analyzers ?? {}) as Record<string, unknown>,
  });
  const [untraded, remarks] = [new NoticeGroups(), new NoticeGroups()];
  const windows = pairs.map((pair, i): WalkForwardWindow => {
    const { values, growth, run, shared, error } = traded[i];
    const test = figuresOf(pair.test, shared ? tested[i] : run, growth - 1);
    if (run && outline.goal.figure === 'end_value') test.score = values.at(-1)!;
    if (run && outline.goal.figure === 'total_return') test.score = test.total_return;
    const unchosen = `No run of the training window qualifies with a value for ${outline.goal.figure}.`;
    const message = error ?? (winners[i] ? 'The account was used up.' : unchosen);
    if (!run)
      untraded.add(i, () => `from ${test.from}`, [{ code: 'idle-window', level: 'warning', message }]);
    else if (run !== traded[i - 1]?.run) remarks.add(i, () => `from ${test.from}`, run.notices!);
    return {
      params: winners[i] ? (JSON.parse(toJson({ ...outline.defaults, ...winners[i] })) as Params) : null,
      train: figuresOf(pair.train, trained[i], (trained[i]?.curve?.growth.at(-1) ?? 1) - 1),
      test,
      ...(error !== undefined && { error }),
    };
  });

  const values = traded.flatMap((each) => each.values);
  const first = pairs[0].test.start;
  const held = heldFrom(idle, first);
  const byTime = <Value>(column: readonly Value[]): Record<string, Value> =>
    Object.fromEntries(column.map((value, i) => [journal.key(first + i), value]));
  const share = (count: number): string => `${count} of ${plural(pairs.length, 'test window')}`;
  return {
    walk_forward: {
      anchored,
      flat_windows,
      windows,
      curve: byTime(values),
      end_value: values.at(-1)!,
      benchmark_curve: byTime(held),
      ...joinReturns(windows, (held.findLast((value) => value !== null) ?? NaN) / journal.start_value),
    },
    notices: [
      ...untraded.list((count, which) => `Nothing was traded in ${share(count)}${which}`),
      ...remarks.list((count, which) => `${flat_windows ? `In ${share(count)}` : 'Out of sample'}${which}`),
    ],
  };
}

/** The starting value, put into the benchmark at the close of a step. */
function heldFrom(idle: Strategy, step: number): (number | null)[] {
  const values = heldValuesOf(idle).subarray(step);
  const cost = values.find((value) => value > 0) ?? NaN;
  return Array.from(values, (value) => finite_or_null((value / cost) * idle.journal.start_value));
}

function joinReturns(
  windows: readonly WalkForwardWindow[],
  held: number,
): Pick<WalkForward, 'total_return' | 'in_sample_return' | 'benchmark_return' | 'summary'> {
  let [real, promised] = [1, 1];
  for (const { train, test } of windows) {
    real *= 1 + test.total_return;
    promised *= Math.max(0, 1 + train.total_return) ** (test.bars / train.bars);
  }
  const percent = (growth: number): string => `${formatNumber(100 * (growth - 1))} %`;
  return {
    total_return: real - 1,
    in_sample_return: finite_or_null(promised - 1),
    benchmark_return: finite_or_null(held - 1),
    summary:
      `Out of sample, from ${windows[0].test.from} to ${windows.at(-1)!.test.to}, the chosen params made ` +
      `${percent(real)}${Number.isFinite(held) ? ` and holding made ${percent(held)}` : ''}; ` +
      `at their pace in training they would have made ${percent(promised)}.`,
  };
}
