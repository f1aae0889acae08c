// Results files of version 1. They hold the runs alone, and nothing for the verdict on luck.
import { basename } from 'node:path';
import { describeParams } from './describe.js';
import { compareRuns, pathsIn, scoreOf } from './goal.js';
import type { Outcome, Task } from './job.js';
import type { Outline } from './outline.js';

/** So many of a file's runs are done again, to see that they belong to the sweep that resumes it. */
const REPEATED = 100;

/** The runs, with the best and an even spread of the others done again. If any differs, it gives the reason. */
export async function upgradeRuns(
  stored: Outcome[],
  { goal, count, windows, varied }: Outline,
  screened: boolean,
  runAll: (tasks: readonly Task[]) => Promise<Outcome[]>,
): Promise<Outcome[] | string> {
  if (screened || stored.some(({ id }) => id >= count * (1 + windows)))
    return 'the settings changed since it was written';
  const [best] = stored.filter(({ window }) => window === undefined).sort((a, b) => compareRuns(goal, a, b));
  const stride = Math.ceil(stored.length / REPEATED);
  const chosen = stored.filter((run, i) => run === best || i % stride === 0);
  const repeats = await runAll(chosen.map(({ id, params, window }) => ({ id, params, window })));
  const gist = ({ score, end_value, error, analyzers = {} }: Outcome): string =>
    JSON.stringify([
      error === undefined,
      Object.keys(analyzers),
      [score, end_value].map((each) => each?.toPrecision(10)),
    ]);
  const changed = chosen.find((run, i) => gist(run) !== gist(repeats[i]));
  if (changed) {
    return (
      `its run ${describeParams(changed.params, varied) || changed.id} comes out differently. The strategy, the data or the ` +
      'settings changed, or it needs the rules that it was made under (--rules backtrader)'
    );
  }
  const byId = new Map(repeats.map((run) => [run.id, run]));
  return stored.map((run) => byId.get(run.id) ?? run);
}

/** As much of a sweep's outline as its runs show. */
export function inferOutline(path: string, stored: readonly Outcome[]): Outline {
  const runs = stored.filter(({ window }) => window === undefined);
  const given = Object.keys(runs[0]?.params ?? {});
  const differs = (name: string): boolean =>
    new Set(runs.map(({ params }) => JSON.stringify(params[name]))).size > 1;
  const trained = stored.length > runs.length ? ', nor the test windows of its walk-forward' : '';
  const message =
    `${path} has format version 1, which holds neither the strategy, the dates nor the direction of the ranking${trained}. ` +
    "Add --resume to the sweep's own command to fill them in.";
  return {
    strategy: basename(path),
    goal: { figure: inferFigure(runs), direction: 'maximize' },
    varied: given.filter(differs),
    bars: inferSteps(runs),
    from: null,
    to: null,
    start_value: null,
    origin: { given, settings: {} },
    defaults: {},
    count: runs.reduce((most, { id }) => Math.max(most, id + 1), 0),
    windows: 0,
    notices: [{ code: 'old-format', level: 'note', message, count: 1 }],
  };
}

/** The figure that equals every run's score. */
function inferFigure(runs: readonly Outcome[]): string {
  const scored = runs.filter(({ score }) => score !== null);
  const explains = (figure: string): boolean =>
    scored.every(
      ({ score, end_value, analyzers }) =>
        scoreOf(figure, { end_value: end_value!, analyzers: analyzers as object }).score === score,
    );
  return ['end_value', ...pathsIn(scored[0]?.analyzers ?? {})].find(explains) ?? 'score';
}

/** Returns with a sum S, a sum of squares Q and a Sharpe ratio s number S² (1 + s²) / (s² Q). */
function inferSteps(runs: readonly Outcome[]): number {
  const { sharpe, blocks } = runs.find(({ returns }) => Math.abs(returns?.sharpe ?? 0) > 1e-6)?.returns ?? {};
  if (!sharpe || !blocks) return 0;
  const total = (parity: number): number =>
    blocks.reduce((sum, each, i) => (i % 2 === parity ? sum + each : sum), 0);
  return Math.round((total(0) ** 2 * (1 + sharpe ** 2)) / (sharpe ** 2 * total(1)));
}
