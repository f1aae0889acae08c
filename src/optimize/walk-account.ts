// The account that trades a walk-forward's test windows.
import type { Outcome, Params, Task } from './job.js';
import { survivesJson } from './portable.js';
import type { Window } from './windows.js';

/** A window, and the params to trade it with. Without any, it holds cash. */
export interface Choice {
  readonly window: Window;
  readonly params: Params | undefined;
}

export type LegTask = Pick<Task, 'params' | 'leg'>;

/** Does runs, and gives their outcomes in the same places. */
export type RunAll = (tasks: readonly (LegTask | undefined)[]) => Promise<(Outcome | undefined)[]>;

/** What became of the account in one window. */
export interface Traded {
  /** Its value before the window, and on each step. */
  readonly cash: number;
  readonly values: readonly number[];
  /** 1 + its return. */
  readonly growth: number;
  /** The run that traded the window, and whether that also traded others. */
  readonly run?: Outcome;
  readonly shared?: boolean;
  readonly error?: string;
}

/** One run over neighbouring windows, all of which have params. */
export function legOf(choices: readonly Choice[], cash: number): LegTask {
  const handovers = choices.flatMap(({ window, params }, i) =>
    i === 0 || sameParams(params!, choices[i - 1].params!) ? [] : [{ from: window.from, params: params! }],
  );
  const leg = { from: choices[0].window.from, to: choices.at(-1)!.window.to, cash, handovers };
  return { params: choices[0].params!, leg };
}

function sameParams(a: Params, b: Params): boolean {
  const same = (one: unknown, other: unknown): boolean =>
    Object.is(one, other) || (survivesJson([one, other]) && JSON.stringify(one) === JSON.stringify(other));
  return Object.keys(a).every((name) => same(a[name], b[name]));
}

/**
 * One run trades as many windows as it can, or if `flat` only one. A window that has no params, or in which the run
 * fails, holds cash. The next run starts after it, without positions.
 */
export async function tradeWindows(
  choices: readonly Choice[],
  cash: number,
  flat: boolean,
  runAll: RunAll,
): Promise<Traded[]> {
  const traded: Traded[] = [];
  const value = (): number => traded.at(-1)?.values.at(-1) ?? cash;
  const holdCash = (error?: string): void => {
    const { start, end } = choices[traded.length].window;
    traded.push({ cash: value(), values: Array<number>(end - start).fill(value()), growth: 1, error });
  };
  while (traded.length < choices.length) {
    const ahead = choices.slice(traded.length, flat ? traded.length + 1 : undefined);
    const gap = ahead.findIndex(({ params }) => !params);
    if (gap === 0 || value() <= 0) {
      holdCash();
      continue;
    }
    const { count, run, error } = await longestRun(gap < 0 ? ahead : ahead.slice(0, gap), value(), runAll);
    for (const { window } of ahead.slice(0, count)) {
      const [start, end] = [window.start - ahead[0].window.start, window.end - ahead[0].window.start];
      const { values, growth } = run!.curve!;
      // A strategy can stop its run early.
      const at = (column: readonly number[], step: number): number =>
        column[Math.min(step, column.length - 1)];
      const before = at(growth, start - 1) ?? 1;
      traded.push({
        cash: value(),
        values: Array.from({ length: end - start }, (_, i) => at(values, start + i) ?? value()),
        growth: before > 0 ? (at(growth, end - 1) ?? 1) / before : 1,
        run,
        shared: count > 1,
      });
    }
    if (error !== undefined) holdCash(error);
  }
  return traded;
}

/** The run over the most windows that does not fail, found by halving, and the error of the window after them. */
async function longestRun(
  choices: readonly Choice[],
  cash: number,
  runAll: RunAll,
): Promise<{ count: number; run?: Outcome; error?: string }> {
  let [count, failing] = [0, choices.length + 1];
  let run, error;
  for (let tried = choices.length; tried > count; tried = (count + failing) >> 1) {
    const [outcome] = await runAll([legOf(choices.slice(0, tried), cash)]);
    if (outcome!.error === undefined) [count, run] = [tried, outcome];
    else [failing, error] = [tried, outcome!.error];
  }
  return { count, run, error };
}
