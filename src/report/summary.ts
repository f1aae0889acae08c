import { inline, outline } from '../lines/outline.js';
import { noticeLine } from '../base/notices.js';
import { formatCount, formatNumber, plural } from '../base/text.js';
import type { RunResult } from './run-result.js';

type LaterKey = 'rules' | 'feeds' | 'costs' | 'pending';

/** A result of this release or an earlier one, which recorded less. */
export type AnyResult = Omit<RunResult, LaterKey> & Partial<Pick<RunResult, LaterKey>>;

const MOST_FEEDS_NAMED = 4;
const MOST_ORDERS = 20;
const MOST_LINES_PER_ANALYZER = 24;
/** An account under this is likely kept in a coin, where cents would hide the fees. */
const SMALL_ACCOUNT = 100;
export const LABEL_WIDTH = 19;
const NONE = 'n/a';

export const percent = (fraction: number | null): string =>
  fraction === null ? NONE : `${formatNumber(100 * fraction)} %`;
export const plain = (value: number | null): string => (value === null ? NONE : formatNumber(value));

/** A finished run in a few lines for a terminal. `settingsFile` is the file that its settings came from. */
export function summaryOf(result: AnyResult, settingsFile?: string): string[] {
  const ruin = result.notices.find(({ code }) => code === 'ruin');
  return [
    ...(ruin ? [noticeLine(ruin), ''] : []),
    ...heading(result),
    ...(settingsFile === undefined ? [] : [`Settings from ${settingsFile}`]),
    '',
    ...comparison(result),
    '',
    ...facts(result).flatMap(([label, text]) => (text ? [label.padEnd(LABEL_WIDTH) + text] : [])),
    ...pendingLines(result),
  ];
}

/** "SmaCross (fast=10, slow=30)". */
export function titleOf({ strategy, params }: AnyResult): string {
  const values = Object.entries(params).map(([name, value]) => `${name}=${inline(value)}`);
  return values.length > 0 ? `${strategy} (${values.join(', ')})` : strategy;
}

/** "aapl, msft", or "500 feeds". */
export function feedNamesOf({ feeds }: AnyResult): string | undefined {
  if (feeds && feeds.length > MOST_FEEDS_NAMED) return plural(feeds.length, 'feed');
  return feeds?.map(({ name }) => name).join(', ');
}

function heading(result: AnyResult): string[] {
  const { feeds, bars, from, to, rules } = result;
  if (!feeds) return [titleOf(result), `${from} to ${to}, ${plural(bars, 'step')}`];
  const count = feeds[0].bars === bars ? `${plural(bars, 'bar')} of` : `${plural(bars, 'step')}, bars of`;
  const adjusted = feeds.filter((feed) => feed.adjusted).length;
  const some = adjusted < feeds.length ? ` of ${plural(adjusted, 'feed')}` : '';
  const prices = adjusted === 0 ? 'prices as written' : `prices${some} scaled by the adjusted close`;
  return [
    `${titleOf(result)} on ${feedNamesOf(result)}${rules === 'backtrader' ? ", by backtrader's rules" : ''}`,
    `${from} to ${to}, ${count} ${feeds[0].interval}, ${prices}`,
  ];
}

/** Whether holding covers only a part of the run, and the strategy's figures for that part are known. */
function isPart({ performance: own, benchmark: held }: AnyResult): boolean {
  return held.start !== null && 'strategy_cagr' in held && (held.start !== own.start || held.end !== own.end);
}

function comparison(result: AnyResult): string[] {
  const { performance: own, benchmark: held } = result;
  const part = isPart(result);
  const rows = [
    ['', 'Strategy', `Holding ${held.feed}`],
    ['Total return', ...[part ? held.strategy_return : own.total_return, held.benchmark_return].map(percent)],
    ['Return a year', ...[part ? held.strategy_cagr : own.cagr, held.benchmark_cagr].map(percent)],
    [
      'Volatility a year',
      ...[part ? held.strategy_volatility : own.volatility, held.benchmark_volatility].map(percent),
    ],
    ['Sharpe ratio', ...[part ? held.strategy_sharpe : own.sharpe, held.benchmark_sharpe].map(plain)],
    [
      'Maximum drawdown',
      ...[part ? held.strategy_max_drawdown : own.max_drawdown, held.benchmark_max_drawdown].map(percent),
    ],
  ];
  const width = (at: number): number => Math.max(...rows.map((row) => row[at].length));
  return [
    ...(part ? [`From ${held.start} to ${held.end}, when both have prices:`] : []),
    ...rows.map(
      ([label, a, b]) => label.padEnd(LABEL_WIDTH) + a.padStart(width(1)) + b.padStart(width(2) + 3),
    ),
  ];
}

function facts(result: AnyResult): [label: string, text: string | false | null][] {
  const { performance: own, benchmark: held, costs } = result;
  const decimals = Math.max(own.start_value, own.end_value) < SMALL_ACCOUNT ? 6 : 2;
  const cash = (amount: number | null): string => (amount === null ? NONE : formatNumber(amount, decimals));
  const cost = (amount = 0): string | false =>
    amount !== 0 && `${cash(Math.abs(amount))}${amount < 0 ? ' received' : ''}`;
  const worst = own.max_drawdown_peak && `${own.max_drawdown_peak} to ${own.max_drawdown_trough}`;
  const recovery = own.max_drawdown_recovery ? `recovered ${own.max_drawdown_recovery}` : 'not recovered';
  const paidIn = own.net_deposits === 0 ? '' : `, with ${cash(own.net_deposits)} paid in`;
  const won =
    own.trades === 0 ? '' : `, ${percent(own.win_rate)} won, ${cash(own.expectancy)} each on average`;
  return [
    ['Value', `${cash(own.start_value)} to ${cash(own.end_value)}${paidIn}`],
    [
      'Whole run',
      isPart(result) &&
        `return ${percent(own.total_return)}, Sharpe ratio ${plain(own.sharpe)}, drawdown ${percent(own.max_drawdown)}`,
    ],
    ['Closed trades', formatCount(own.trades) + won],
    ['Profit factor', own.profit_factor !== null && plain(own.profit_factor)],
    ['Fees', cash(costs?.fees ?? own.fees)],
    ['Spread', cost(costs?.spread)],
    ['Slippage', cost(costs?.slippage)],
    ['Funding', cost(costs?.funding)],
    ['Interest', cost(costs?.interest)],
    ['Dividends', own.dividends !== 0 && cash(own.dividends)],
    ['In the market', `${percent(own.exposure)} of bars`],
    ['Deepest fall', worst && `${worst}, ${recovery}`],
    [
      'Against holding',
      held.beta !== null && `alpha ${percent(held.alpha)} a year, beta ${plain(held.beta)}`,
    ],
    ['Risk-free rate', own.riskfreerate !== undefined && `${percent(own.riskfreerate)} a year`],
  ];
}

function pendingLines({ pending = [] }: AnyResult): string[] {
  if (pending.length === 0) return [];
  const lines = pending.slice(0, MOST_ORDERS).map(describeOrder);
  if (pending.length > MOST_ORDERS)
    lines.push(`… and ${formatCount(pending.length - MOST_ORDERS)} more, which --json prints`);
  return ['', ...lines.map((line, i) => (i === 0 ? 'For the next bar' : '').padEnd(LABEL_WIDTH) + line)];
}

/** "buy 7 aapl, Limit at 99". */
export function describeOrder(order: {
  feed: string;
  side: string;
  size: number;
  exectype?: string;
  price?: number | null;
}): string {
  const { feed, side, size, exectype, price } = order;
  const exact = (value: number): number => +value.toPrecision(10);
  const at = price == null || exectype === 'Market' ? '' : ` at ${exact(price)}`;
  return `${side} ${exact(size)} ${feed}${exectype ? `, ${exectype}` : ''}${at}`;
}

/** Each analyzer's result as an indented list. A long one is cut short. */
export function analyzerLines({ analyzers }: AnyResult): string[] {
  const short = (value: number): string =>
    Number.isInteger(value) ? String(value) : String(+value.toPrecision(8));
  return Object.entries(analyzers).flatMap(([name, analysis]) => {
    const lines = [''];
    for (const line of outline({ [name]: analysis }, short)) {
      if (lines.length > MOST_LINES_PER_ANALYZER) return [...lines, '  … and more, which --json prints'];
      lines.push(line);
    }
    return lines;
  });
}
