import type { BenchmarkResult } from '../analyzers/figures/benchmark.js';
import type { PerformanceResult } from '../analyzers/figures/performance-result.js';
import { inline, outline } from '../lines/outline.js';
import { formatCount, formatNumber, plural } from '../base/text.js';
import { describeInterval } from '../time/timeframe.js';
import type { Strategy } from '../components/strategy.js';

const MOST_FEEDS_NAMED = 4;
const MOST_LINES_PER_ANALYZER = 24;
const NONE = 'n/a';

const percent = (fraction: number | null): string =>
  fraction === null ? NONE : `${formatNumber(100 * fraction)} %`;
const plain = (value: number | null): string => (value === null ? NONE : formatNumber(value));

/** A finished run in a few lines for a terminal. `adjusted` says whether prices were scaled by the adjusted close. */
export function summaryOf(
  strategy: Strategy,
  own: PerformanceResult,
  held: BenchmarkResult,
  adjusted: boolean,
): string[] {
  const worst = own.max_drawdown_peak && `${own.max_drawdown_peak} to ${own.max_drawdown_trough}`;
  const recovery = own.max_drawdown_recovery ? `recovered ${own.max_drawdown_recovery}` : 'not recovered';
  const comparison = [
    ['', 'Strategy', `Holding ${held.feed}`],
    ['Total return', percent(own.total_return), percent(held.benchmark_return)],
    ['Return a year', percent(own.cagr), percent(held.benchmark_cagr)],
    ['Volatility a year', percent(own.volatility), percent(held.benchmark_volatility)],
    ['Sharpe ratio', plain(own.sharpe), plain(held.benchmark_sharpe)],
    ['Maximum drawdown', percent(own.max_drawdown), percent(held.benchmark_max_drawdown)],
  ];
  const paidIn = own.net_deposits === 0 ? '' : `, with ${plain(own.net_deposits)} paid in`;
  const won =
    own.trades === 0 ? '' : `, ${percent(own.win_rate)} won, ${plain(own.expectancy)} each on average`;
  const facts = [
    ['Value', `${plain(own.start_value)} to ${plain(own.end_value)}${paidIn}`],
    ['Closed trades', formatCount(own.trades) + won],
    ['Profit factor', own.profit_factor !== null && plain(own.profit_factor)],
    ['Fees', plain(own.fees)],
    ['Dividends', own.dividends !== 0 && plain(own.dividends)],
    ['In the market', `${percent(own.exposure)} of bars`],
    ['Deepest fall', worst && `${worst}, ${recovery}`],
    [
      'Against holding',
      held.beta !== null && `alpha ${percent(held.alpha)} a year, beta ${plain(held.beta)}`,
    ],
  ];
  const width = Math.max(...comparison.map(([label]) => label.length)) + 2;
  const column = (at: number): number => Math.max(...comparison.map((row) => row[at].length));
  return [
    ...heading(strategy, own, adjusted),
    '',
    ...comparison.map(
      ([label, a, b]) => label.padEnd(width) + a.padStart(column(1)) + b.padStart(column(2) + 3),
    ),
    '',
    ...facts.flatMap(([label, text]) => (text ? [String(label).padEnd(width) + text] : [])),
  ];
}

function heading(strategy: Strategy, { start, end }: PerformanceResult, adjusted: boolean): string[] {
  const { datas, data, journal, p } = strategy;
  const params = Object.entries(p).map(([name, value]) => `${name}=${inline(value)}`);
  const feeds =
    datas.length > MOST_FEEDS_NAMED ? plural(datas.length, 'feed') : strategy.getdatanames().join(', ');
  const bars =
    data.length === journal.steps
      ? `${plural(data.length, 'bar')} of`
      : `${plural(journal.steps, 'step')}, bars of`;
  return [
    `${strategy.constructor.name}${params.length > 0 ? ` (${params.join(', ')})` : ''} on ${feeds}`,
    `${start} to ${end}, ${bars} ${describeInterval(data)}, prices ${adjusted ? 'scaled by the adjusted close' : 'as written'}`,
  ];
}

/** Each analyzer's result as an indented list. A long one is cut short. */
export function analyzerLines({ analyzers }: Strategy): string[] {
  const short = (value: number): string =>
    Number.isInteger(value) ? String(value) : String(+value.toPrecision(8));
  return analyzers.getitems().flatMap(([name, analyzer]) => {
    const lines = [''];
    for (const line of outline({ [name]: analyzer.get_analysis() }, short)) {
      if (lines.length > MOST_LINES_PER_ANALYZER) return [...lines, '  … and more, which --json prints'];
      lines.push(line);
    }
    return lines;
  });
}
