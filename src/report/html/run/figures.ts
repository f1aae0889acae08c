// The parts of a run's page that no limit changes.
import type { BenchmarkResult } from '../../../analyzers/figures/benchmark.js';
import { drawdownsOf } from '../../../analyzers/figures/drawdowns.js';
import { monthlyReturnsOf } from '../../../analyzers/figures/equity.js';
import { PERFORMANCE_PARAMS, performanceOf } from '../../../analyzers/figures/performance.js';
import type { Strategy } from '../../../components/strategy.js';
import type { RunPage } from '../model/run-page.js';
import { type Held, MOST_FALLS } from './account-chart.js';
import { defaultSqnOf } from './analyzers.js';
import { costsOf, sidesOf } from './breakdowns.js';
import { histogramOf } from './histogram.js';
import type { ListedTrade } from './listed-trades.js';
import { periodReturnsOf, returnHistogramOf, rollingOf } from './returns.js';
import { accountBlocks, benchmarkBlock, drawdownBlocks, outcomesOf, tradingBlock } from './statistics.js';

type Figures = Pick<RunPage, 'statistics' | 'years' | 'periods' | 'histograms' | 'rolling' | 'breakdowns'>;

export function figuresOf(
  strategies: readonly Strategy[],
  names: readonly string[],
  trades: readonly ListedTrade[],
  against: BenchmarkResult,
  held: Held,
): Figures {
  const [first] = strategies;
  const results = strategies.map((strategy) => performanceOf(strategy));
  const [account] = results;
  const returns = trades.filter(({ open }) => !open).map((trade) => trade.return ?? NaN);
  return {
    statistics: [
      ...accountBlocks(account, PERFORMANCE_PARAMS.confidence),
      ...strategies.map((strategy, i) =>
        tradingBlock(
          names.length > 1 ? `Trading: ${names[i]}` : 'Trading',
          results[i],
          outcomesOf(strategy.journal.closed_trades),
          defaultSqnOf(strategy),
        ),
      ),
      benchmarkBlock(account, against),
      ...drawdownBlocks(drawdownsOf(first, MOST_FALLS)),
    ],
    years: monthlyReturnsOf(first).map(({ year, months, total }) => ({
      label: String(year),
      values: [...months, total],
    })),
    periods: periodReturnsOf(first, held.values),
    histograms: [returnHistogramOf(first), histogramOf('Returns of closed trades', 'trade', returns)].filter(
      (each) => each !== undefined,
    ),
    rolling: rollingOf(first, held.values, held.priced, account.riskfreerate),
    breakdowns:
      trades.length > 0 ? [...sidesOf(results, names), costsOf(first.journal.costs, account.net_profit)] : [],
  };
}
