import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import {
  annual_return,
  Distribution,
  type Drawdowns,
  finite_or_null,
  Moments,
  probabilistic_sharpe,
  rate_per_period,
  sharpe,
  simple_return,
  volatility,
} from '../../statistics/index.js';
import { checks } from '../exports.js';
import { endOf, followReturns } from '../support/curve.js';
import { neverFunded, noVariation, type Reason, tooFewPeriods, wipedOut } from '../support/reasons.js';
import { checkSampling, RATED_SAMPLING, Sampling, yearsBetween } from '../support/sampling.js';
import { describeFall, followFalls } from './drawdowns.js';
import { Equity } from './equity.js';
import type { PerformanceResult } from './performance-result.js';
import { TradingTotals } from './trading.js';

export const PERFORMANCE_PARAMS = { ...RATED_SAMPLING, confidence: 0.95 };

type Params = typeof PERFORMANCE_PARAMS;

const known = new WeakMap<Strategy, { steps: number; result: PerformanceResult }>();

/** The figures of a run so far. Without `options` they are worked out once, however many ask. */
export function performanceOf(strategy: Strategy, options?: Partial<Params>): PerformanceResult {
  if (options) return new PerformanceFigures(strategy, { ...PERFORMANCE_PARAMS, ...options }).soFar();
  const { steps } = strategy.journal;
  if (known.get(strategy)?.steps !== steps)
    known.set(strategy, { steps, result: performanceOf(strategy, {}) });
  return known.get(strategy)!.result;
}

/** Follows a run, taking each step, period and fill once. */
export class PerformanceFigures {
  private readonly journal: Journal;
  private readonly equity: Equity;
  private readonly sampling: Sampling;
  private readonly trading: TradingTotals;
  private readonly falls: () => Drawdowns;
  private readonly returns: () => Distribution;
  private capital = new Moments();

  constructor(
    strategy: Strategy,
    private readonly params: Params,
  ) {
    const { confidence } = params;
    if (!(typeof confidence === 'number' && confidence >= 0.5 && confidence < 1))
      throw checks.must_be('confidence', 'a fraction from 0.5 to under 1, such as 0.95', confidence);
    checkSampling(params);
    this.journal = strategy.journal;
    this.equity = new Equity(this.journal);
    this.sampling = new Sampling(strategy, params);
    this.trading = new TradingTotals(this.journal);
    this.falls = followFalls(this.equity);
    this.returns = followReturns(this.equity, this.sampling.periods, () => new Distribution());
  }

  soFar(): PerformanceResult {
    const { journal, equity, sampling } = this;
    const { steps, start_value, value } = journal;
    const capital = this.capital.count > 0 ? this.capital : (this.capital = new Moments(value));
    while (capital.count < steps) capital.add(value[capital.count]);
    const [trading, falls] = [this.trading.update(), this.falls()];
    const [worst] = falls.deepest.map((fall) => describeFall(fall, journal));
    const years = yearsBetween(journal, 0, steps - 1);
    const end_value = value.at(-1) ?? start_value;
    const total = simple_return(equity.start, endOf(equity));
    const cagr = annual_return(equity.start, endOf(equity), years);
    const perYear = this.params.periods_per_year ?? sampling.year.inferred;
    return {
      start: steps > 0 ? journal.key(0) : null,
      end: steps > 0 ? journal.key(steps - 1) : null,
      start_value,
      end_value,
      net_deposits: trading.deposited,
      net_profit: end_value - start_value - trading.deposited,
      total_return: finite_or_null(total),
      cagr: finite_or_null(cagr),
      periods: sampling.periods.count,
      periods_per_year: perYear,
      riskfreerate: this.params.riskfreerate,
      ...ratiosOf(this.solvent ? this.returns() : new Distribution(), perYear, this.params),
      calmar: finite_or_null(cagr / falls.max),
      recovery_factor: finite_or_null(total / falls.max),
      max_drawdown: falls.max,
      max_drawdown_peak: worst?.peak ?? null,
      max_drawdown_trough: worst?.trough ?? null,
      max_drawdown_recovery: worst?.recovery ?? null,
      max_drawdown_days: worst?.days ?? 0,
      average_drawdown: falls.average,
      ulcer_index: falls.ulcer_index,
      exposure: trading.exposure,
      turnover: capital.mean > 0 ? finite_or_null(trading.traded / capital.mean / years) : null,
      fees: trading.fees,
      interest: journal.interest,
      dividends: trading.dividends,
      ...trading.outcomes,
    };
  }

  /** Why the ratios are null, if they are and the run has traded. */
  explain({ sharpe, periods }: PerformanceResult): Reason | undefined {
    const subject = 'the ratios are';
    if (sharpe !== null || this.journal.fill_count === 0) return undefined;
    if (!this.solvent) return wipedOut(subject, this.journal, this.equity.values) ?? neverFunded(subject);
    return periods < 2 ? tooFewPeriods(subject, this.sampling, periods) : noVariation(subject);
  }

  /** A return from a value at or under zero has no meaning, so then there are none. */
  private get solvent(): boolean {
    return this.equity.start > 0 && this.falls().max < 1;
  }
}

type RatioKey =
  | 'volatility'
  | 'sharpe'
  | 'sortino'
  | 'probabilistic_sharpe'
  | 'value_at_risk'
  | 'conditional_value_at_risk'
  | 'omega'
  | 'skew'
  | 'kurtosis'
  | 'tail_ratio';

function ratiosOf(returns: Distribution, perYear: number, params: Params): Pick<PerformanceResult, RatioKey> {
  const rate = rate_per_period(params.riskfreerate, perYear);
  const ratio = finite_or_null(sharpe(returns, rate, perYear));
  const ifVaried = (figure: number): number | null => (ratio === null ? null : finite_or_null(figure));
  return {
    volatility: finite_or_null(volatility(returns, perYear)),
    sharpe: ratio,
    sortino: ifVaried(sharpe(returns, rate, perYear, returns.downside_deviation(rate))),
    probabilistic_sharpe: ifVaried(probabilistic_sharpe(returns, rate)),
    value_at_risk: finite_or_null(returns.value_at_risk(params.confidence)),
    conditional_value_at_risk: finite_or_null(returns.conditional_value_at_risk(params.confidence)),
    omega: ifVaried(returns.omega(rate)),
    skew: ifVaried(returns.skew),
    kurtosis: ifVaried(returns.excess_kurtosis),
    tail_ratio: ifVaried(returns.tail_ratio),
  };
}
