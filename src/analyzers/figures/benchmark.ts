import { covariance, deviation, finiteOrNull, isNoise, mean } from '../../statistics/sample.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import type { Explain } from '../support/on-demand.js';
import { returnsAt } from '../support/periods.js';
import { firstNotPositive, neverFunded, tooFewPeriods, wipedOut } from '../support/reasons.js';
import { benchmarkFeedOf, type BenchmarkPrices, benchmarkPricesOf } from './benchmark-prices.js';
import { deepestFalls } from './drawdowns.js';
import { type Curve, equityOf } from './equity.js';
import {
  annualDeviation,
  annualGrowth,
  annualRatio,
  RATED_SAMPLING,
  type Sampling,
  samplingOf,
  yearsBetween,
} from './sampling.js';

/** The result of `Benchmark`, over the steps from the feed's first bar to its last. Figures are fractions, or null. */
export interface BenchmarkResult {
  /** The name of the feed that is bought and held. */
  feed: string;
  /** The time of its first bar in the run. */
  start: string | null;
  /** The time of its last. */
  end: string | null;
  /** The number of returns compared. */
  periods: number;
  /** As given, or else as inferred from the data. */
  periods_per_year: number;
  /** The strategy's return over that time. */
  strategy_return: number | null;
  strategy_cagr: number | null;
  strategy_volatility: number | null;
  strategy_sharpe: number | null;
  strategy_max_drawdown: number | null;
  benchmark_return: number | null;
  /** The strategy's return less the benchmark's. */
  excess_return: number | null;
  benchmark_cagr: number | null;
  benchmark_volatility: number | null;
  benchmark_sharpe: number | null;
  benchmark_max_drawdown: number | null;
  /** The yearly return above the risk-free rate that beta does not account for. */
  alpha: number | null;
  /** The slope of the strategy's returns on the benchmark's. */
  beta: number | null;
  correlation: number | null;
  /** The deviation of the difference in returns, annualised. */
  tracking_error: number | null;
  /** The mean of that difference over its deviation, annualised. */
  information_ratio: number | null;
}

/** Buy-and-hold on each step. `first` and `last` are the steps of the feed's first and last bar, or −1. */
export interface BenchmarkCurve extends Curve {
  readonly first: number;
  readonly last: number;
}

type Feed = DataFeed | string | null | readonly DataFeed[];

/**
 * The strategy's starting value, put into a feed (by default the first) at its first close, with no fees or leverage.
 * It follows the feed's splits and reinvests its dividends. If the first close is not above zero, it is NaN from there.
 */
export function benchmarkCurveOf(strategy: Strategy, data: Feed = null): BenchmarkCurve {
  const { values, first, last } = holdingOf(strategy, data);
  const { start } = equityOf(strategy);
  return { start, values: values.map((each) => start * each), first, last };
}

function holdingOf(strategy: Strategy, data: Feed): BenchmarkCurve & { name: string; closes: Float64Array } {
  const feeds = Array.isArray(data) ? (data as DataFeed[]) : [benchmarkFeedOf(strategy, data as DataFeed)];
  const values = new Float64Array(strategy.journal.steps);
  const closes = new Float64Array(values.length).fill(NaN);
  for (const feed of feeds) {
    const prices = benchmarkPricesOf(strategy, feed);
    hold(prices, 1).values.forEach((each, step) => {
      values[step] += each;
      if (!Number.isNaN(prices.closes[step])) closes[step] = 1;
    });
  }
  return {
    name: feeds.length > 1 ? `all ${feeds.length} equally` : feeds[0].name,
    start: 1,
    values: values.map((each) => each / feeds.length),
    closes,
    first: closes.indexOf(1),
    last: closes.lastIndexOf(1),
  };
}

function hold(prices: BenchmarkPrices, start: number): BenchmarkCurve {
  const { closes } = prices;
  const first = closes.findIndex((close) => !Number.isNaN(close));
  const values = new Float64Array(closes.length).fill(start, 0, first < 0 ? undefined : first);
  const actions = prices.actions.filter(({ step }) => step > first);
  const cost = closes[first] > 0 ? closes[first] : NaN;
  let [units, last, next] = [1, first, 0];
  for (let step = first; step >= 0 && step < closes.length; step++) {
    if (!Number.isNaN(closes[step])) last = step;
    let cash = 0;
    for (; next < actions.length && actions[next].step === step; next++) {
      units *= actions[next].split;
      cash += units * actions[next].dividend;
    }
    if (cash !== 0) units += cash / closes[last];
    values[step] = start * ((units * closes[last]) / cost);
  }
  return { start, values, first, last };
}

/** The strategy against buying and holding a feed, by default the first. `explain` is told what limits the figures. */
export function benchmarkOf(
  strategy: Strategy,
  data: Feed = null,
  options: Partial<typeof RATED_SAMPLING> = {},
  explain?: Explain,
): BenchmarkResult {
  const { journal } = strategy;
  const equity = equityOf(strategy);
  const held = holdingOf(strategy, data);
  const { first, last, closes, name } = held;
  const sampling = samplingOf(strategy, { ...RATED_SAMPLING, ...options }, (steps) =>
    lastBars(steps, closes),
  );

  const base = first > 0 ? equity.values[first] : equity.start;
  const depth = deepestFalls(held, 1)[0]?.depth ?? 0;
  const priced = held.values[first] > 0;
  const solvent = base > 0 && firstNotPositive(equity.values) < 0;
  const none = new Float64Array(0);
  const theirs = priced && depth < 1 ? returnsAt(sampling.steps, held.values, 1) : none;
  const ours = solvent && theirs.length > 0 ? returnsAt(sampling.steps, equity.values, base) : none;

  const subject = 'alpha, beta and the ratios are';
  const result: BenchmarkResult = {
    feed: name,
    start: first < 0 ? null : journal.key(first),
    end: first < 0 ? null : journal.key(last),
    periods: sampling.steps.length,
    periods_per_year: sampling.perYear,
    strategy_return: base > 0 ? finiteOrNull(equity.values[last] / base - 1) : null,
    strategy_cagr: annualGrowth(base, equity.values[last], yearsBetween(journal.time, first, last)),
    strategy_volatility: annualDeviation(ours, sampling),
    strategy_sharpe: annualRatio(ours, sampling),
    strategy_max_drawdown:
      first < 0
        ? null
        : (deepestFalls({ start: base, values: equity.values.subarray(first, last + 1) }, 1)[0]?.depth ?? 0),
    benchmark_return: finiteOrNull(held.values[last] - 1),
    excess_return: base > 0 ? finiteOrNull(equity.values[last] / base - held.values[last]) : null,
    benchmark_cagr: annualGrowth(1, held.values[last], yearsBetween(journal.time, first, last)),
    benchmark_volatility: annualDeviation(theirs, sampling),
    benchmark_sharpe: annualRatio(theirs, sampling),
    benchmark_max_drawdown: priced ? depth : null,
    ...compare(ours, ours.length > 0 ? theirs : none, sampling),
  };
  if (first < 0)
    explain?.(`its figures are null, since "${name}" has no bar in the run. Set data to another feed.`);
  else if (theirs === none)
    explain?.(`${subject} null, since "${name}" has a price at or under zero. Set data to another feed.`);
  else if (!solvent) explain?.(wipedOut(subject, journal, equity.values) ?? neverFunded(subject));
  else if (theirs.length < 2)
    explain?.(tooFewPeriods(subject, sampling.interval.timeframe, theirs.length, journal));
  else if (result.beta === null)
    explain?.(
      `alpha and beta are null, since the returns of "${name}" do not vary. Set data to another feed.`,
    );
  else if (last - first + 1 < MOST_OF_THE_RUN * journal.steps) {
    explain?.(
      `it covers only ${result.start} to ${result.end}, when "${name}" has bars. Load more of that feed to compare the whole run.`,
    );
  }
  return result;
}

const MOST_OF_THE_RUN = 0.95;

/** The step of the feed's last bar in each period that has one. A stale price would pass for a return of 0. */
function lastBars(periodEnds: Int32Array, closes: Float64Array): Int32Array {
  const steps = new Int32Array(periodEnds.length);
  let count = 0;
  for (let i = 0; i < periodEnds.length; i++) {
    const before = i ? periodEnds[i - 1] : -1;
    let step = periodEnds[i];
    while (step > before && Number.isNaN(closes[step])) step--;
    if (step > before) steps[count++] = step;
  }
  return steps.subarray(0, count);
}

function compare(
  ours: Float64Array,
  theirs: Float64Array,
  sampling: Sampling,
): Pick<BenchmarkResult, 'alpha' | 'beta' | 'correlation' | 'tracking_error' | 'information_ratio'> {
  const { rate, perYear } = sampling;
  const [ourSpread, theirSpread] = [deviation(ours), deviation(theirs)];
  const beta = isNoise(theirSpread) ? NaN : covariance(ours, theirs) / theirSpread ** 2;
  const active = ours.map((each, i) => each - theirs[i]);
  return {
    alpha: finiteOrNull((mean(ours) - rate - beta * (mean(theirs) - rate)) * perYear),
    beta: finiteOrNull(beta),
    correlation: isNoise(ourSpread)
      ? null
      : finiteOrNull(Math.max(-1, Math.min(1, (beta * theirSpread) / ourSpread))),
    tracking_error: annualDeviation(active, sampling),
    information_ratio: annualRatio(active, { ...sampling, rate: 0 }),
  };
}
