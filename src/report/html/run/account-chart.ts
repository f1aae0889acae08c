import { deepestFalls, underwaterOf } from '../../../analyzers/figures/drawdowns.js';
import { equityOf } from '../../../analyzers/figures/equity.js';
import { formatCount } from '../../../base/text.js';
import type { Strategy } from '../../../components/strategy.js';
import type { AccountChart } from '../model/charts.js';
import { evenEdges, extremeOf, highestOf, lastOf } from '../model/groups.js';
import { pack, packTimes } from '../model/packed.js';
import { isDwarfed } from '../model/ticks.js';
import type { Exposure } from './exposure.js';
import type { Limits } from './limits.js';
import { layOut, observersOf, plotOf } from './plots.js';
import { decimalsOf } from './precision.js';

/** The drawdowns that are listed and shaded. */
export const MOST_FALLS = 5;
/** A position drifts past the whole value without any leverage being meant. */
const LEVERAGED = 1.5;
const DWARFING = 4;

/** The benchmark's name, and its worth on each step. */
export interface Held {
  readonly name: string;
  readonly values: Float64Array;
  /** 1 on the steps that brought it a bar. */
  readonly priced: Float64Array;
}

/** The chart of the account, the epoch time of each of its points, and the point that holds a step. */
export function accountChartOf(
  strategies: readonly Strategy[],
  held: Held,
  { gross, net, weights }: Exposure,
  limits: Limits,
): { chart: AccountChart; times: number[]; pointOf: (step: number) => number } {
  const [strategy] = strategies;
  const { journal } = strategy;
  const size = Math.ceil(journal.steps / limits.points);
  const edges = evenEdges(0, journal.steps, size);
  const pointOf = (step: number): number => Math.floor(Math.min(journal.steps - 1, Math.max(0, step)) / size);
  const equity = equityOf(strategy);
  const decimals = equity.start < 100 ? decimalsOf(equity.values) : 2;
  const [own, benchmark] = [lastOf(equity.values, edges), lastOf(held.values, edges)];
  const { panes, notes } = layOut(observersOf(strategies), equity.values, 0, 0);
  if (size > 1) {
    notes.push(
      `Equity is aggregated: each point is the last of ${formatCount(size)} steps, with the deepest drawdown among them.`,
    );
  }
  if (journal.deposits.length > 0) notes.push('Equity has deposits and withdrawals taken out.');
  const showsExposure = weights.length > 1 || gross.some((share) => share > LEVERAGED);
  const chart: AccountChart = {
    wall: packTimes(lastOf(journal.walltime, edges)),
    intraday: journal.intraday,
    decimals,
    equity: pack(own, decimals),
    benchmark: pack(benchmark, decimals),
    benchmarkLabel: `Holding ${held.name}`,
    dwarfed: isDwarfed(own, benchmark, DWARFING),
    drawdown: pack(highestOf(underwaterOf(equity), edges), 6),
    falls: deepestFalls(equity, MOST_FALLS).map(({ peak, trough, end }) => [peak, trough, end].map(pointOf)),
    exposure: showsExposure
      ? {
          gross: weights.length > 1 ? pack(lastOf(gross, edges), 4) : undefined,
          net: pack(lastOf(net, edges), 4),
        }
      : undefined,
    panes: panes.map((pane) => pane.map((line) => plotOf(line, edges, extremeOf))),
    notes,
  };
  return { chart, times: lastOf(journal.time, edges), pointOf };
}
