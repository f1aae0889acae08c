import { performanceOf } from '../../../analyzers/figures/performance.js';
import { messagesOf, type Notice } from '../../../base/notices.js';
import { formatCount, plural } from '../../../base/text.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import { comparisonOf, heldCurveOf } from '../../comparison.js';
import type { RunPage } from '../model/run-page.js';
import type { Verification } from '../model/verdict.js';
import { renderPage } from '../page.js';
import { accountChartOf, type Held } from './account-chart.js';
import { analyzersOf } from './analyzers.js';
import { exposureOf } from './exposure.js';
import { feedChartsOf } from './feed-charts.js';
import { figuresOf } from './figures.js';
import { type Limits, limitsAt } from './limits.js';
import { listTrades } from './listed-trades.js';
import { ordersOf, pendingBlock } from './orders.js';
import { playedFeedsOf } from './played-feed.js';
import { portfolioOf } from './portfolio.js';
import { brokerBlock, feedsBlock, strategyBlock } from './settings.js';
import { activityOf, headlineOf } from './statistics.js';
import { tradesOf } from './trades.js';
import { clip, describeParams, timeText } from './values.js';

const MOST_BYTES = 9_500_000;
const MOST_NOTICES = 200;
/** A warning ends with its fix, which must not be cut off. */
const LONGEST_NOTICE = 2000;
/** Detail is not cut under this share, as what remains large then is not detail. */
const LEAST_SHARE = 0.01;

/** The HTML report of a finished run, against holding `benchmark` or else all feeds. `verify`'s findings lead it. */
export function runReport(
  strategies: readonly Strategy[],
  benchmark?: DataFeed,
  verification?: Verification & { notices?: readonly Notice[] },
): string {
  const pageWithin = runPageOf(strategies, benchmark, verification?.notices);
  for (let share = 1; ;) {
    const data = { ...pageWithin(limitsAt(share)), verdict: verification && verdictOf(verification) };
    const html = renderPage({ title: `${data.title} · Backtest report`, entry: 'run', data });
    const bytes = Buffer.byteLength(html);
    if (bytes <= MOST_BYTES || share < LEAST_SHARE) return html;
    share *= (0.9 * MOST_BYTES) / bytes;
  }
}

/** Works out the figures once, and gives a function that makes the page within some limits. `more` join the run's notices. */
export function runPageOf(
  strategies: readonly Strategy[],
  benchmark?: DataFeed,
  more: readonly Notice[] = [],
): (limits: Limits) => RunPage {
  const [first] = strategies;
  const names = namesOf(strategies);
  const played = playedFeedsOf(strategies);
  const trades = listTrades(strategies, names);
  const exposure = exposureOf(first.journal, played);
  const result = performanceOf(first);
  const { held: against, notices, warnings } = comparisonOf(first, benchmark);
  const held = heldOf(first, benchmark);
  const fixed = {
    title: names.join(' + '),
    subtitle: subtitleOf(strategies),
    ...noticesOf([...more.filter(({ message }) => !warnings.includes(message)), ...notices]),
    headline: headlineOf(result, against, activityOf(trades, played)),
    ...figuresOf(strategies, names, trades, against, held),
  };

  return (limits) => {
    const account = accountChartOf(strategies, held, exposure, limits);
    const drawn = feedChartsOf(strategies, played, account.times, limits);
    return {
      ...fixed,
      account: account.chart,
      portfolio:
        exposure.weights.length > 1
          ? portfolioOf(exposure, trades, result, drawn, account.pointOf)
          : undefined,
      feeds: [...drawn.values()].map(({ chart }) => chart),
      trades: tradesOf(trades, drawn, limits.trades, {
        severalFeeds: played.length > 1,
        hasInterest: result.interest !== 0,
      }),
      orders: ordersOf(strategies, names, drawn, limits.orders),
      pending: pendingBlock(strategies, names, limits.orders),
      analyzers: analyzersOf(strategies, names, limits.analyzerCells),
      settings: [
        ...strategies.map((strategy, i) => strategyBlock(names[i], strategy)),
        brokerBlock(first),
        feedsBlock(first, played, limits.feeds),
      ],
    };
  };
}

/** Only the words, as a caller may give a whole result of `verify`. */
function verdictOf({ verdict, summary, checks }: Verification): RunPage['verdict'] {
  return {
    verdict,
    summary,
    checks: checks.map(({ name, status, message, fix }) => ({ name, status, message, fix })),
  };
}

/** Strategies of one class are told apart by their place. */
function namesOf(strategies: readonly Strategy[]): string[] {
  const names = strategies.map((strategy) => strategy.constructor.name || 'Strategy');
  return names.map((name, i) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} ${i + 1}`,
  );
}

function subtitleOf(strategies: readonly Strategy[]): string {
  const [{ datas, journal, p }] = strategies;
  const parts = [
    datas.length > 4 ? plural(datas.length, 'feed') : datas.map((feed) => feed.name).join(', '),
    [0, journal.steps - 1].map((step) => timeText(journal.key(step))).join(' to '),
    plural(journal.steps, 'bar'),
    strategies.length === 1 && describeParams(p),
  ];
  return parts.filter(Boolean).join(' · ');
}

function heldOf(strategy: Strategy, benchmark?: DataFeed): Held {
  const { holding, values } = heldCurveOf(strategy, benchmark);
  return { name: holding.name, values, priced: holding.bars };
}

function noticesOf(notices: readonly Notice[]): Pick<RunPage, 'ruin' | 'warnings' | 'notes'> {
  const ruin = notices.find(({ code }) => code === 'ruin');
  const listOf = (level: Notice['level']): string[] => {
    const all = messagesOf(notices.filter((each) => each.level === level && each !== ruin));
    const shown = all.slice(0, MOST_NOTICES).map((message) => clip(message, LONGEST_NOTICE));
    const more = all.length - shown.length;
    return more > 0
      ? [...shown, `${formatCount(more)} more are left out. --json and --out have them all.`]
      : shown;
  };
  return { ruin: ruin?.message, warnings: listOf('warning'), notes: listOf('note') };
}
