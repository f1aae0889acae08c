import { readTime } from '../../time/time-input.js';
import type { OptimizeResult, WalkForward } from '../result.js';
import { describeParams } from '../tally.js';
import type { Figure } from '../../report/html/model/table.js';
import { renderPage } from '../../report/html/page.js';
import type { SweepPage } from '../../report/html/model/sweep-page.js';
import { runsTable, windowsTable } from './tables.js';
import { describeSweep } from './text.js';

/** A sweep as one HTML page that works offline. */
export function renderSweep(result: OptimizeResult): string {
  const { strategy, varied, goal, overfitting, warnings, walk_forward: walk } = result;
  const runs = runsTable(result);
  const data: SweepPage = {
    title: `Sweep of ${strategy}`,
    subtitle: describeSweep(result),
    headline: headlineOf(result, runs.columns[1 + varied.length]),
    verdicts: overfitting.summary,
    warnings,
    runs,
    varied: varied.length,
    lowerIsBetter: goal.direction === 'minimize',
    walk: walk && walkOf(result, walk),
  };
  return renderPage({ title: data.title, entry: 'sweep', data });
}

function headlineOf(result: OptimizeResult, score: Omit<Figure, 'value'>): Figure[] {
  const { runs, varied, overfitting, walk_forward: walk } = result;
  const [best] = runs;
  const figures: Figure[] = [
    {
      ...score,
      label: `Best ${score.label}`,
      value: best.score,
      detail: describeParams(best.params, varied),
    },
    { label: 'Trials', value: overfitting.trials, format: 'count', detail: 'runs that did not fail' },
    {
      label: 'Deflated Sharpe',
      value: overfitting.deflated_sharpe,
      format: 'percent',
      detail: 'higher is better',
    },
    {
      label: 'Probability of overfitting',
      value: overfitting.pbo,
      format: 'percent',
      detail: 'lower is better',
    },
  ];
  if (!walk) return figures;
  const detail = `from ${walk.windows[0].test.from}`;
  return [
    ...figures,
    { label: 'Out of sample', value: walk.total_return, format: 'percent', signed: true, detail },
  ];
}

function walkOf(result: OptimizeResult, walk: WalkForward): SweepPage['walk'] {
  const times = Object.keys(walk.curve).map((key) => readTime('A step', key));
  return {
    heading: `Walk-forward, ${walk.anchored ? 'anchored' : 'rolling'}`,
    summary: walk.summary,
    windows: windowsTable(result, walk),
    times: times.map(({ wall }) => wall),
    intraday: !times[0].dateOnly,
    values: Object.values(walk.curve),
  };
}
