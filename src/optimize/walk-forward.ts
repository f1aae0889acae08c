// Trades each test window with the params that won the training window before it.
import { finiteOrNull } from '../statistics/sample.js';
import { formatNumber, plural } from '../base/text.js';
import type { Strategy } from '../components/strategy.js';
import type { Timeline } from '../engine/timeline.js';
import { toJson } from '../report/json.js';
import { scoreOf } from './goal.js';
import type { Params } from './job.js';
import type { WalkForward, WalkForwardWindow, WindowFigures } from './result.js';
import { returnsOf } from './return-summary.js';
import { describeError, figuresOf, type Trials } from './trials.js';
import { WarningGroups } from './warning-groups.js';
import type { Window, WindowPair } from './windows.js';

export interface Walk {
  readonly pairs: readonly WindowPair[];
  /** The winner of each training window, if it has one. */
  readonly choices: readonly (Params | undefined)[];
  readonly anchored: boolean;
  readonly trials: Trials;
  readonly timeline: Timeline;
  readonly figure: string;
  readonly startValue: number;
  /** Adds the defaults to a combination, for show. */
  complete(params: Params): Params;
}

/** Each test window starts without positions, and with the value that the one before ended on. */
export function walkForward(walk: Walk): { result: WalkForward; warnings: string[] } {
  const { pairs, trials, timeline } = walk;
  const curve: Record<string, number> = {};
  const [idle, remarks] = [new WarningGroups(), new WarningGroups()];
  let value = walk.startValue;

  const windows = pairs.map(({ train, test }, i): WalkForwardWindow => {
    const params = walk.choices[i];
    let trained, tested, error;
    try {
      trained = params && trials.backtest(params, train);
      if (params && value > 0) tested = trials.backtest(params, test, value);
    } catch (thrown) {
      error = describeError(thrown);
    }
    const unchosen = `No run of the training window has a value for ${walk.figure}.`;
    if (tested) remarks.add(i, tested.warnings);
    else idle.add(i, [error ?? (params ? 'The account was used up.' : unchosen)]);
    const values = tested?.journal.value ?? [];
    for (let step = test.start; step < test.end; step++)
      curve[timeline.key(step)] = value = values[step - test.start] ?? value;
    return {
      params: params ? walk.complete(params) : null,
      train: windowFigures(walk, train, trained),
      test: windowFigures(walk, test, tested),
      ...(error !== undefined && { error }),
    };
  });

  const which = (count: number, i: number): string =>
    `${count} of ${plural(pairs.length, 'test window')}, ${count > 1 ? 'the first ' : ''}from ${windows[i].test.from}`;
  return {
    result: { anchored: walk.anchored, windows, curve, end_value: value, ...joinReturns(windows) },
    warnings: [
      ...idle.list((count, i) => `Nothing was traded in ${which(count, i)}`),
      ...remarks.list((count, i) => `In ${which(count, i)}`),
    ],
  };
}

function windowFigures({ timeline, figure }: Walk, window: Window, run: Strategy | undefined): WindowFigures {
  const { start, end } = window;
  const span = { from: timeline.key(start), to: timeline.key(end - 1), bars: end - start };
  if (!run) return { ...span, score: null, total_return: 0, analyzers: {} };
  const { end_value, analyzers } = figuresOf(run);
  return {
    ...span,
    score: scoreOf(figure, end_value, analyzers).score,
    total_return: returnsOf(run.journal).reduce((growth, each) => growth * (1 + each), 1) - 1,
    analyzers: JSON.parse(toJson(analyzers)) as Record<string, unknown>,
  };
}

function joinReturns(
  windows: readonly WalkForwardWindow[],
): Pick<WalkForward, 'total_return' | 'in_sample_return' | 'summary'> {
  let [real, promised] = [1, 1];
  for (const { train, test } of windows) {
    real *= 1 + test.total_return;
    promised *= Math.max(0, 1 + train.total_return) ** (test.bars / train.bars);
  }
  const percent = (growth: number): string => `${formatNumber(100 * (growth - 1))} %`;
  return {
    total_return: real - 1,
    in_sample_return: finiteOrNull(promised - 1),
    summary:
      `Out of sample, from ${windows[0].test.from} to ${windows.at(-1)!.test.to}, the chosen params made ` +
      `${percent(real)}; at their pace in training they would have made ${percent(promised)}.`,
  };
}
