// The figures of Performance and Benchmark, with their labels.
import type { BenchmarkResult } from '../../../analyzers/figures/benchmark.js';
import type { DrawDownRow } from '../../../analyzers/figures/drawdowns.js';
import type { PerformanceResult } from '../../../analyzers/figures/performance-result.js';
import { formatCount, plural } from '../../../base/text.js';
import { finite_or_null, Outcomes } from '../../../statistics/index.js';
import { formatCell } from '../model/format.js';
import type { Block } from '../model/run-page.js';
import { COUNT, MONEY, PERCENT, PROFIT, RATIO, RETURN } from '../model/styles.js';
import type { Figure, Style } from '../model/table.js';
import type { ListedTrade } from './listed-trades.js';
import type { PlayedFeed } from './played-feed.js';
import { timeText } from './values.js';

function figure(label: string, value: number | null, style: Style, hint?: string): Figure {
  return { label, value, ...style, hint };
}

/** Whether the benchmark has prices for only a part of the run. */
function isPart(own: PerformanceResult, held: BenchmarkResult): boolean {
  return held.start !== null && (held.start !== own.start || held.end !== own.end);
}

/** `result` gives the account's figures, which all strategies share. `activity` comes last. */
export function headlineOf(result: PerformanceResult, held: BenchmarkResult, activity: Figure): Figure[] {
  const dates = isPart(result, held) ? ', over fewer dates' : '';
  const versus = (own: Figure, value: number | null): Figure => ({
    ...own,
    detail: `Holding ${held.feed}${dates}: ${formatCell(value, own)}`,
  });
  return [
    {
      ...figure('Net profit', result.net_profit, PROFIT),
      detail: `${formatCell(result.start_value, MONEY)} to ${formatCell(result.end_value, MONEY)}`,
    },
    versus(figure('Total return', result.total_return, RETURN), held.benchmark_return),
    versus(figure('Annual return', result.cagr, RETURN, 'CAGR'), held.benchmark_cagr),
    versus(figure('Sharpe ratio', result.sharpe, RATIO), held.benchmark_sharpe),
    versus(figure('Max drawdown', result.max_drawdown, PERCENT), held.benchmark_max_drawdown),
    activity,
  ];
}

/** What a run did: its trades, or for a portfolio, whose trades may never close, its feeds and fills. */
export function activityOf(trades: readonly ListedTrade[], played: readonly PlayedFeed[]): Figure {
  const traded = played.filter(({ fills }) => fills.length > 0);
  const closed = trades.filter(({ open }) => !open);
  if (traded.length > 1) {
    const fills = traded.reduce((sum, each) => sum + each.fills.length, 0);
    const detail = [
      plural(fills, 'fill'),
      ...(closed.length > 0 ? [plural(closed.length, 'closed trade')] : []),
    ];
    return { ...figure('Feeds traded', traded.length, COUNT), detail: detail.join(', ') };
  }
  const open = trades.length - closed.length;
  const detail = [
    closed.length > 0 && `${formatCell(outcomesOf(closed).win_rate, PERCENT)} won`,
    open > 0 && `${formatCount(open)} still open`,
  ];
  return { ...figure('Closed trades', closed.length, COUNT), detail: detail.filter(Boolean).join(', ') };
}

export function outcomesOf(trades: readonly { pnlcomm: number }[]): Outcomes {
  const outcomes = new Outcomes();
  for (const { pnlcomm } of trades) outcomes.add(pnlcomm);
  return outcomes;
}

export function accountBlocks(result: PerformanceResult, confidence: number): Block[] {
  const unlessZero = (each: Figure): Figure[] => (each.value === 0 ? [] : [each]);
  const level = `${formatCell(confidence * 100)}%`;
  const returns = [
    figure('Total return', result.total_return, RETURN),
    figure('Annual return (CAGR)', result.cagr, RETURN),
    figure('Sharpe ratio', result.sharpe, RATIO),
    figure(
      'Probabilistic Sharpe',
      result.probabilistic_sharpe,
      PERCENT,
      'The chance that the true ratio is above 0',
    ),
    figure('Sortino ratio', result.sortino, RATIO),
    figure('Calmar ratio', result.calmar, RATIO, 'The annual return over the max drawdown'),
    figure('Omega ratio', result.omega, RATIO, 'Gains above the risk-free rate over shortfalls under it'),
    figure('Recovery factor', result.recovery_factor, RATIO, 'The total return over the max drawdown'),
    ...unlessZero(figure('Net deposits', result.net_deposits, MONEY)),
    ...unlessZero(figure('Dividends', result.dividends, PROFIT)),
    figure('Risk-free rate', result.riskfreerate, PERCENT, 'What the ratios assume'),
    figure('Periods a year', result.periods_per_year, COUNT, 'What the ratios assume'),
  ];
  const risk = [
    figure('Annual volatility', result.volatility, PERCENT),
    figure('Max drawdown', result.max_drawdown, PERCENT),
    figure('Its length in days', result.max_drawdown_days, COUNT),
    figure('Average drawdown', result.average_drawdown, PERCENT),
    figure('Ulcer index', result.ulcer_index, PERCENT, 'The root of the mean squared depth under the peak'),
    figure(`Value at risk (${level})`, result.value_at_risk, PERCENT, 'The least loss of the worst periods'),
    figure(`Conditional VaR (${level})`, result.conditional_value_at_risk, PERCENT, 'Their mean loss'),
    figure('Tail ratio', result.tail_ratio, RATIO, 'The 95th percentile of returns over the 5th'),
    figure('Skew', result.skew, RATIO),
    figure('Excess kurtosis', result.kurtosis, RATIO, '0 for a normal distribution'),
  ];
  return [
    { heading: 'Return', figures: returns },
    { heading: 'Risk', figures: risk },
  ];
}

/** `sqn` is that of the default analyzer, if it ran. */
export function tradingBlock(
  heading: string,
  result: PerformanceResult,
  { totals }: Outcomes,
  sqn?: number | null,
): Block {
  const ofClosed = [
    figure('Closed trades', result.trades, COUNT),
    figure('Win rate', result.win_rate, PERCENT),
    figure('Profit factor', result.profit_factor, RATIO, 'Net gains over net losses'),
    figure('Expectancy', result.expectancy, PROFIT, 'The mean net profit of a trade'),
    figure('Average gain', finite_or_null(totals.gains / totals.positive), PROFIT),
    figure('Average loss', finite_or_null(-totals.losses / totals.negative), PROFIT),
    figure('Average trade', result.average_trade, RETURN, 'Net profit over the amount entered'),
    figure('Best trade', result.best_trade, RETURN),
    figure('Worst trade', result.worst_trade, RETURN),
    figure('Kelly fraction', result.kelly, PERCENT, "The share of capital to risk by Kelly's rule"),
    ...(sqn === undefined ? [] : [figure('SQN', sqn, RATIO, "Van Tharp's system quality number")]),
  ];
  const figures = [
    ...(result.trades > 0 ? ofClosed : []),
    figure('Time in the market', result.exposure, PERCENT),
    figure('Annual turnover', result.turnover, RATIO, 'The amount traded in a year, over the mean value'),
  ];
  return { heading, figures };
}

export function benchmarkBlock(own: PerformanceResult, held: BenchmarkResult): Block {
  const figures = [
    figure('Return of holding', held.benchmark_return, RETURN),
    figure('Excess return', held.excess_return, RETURN),
    figure('Volatility of holding', held.benchmark_volatility, PERCENT),
    figure('Annual alpha', held.alpha, RETURN),
    figure('Beta', held.beta, RATIO),
    figure('Correlation', held.correlation, RATIO),
    figure('Tracking error', held.tracking_error, PERCENT),
    figure('Information ratio', held.information_ratio, RATIO),
  ];
  const note = isPart(own, held)
    ? `From ${held.start} to ${held.end}, when both have prices. The strategy then made ${formatCell(held.strategy_return, RETURN)}.`
    : undefined;
  return { heading: `Against holding ${held.feed}`, figures, note };
}

export function drawdownBlocks(falls: readonly DrawDownRow[]): Block[] {
  const columns = [
    { label: 'Peak' },
    { label: 'Trough' },
    { label: 'Recovery' },
    { label: 'Depth', ...PERCENT, pinned: true },
    { label: 'Days', ...COUNT },
    { label: 'Bars', ...COUNT },
  ];
  const rows = falls.map(({ peak, trough, recovery, depth, days, bars }) => [
    ...[peak, trough, recovery ?? 'not yet'].map(timeText),
    depth,
    days,
    bars,
  ]);
  return rows.length > 0 ? [{ heading: 'Deepest drawdowns', table: { columns, rows } }] : [];
}
