import { drawdownsOf } from '../../../analyzers/figures/drawdowns.js';
import { monthlyReturnsOf } from '../../../analyzers/figures/equity.js';
import { PERFORMANCE_PARAMS, performanceOf } from '../../../analyzers/figures/performance.js';
import { formatCount, plural } from '../../../base/text.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import { comparisonOf } from '../../comparison.js';
import type { AnalyzerResult, RunPage } from '../model/run-page.js';
import type { Verification } from '../model/verdict.js';
import { renderPage } from '../page.js';
import { accountChartOf } from './account-chart.js';
import { feedChartsOf } from './feed-charts.js';
import { type Limits, limitsAt } from './limits.js';
import { playedFeedsOf } from './played-feed.js';
import { resultBlocks } from './result-blocks.js';
import { brokerBlock, describePlugIn, feedsBlock, strategyBlock } from './settings.js';
import { accountBlocks, benchmarkBlock, drawdownBlocks, headlineOf, tradingBlock } from './statistics.js';
import { listTrades, tradesOf } from './trades.js';
import { clip, describeParams } from './values.js';

const MOST_BYTES = 9_500_000;
const MOST_WARNINGS = 200;
/** The part of the room for analyzers' results that one of them may take. */
const ANALYZER_SHARE = 1 / 4;
/** Detail is not cut under this share, as what remains large then is not detail. */
const LEAST_SHARE = 0.01;

/** The HTML report of a finished run, against holding `benchmark` or else all feeds. `verify`'s findings lead it. */
export function runReport(
  strategies: readonly Strategy[],
  benchmark?: DataFeed,
  verification?: Verification,
): string {
  const pageWithin = runPageOf(strategies, benchmark);
  for (let share = 1; ;) {
    const data = { ...pageWithin(limitsAt(share)), verdict: verification && verdictOf(verification) };
    const html = renderPage({ title: `${data.title} · Backtest report`, entry: 'run', data });
    const bytes = Buffer.byteLength(html);
    if (bytes <= MOST_BYTES || share < LEAST_SHARE) return html;
    share *= (0.9 * MOST_BYTES) / bytes;
  }
}

/** Works out the figures once, and gives a function that makes the page within some limits. */
export function runPageOf(
  strategies: readonly Strategy[],
  benchmark?: DataFeed,
): (limits: Limits) => RunPage {
  const [first] = strategies;
  const names = namesOf(strategies);
  const played = playedFeedsOf(strategies);
  const trades = listTrades(strategies, names);
  const results = strategies.map((strategy) => performanceOf(strategy));
  const { held, warnings } = comparisonOf(first, benchmark);
  const statistics = [
    ...accountBlocks(results[0], PERFORMANCE_PARAMS),
    ...results.map((result, i) =>
      tradingBlock(names.length > 1 ? `Trading: ${names[i]}` : 'Trading', result),
    ),
    benchmarkBlock(held),
    ...drawdownBlocks(drawdownsOf(first)),
  ];
  const years = monthlyReturnsOf(first).map(({ year, months, total }) => ({
    label: String(year),
    values: [...months, total],
  }));

  return (limits) => {
    const account = accountChartOf(strategies, benchmark, held.feed, limits);
    const drawn = feedChartsOf(strategies, played, account.times, limits);
    return {
      title: names.join(' + '),
      subtitle: subtitleOf(strategies),
      warnings: shortList(warnings),
      headline: headlineOf(results, held),
      statistics,
      account: account.chart,
      feeds: [...drawn.values()].map(({ chart }) => chart),
      years,
      trades: tradesOf(trades, drawn, limits.trades, played.length > 1),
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
    [0, journal.steps - 1].map((step) => journal.key(step).replace('T', ' ')).join(' to '),
    plural(journal.steps, 'bar'),
    strategies.length === 1 && describeParams(p),
  ];
  return parts.filter(Boolean).join(' · ');
}

function shortList(warnings: readonly string[]): string[] {
  const shown = warnings.slice(0, MOST_WARNINGS).map(clip);
  const more = warnings.length - shown.length;
  return more > 0
    ? [...shown, `${formatCount(more)} more are left out. --json and --out have them all.`]
    : shown;
}

function analyzersOf(
  strategies: readonly Strategy[],
  names: readonly string[],
  room: number,
): AnalyzerResult[] {
  const analyzers = strategies.flatMap((strategy, i) =>
    strategy.analyzers.getitems().map(([name, analyzer]) => ({
      name: strategies.length > 1 ? `${names[i]}: ${name}` : name,
      analyzer,
    })),
  );
  const share = room * Math.min(ANALYZER_SHARE, 1 / analyzers.length);
  return analyzers.map(({ name, analyzer }) => ({
    name,
    kind: describePlugIn(analyzer),
    blocks: resultBlocks(analyzer.get_analysis(), share),
  }));
}
