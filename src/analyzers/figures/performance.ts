import { mustBe } from '../../checks/values.js';
import {
  downsideDeviation,
  estimateSharpe,
  finiteOrNull,
  lowest,
  mean,
  probabilisticSharpe,
} from '../../statistics/sample.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { Explain } from '../support/on-demand.js';
import { returnsAt } from '../support/periods.js';
import { neverFunded, tooFewPeriods, wipedOut } from '../support/reasons.js';
import { deepestFalls, describeFall } from './drawdowns.js';
import { equityOf } from './equity.js';
import type { PerformanceResult } from './performance-result.js';
import {
  annualDeviation,
  annualGrowth,
  annualRatio,
  RATED_SAMPLING,
  type Sampling,
  samplingOf,
  yearsBetween,
} from './sampling.js';

export const PERFORMANCE_PARAMS = { ...RATED_SAMPLING, confidence: 0.95 };

export function requireConfidence(value: unknown): number {
  if (typeof value === 'number' && value >= 0.5 && value < 1) return value;
  throw mustBe('confidence', 'a fraction from 0.5 to under 1, such as 0.95', value);
}

const latest = new WeakMap<Strategy, { steps: number; result: PerformanceResult }>();

/** The figures of a run so far. `explain` is told why the ratios are null, if they are and the run has traded. */
export function performanceOf(
  strategy: Strategy,
  options?: Partial<typeof PERFORMANCE_PARAMS>,
  explain?: Explain,
): PerformanceResult {
  const { steps: now } = strategy.journal;
  if (options === undefined) {
    if (latest.get(strategy)?.steps !== now)
      latest.set(strategy, { steps: now, result: performanceOf(strategy, {}) });
    return latest.get(strategy)!.result;
  }
  const params = { ...PERFORMANCE_PARAMS, ...options };
  const { journal } = strategy;
  const { steps, start_value } = journal;
  const equity = equityOf(strategy);
  const sampling = samplingOf(strategy, params);
  const years = yearsBetween(journal.time, 0, steps - 1);
  const end = equity.values.at(-1) ?? equity.start;
  const end_value = journal.value.at(-1) ?? start_value;
  const net_deposits = journal.deposits.reduce((sum, { amount }) => sum + amount, 0);
  const cagr = annualGrowth(equity.start, end, years);
  const [fall] = deepestFalls(equity, 1);
  const worst = fall && describeFall(fall, journal);

  // A return from a value at or under zero has no meaning, so then there are none.
  const solvent = equity.start > 0 && !(fall?.depth >= 1);
  const returns = solvent ? returnsAt(sampling.steps, equity.values, equity.start) : new Float64Array(0);
  const ratios = ratiosOf(returns, sampling, requireConfidence(params.confidence));
  if (ratios.sharpe === null && journal.fills.length > 0) {
    const subject = 'the ratios are';
    if (!solvent) explain?.(wipedOut(subject, journal, equity.values) ?? neverFunded(subject));
    else if (returns.length < 2)
      explain?.(tooFewPeriods(subject, sampling.interval.timeframe, returns.length, journal));
    else explain?.(`${subject} null, since the returns do not vary from period to period.`);
  }

  return {
    start: steps > 0 ? journal.key(0) : null,
    end: steps > 0 ? journal.key(steps - 1) : null,
    start_value,
    end_value,
    net_deposits,
    net_profit: end_value - start_value - net_deposits,
    total_return: finiteOrNull(end / equity.start - 1),
    cagr,
    periods: sampling.steps.length,
    periods_per_year: sampling.perYear,
    riskfreerate: params.riskfreerate,
    ...ratios,
    calmar: cagr !== null && worst ? finiteOrNull(cagr / worst.depth) : null,
    max_drawdown: worst?.depth ?? 0,
    max_drawdown_peak: worst?.peak ?? null,
    max_drawdown_trough: worst?.trough ?? null,
    max_drawdown_recovery: worst?.recovery ?? null,
    max_drawdown_days: worst?.days ?? 0,
    ...activityOf(journal, years),
    ...outcomesOf(journal),
  };
}

type Some<Key extends keyof PerformanceResult> = Pick<PerformanceResult, Key>;

function ratiosOf(
  returns: Float64Array,
  sampling: Sampling,
  confidence: number,
): Some<
  'volatility' | 'sharpe' | 'sortino' | 'probabilistic_sharpe' | 'value_at_risk' | 'conditional_value_at_risk'
> {
  const sharpe = annualRatio(returns, sampling);
  // 100 × (1 − 0.95) is a hair over 5 in binary.
  const tail = lowest(
    returns,
    returns.length < 2 ? 0 : Math.max(1, Math.ceil(returns.length * (1 - confidence) - 1e-9)),
  );
  return {
    volatility: annualDeviation(returns, sampling),
    sharpe,
    sortino:
      sharpe === null ? null : annualRatio(returns, sampling, downsideDeviation(returns, sampling.rate)),
    probabilistic_sharpe: finiteOrNull(probabilisticSharpe(estimateSharpe(returns, sampling.rate))),
    value_at_risk: finiteOrNull(-tail[tail.length - 1]),
    conditional_value_at_risk: finiteOrNull(-mean(tail)),
  };
}

function activityOf(
  journal: Journal,
  years: number,
): Some<'exposure' | 'turnover' | 'fees' | 'interest' | 'dividends'> {
  let [traded, fees] = [0, 0];
  for (const { data, size, price, comm } of journal.fills) {
    traded += Math.abs(size * price) * journal.comminfo(data).p.mult;
    fees += comm;
  }
  const capital = mean(journal.value);
  return {
    exposure: exposedSteps(journal) / journal.steps || 0,
    turnover: capital > 0 ? finiteOrNull(traded / capital / years) : null,
    fees,
    interest: journal.interest,
    dividends: journal.actions.reduce((sum, { cash }) => sum + cash, 0),
  };
}

/** The steps at whose close a trade was open. */
function exposedSteps(journal: Journal): number {
  const { fills, steps } = journal;
  const closing = new Int32Array(fills.length + 1);
  for (const { trade, step } of fills) closing[trade] = step;
  for (const { ref } of journal.open_trades()) closing[ref] = steps;
  let [exposed, countedTo] = [0, 0];
  for (const { trade, step } of fills) {
    if (closing[trade] <= countedTo) continue;
    exposed += closing[trade] - Math.max(step, countedTo);
    countedTo = closing[trade];
  }
  return exposed;
}

function outcomesOf({
  closed_trades,
}: Journal): Some<'trades' | 'win_rate' | 'profit_factor' | 'expectancy'> {
  let [wins, gains, losses] = [0, 0, 0];
  for (const { pnlcomm } of closed_trades) {
    if (pnlcomm >= 0) {
      wins += 1;
      gains += pnlcomm;
    } else losses -= pnlcomm;
  }
  const trades = closed_trades.length;
  return {
    trades,
    win_rate: finiteOrNull(wins / trades),
    profit_factor: finiteOrNull(gains / losses),
    expectancy: finiteOrNull((gains - losses) / trades),
  };
}
