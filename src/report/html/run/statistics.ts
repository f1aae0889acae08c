// The figures of Performance and Benchmark, with their labels.
import type { BenchmarkResult } from '../../../analyzers/figures/benchmark.js';
import type { DrawDownRow } from '../../../analyzers/figures/drawdowns.js';
import type { PerformanceResult } from '../../../analyzers/figures/performance-result.js';
import type { PERFORMANCE_PARAMS } from '../../../analyzers/figures/performance.js';
import { formatCell } from '../model/format.js';
import type { Block } from '../model/run-page.js';
import type { Figure, Style } from '../model/table.js';

const MONEY: Style = { format: 'money' };
const PROFIT: Style = { format: 'money', signed: true };
const PERCENT: Style = { format: 'percent' };
const RETURN: Style = { format: 'percent', signed: true };
const RATIO: Style = { format: 'ratio' };
const COUNT: Style = { format: 'count' };

function figure(label: string, value: number | null, style: Style, hint?: string): Figure {
  return { label, value, ...style, hint };
}

/** `results` has one entry for each strategy. They share the account, and differ only in their trades. */
export function headlineOf(results: readonly PerformanceResult[], held: BenchmarkResult): Figure[] {
  const [first] = results;
  const versus = (value: number | null, style: Style): string =>
    `Holding ${held.feed}: ${formatCell(value, style)}`;
  const trades = results.reduce((sum, each) => sum + each.trades, 0);
  const won = results.length === 1 && trades > 0 ? `${formatCell(first.win_rate, PERCENT)} won` : undefined;
  return [
    {
      ...figure('End value', first.end_value, MONEY),
      detail: `From ${formatCell(first.start_value, MONEY)}`,
    },
    { ...figure('Total return', first.total_return, RETURN), detail: versus(held.benchmark_return, RETURN) },
    { ...figure('Annual return', first.cagr, RETURN, 'CAGR'), detail: versus(held.benchmark_cagr, RETURN) },
    { ...figure('Sharpe ratio', first.sharpe, RATIO), detail: versus(held.benchmark_sharpe, RATIO) },
    {
      ...figure('Max drawdown', first.max_drawdown, PERCENT),
      detail: versus(held.benchmark_max_drawdown, PERCENT),
    },
    { ...figure('Closed trades', trades, COUNT), detail: won },
  ];
}

export function accountBlocks(result: PerformanceResult, params: typeof PERFORMANCE_PARAMS): Block[] {
  const unlessZero = (each: Figure): Figure[] => (each.value === 0 ? [] : [each]);
  const level = `${formatCell(params.confidence * 100)}%`;
  const returns = [
    figure('Net profit', result.net_profit, PROFIT),
    figure('Total return', result.total_return, RETURN),
    figure('Annual return (CAGR)', result.cagr, RETURN),
    figure('Sharpe ratio', result.sharpe, RATIO),
    figure('Sortino ratio', result.sortino, RATIO),
    figure('Calmar ratio', result.calmar, RATIO),
    figure(
      'Probabilistic Sharpe',
      result.probabilistic_sharpe,
      PERCENT,
      'The chance that the true ratio is above 0',
    ),
    ...unlessZero(figure('Net deposits', result.net_deposits, MONEY)),
    ...unlessZero(figure('Dividends', result.dividends, PROFIT)),
    ...unlessZero(figure('Interest paid', result.interest, MONEY)),
  ];
  const risk = [
    figure('Annual volatility', result.volatility, PERCENT),
    figure('Max drawdown', result.max_drawdown, PERCENT),
    figure('Its length in days', result.max_drawdown_days, COUNT),
    figure(`Value at risk (${level})`, result.value_at_risk, PERCENT, 'The least loss of the worst periods'),
    figure(`Conditional VaR (${level})`, result.conditional_value_at_risk, PERCENT, 'Their mean loss'),
    figure('Risk-free rate', params.riskfreerate, PERCENT, 'What the ratios assume'),
    figure('Periods a year', result.periods_per_year, COUNT, 'What the ratios assume'),
  ];
  return [
    { heading: 'Return', figures: returns },
    { heading: 'Risk', figures: risk },
  ];
}

export function tradingBlock(heading: string, result: PerformanceResult): Block {
  const figures = [
    figure('Closed trades', result.trades, COUNT),
    figure('Win rate', result.win_rate, PERCENT),
    figure('Profit factor', result.profit_factor, RATIO, 'Net gains over net losses'),
    figure('Expectancy', result.expectancy, PROFIT, 'The mean net profit of a trade'),
    figure('Time in the market', result.exposure, PERCENT),
    figure('Annual turnover', result.turnover, RATIO, 'The amount traded in a year, over the mean value'),
    figure('Fees paid', result.fees, MONEY),
  ];
  return { heading, figures };
}

export function benchmarkBlock(held: BenchmarkResult): Block {
  const figures = [
    figure('Buy-and-hold return', held.benchmark_return, RETURN),
    figure('Excess return', held.excess_return, RETURN),
    figure('Annual alpha', held.alpha, RETURN),
    figure('Beta', held.beta, RATIO),
    figure('Correlation', held.correlation, RATIO),
    figure('Tracking error', held.tracking_error, PERCENT),
    figure('Information ratio', held.information_ratio, RATIO),
  ];
  return { heading: `Against ${held.feed}`, figures };
}

export function drawdownBlocks(falls: readonly DrawDownRow[]): Block[] {
  const columns = [
    { label: 'Peak' },
    { label: 'Trough' },
    { label: 'Recovery' },
    { label: 'Depth', ...PERCENT },
    { label: 'Days', ...COUNT },
    { label: 'Bars', ...COUNT },
  ];
  const rows = falls.map(({ peak, trough, recovery, depth, days, bars }) => [
    ...[peak, trough, recovery ?? 'not yet'].map((time) => time.replace('T', ' ')),
    depth,
    days,
    bars,
  ]);
  return rows.length > 0 ? [{ heading: 'Deepest drawdowns', table: { columns, rows } }] : [];
}
