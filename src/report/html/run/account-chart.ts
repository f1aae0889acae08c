import { underwaterOf } from '../../../analyzers/figures/drawdowns.js';
import { equityOf } from '../../../analyzers/figures/equity.js';
import { formatCount } from '../../../base/text.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import { heldValuesOf } from '../../comparison.js';
import { evenEdges, extremeOf, highestOf, lastOf } from '../model/groups.js';
import { pack, packTimes } from '../model/packed.js';
import type { AccountChart } from '../model/run-page.js';
import type { Limits } from './limits.js';
import { layOut, observersOf, plotOf } from './plots.js';
import { decimalsOf } from './precision.js';

/** The chart of the account, and the epoch time of each of its points. */
export function accountChartOf(
  strategies: readonly Strategy[],
  benchmark: DataFeed | undefined,
  benchmarkName: string,
  limits: Limits,
): { chart: AccountChart; times: number[] } {
  const [strategy] = strategies;
  const { journal } = strategy;
  const size = Math.ceil(journal.steps / limits.points);
  const edges = evenEdges(0, journal.steps, size);
  const equity = equityOf(strategy);
  const held = heldValuesOf(strategy, benchmark);
  const decimals = equity.start < 100 ? decimalsOf(equity.values) : 2;
  const { panes, notes } = layOut(observersOf(strategies), equity.values, 0, 0);
  if (size > 1) {
    notes.push(
      `Equity is aggregated: each point is the last of ${formatCount(size)} steps, with the deepest drawdown among them.`,
    );
  }
  if (journal.deposits.length > 0) notes.push('Equity has deposits and withdrawals taken out.');
  const chart = {
    wall: packTimes(lastOf(journal.walltime, edges)),
    intraday: journal.intraday,
    decimals,
    equity: pack(lastOf(equity.values, edges), decimals),
    benchmark: pack(lastOf(held, edges), decimals),
    benchmarkLabel: `Holding ${benchmarkName}`,
    drawdown: pack(highestOf(underwaterOf(equity), edges), 6),
    panes: panes.map((pane) => pane.map((line) => plotOf(line, edges, extremeOf))),
    notes,
  };
  return { chart, times: lastOf(journal.time, edges) };
}
