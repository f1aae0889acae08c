import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import {
  annual_return,
  Drawdowns,
  finite_or_null,
  rate_per_period,
  Regression,
  sharpe,
  simple_return,
  volatility,
} from '../../statistics/index.js';
import { Holding } from '../exports.js';
import { type Curve, remadeWith } from '../support/curve.js';
import { neverFunded, note, type Reason, tooFewPeriods, warning, wipedOut } from '../support/reasons.js';
import { checkSampling, RATED_SAMPLING, Sampling, yearsBetween } from '../support/sampling.js';
import type { BenchmarkResult } from './benchmark-result.js';
import { Equity } from './equity.js';
import { PairedReturns } from './paired-returns.js';

export type { BenchmarkResult };

/** Buy-and-hold on each step, and the holding that it comes from. */
export interface BenchmarkCurve extends Curve {
  readonly holding: Holding;
}

type Held = DataFeed | string | null | readonly DataFeed[];

const MOST_OF_THE_RUN = 0.95;

/** Holding what a `data` param means. Null is the first feed. */
export function holdingOf(strategy: Strategy, data: Held): Holding {
  return new Holding(strategy, [data ?? strategy.data].flat());
}

/** What the starting value of a finished run would have grown to in a feed, by default the first, or in several. */
export function benchmarkCurveOf(strategy: Strategy, data: Held = null): BenchmarkCurve {
  const holding = holdingOf(strategy, data);
  const { start } = new Equity(strategy.journal);
  const values = holding.update(true).map((growth) => start * growth);
  return { start, values, holding };
}

/** Follows a run and a holding, from the holding's first bar to its last. */
export class BenchmarkFigures {
  private readonly journal: Journal;
  private readonly equity: Equity;
  private readonly sampling: Sampling;
  private readonly heldFalls = new Drawdowns(1);
  private readonly ownFrom = remadeWith((base) => ({
    falls: new Drawdowns(base),
    paired: new PairedReturns(this.sampling, this.holding, base),
  }));

  constructor(
    strategy: Strategy,
    private readonly holding: Holding,
    private readonly params = RATED_SAMPLING,
  ) {
    checkSampling(params);
    this.journal = strategy.journal;
    this.equity = new Equity(this.journal);
    this.sampling = new Sampling(strategy, params);
  }

  /** `over` says that no step follows. */
  soFar(over: boolean): BenchmarkResult {
    const { journal, holding, equity, heldFalls } = this;
    const [ours, theirs] = [equity.values, holding.update(over)];
    const { first, last } = holding;
    const base = first > 0 ? ours[first] : equity.start;
    const { falls, paired } = this.ownFrom(base);
    const { regression, year } = paired.update(ours, theirs);
    falls.catch_up(ours.subarray(Math.max(0, first), last + 1));
    heldFalls.catch_up(theirs.subarray(Math.max(0, first), last + 1));

    const priced = Number.isFinite(theirs[last]);
    const none = new Regression();
    const { a } = base > 0 && falls.max < 1 ? regression : none;
    const { b } = priced && heldFalls.max < 1 ? regression : none;
    const both = a.count > 0 && b.count > 0 ? regression : none;
    const perYear = this.params.periods_per_year ?? year.inferred;
    const rate = rate_per_period(this.params.riskfreerate, perYear);
    const years = yearsBetween(journal, first, last);
    const [ourReturn, theirReturn] = [
      base > 0 ? simple_return(base, ours[last]) : NaN,
      simple_return(1, theirs[last]),
    ];
    return {
      feed: holding.name,
      start: first < 0 ? null : journal.key(first),
      end: first < 0 ? null : journal.key(last),
      periods: regression.a.count,
      periods_per_year: perYear,
      strategy_return: finite_or_null(ourReturn),
      strategy_cagr: finite_or_null(annual_return(base, ours[last], years)),
      strategy_volatility: finite_or_null(volatility(a, perYear)),
      strategy_sharpe: finite_or_null(sharpe(a, rate, perYear)),
      strategy_max_drawdown: first < 0 ? null : falls.max,
      benchmark_return: finite_or_null(theirReturn),
      excess_return: finite_or_null(ourReturn - theirReturn),
      benchmark_cagr: finite_or_null(annual_return(1, theirs[last], years)),
      benchmark_volatility: finite_or_null(volatility(b, perYear)),
      benchmark_sharpe: finite_or_null(sharpe(b, rate, perYear)),
      benchmark_max_drawdown: priced ? heldFalls.max : null,
      alpha: finite_or_null(both.alpha(rate) * perYear),
      beta: finite_or_null(both.beta),
      correlation: finite_or_null(both.correlation),
      tracking_error: finite_or_null(volatility(both.difference, perYear)),
      information_ratio: finite_or_null(sharpe(both.difference, 0, perYear)),
    };
  }

  /** What limits the figures of the latest result. */
  explain(result: BenchmarkResult): Reason | undefined {
    const { journal, holding } = this;
    const subject = 'alpha, beta and the ratios are';
    const name = holding.feeds.length > 1 ? 'the holding' : `"${holding.name}"`;
    const fix = 'Set data to another feed.';
    if (holding.first < 0)
      return warning('benchmark', `its figures are null, since ${name} has no bar in the run. ${fix}`);
    if ((result.benchmark_max_drawdown ?? 1) >= 1)
      return note('benchmark', `${subject} null, since ${name} has a price at or under zero. ${fix}`);
    if (result.strategy_return === null || result.strategy_max_drawdown! >= 1)
      return wipedOut(subject, journal, this.equity.values) ?? neverFunded(subject);
    if (result.periods < 2) return tooFewPeriods(subject, this.sampling, result.periods);
    if (result.beta === null)
      return note(
        'no-variation',
        `alpha and beta are null, since the returns of ${name} do not vary. ${fix}`,
      );
    if (holding.last - holding.first + 1 >= MOST_OF_THE_RUN * journal.steps) return undefined;
    return note(
      'benchmark',
      `it covers only ${result.start} to ${result.end}, when ${name} has bars. Load more of that feed to compare the whole run.`,
    );
  }
}
