import type { BenchmarkResult } from '../analyzers/figures/benchmark.js';
import type { PerformanceResult } from '../analyzers/figures/performance-result.js';
import type { Notice } from '../base/notices.js';

/** The figure by which a sweep ranks its runs. */
export interface Goal {
  figure: string;
  direction: 'maximize' | 'minimize';
}

/** One run of a sweep. It holds what JSON can: a figure that is NaN or infinite is null. */
export interface OptimizeRun<Params = Record<string, unknown>> {
  /** All of the strategy's params. An indicator or a feed is given by its name. */
  params: Params;
  /** The figure that ranks the run. */
  score: number | null;
  /** Null if the run failed. */
  end_value: number | null;
  /** Each analyzer's result, by name. */
  analyzers: Record<string, unknown>;
  /** What a run that failed threw. */
  error?: string;
  /** Why the run does not qualify, under `min_trades` or `require`. */
  excluded?: string;
}

/** Whether a sweep's winner is luck. */
export interface Overfitting {
  /** The runs that did not fail. */
  trials: number;
  /** The verdict: how often luck gives the best of these trials as much beyond holding. Over 0.05, doubt the winner. */
  p_value: number | null;
  /** The same in one sentence, or why there is none. */
  verdict: string;
  /** The probability that the winner's true Sharpe ratio is above 0, given the number and variance of the trials. */
  deflated_sharpe: number | null;
  /** The probability of backtest overfitting. */
  pbo: number | null;
  /** The verdict, and then the other two figures in a sentence. */
  summary: [string, string];
}

/** How the chosen params did on a training or test window. */
export interface WindowFigures {
  from: string;
  to: string;
  bars: number;
  /** Like `analyzers`, it comes from a run of this window alone, unless it is the end value or the total return. */
  score: number | null;
  /** As a fraction. A test window's is that of the walk-forward's account. */
  total_return: number;
  analyzers: Record<string, unknown>;
}

/** One step of a walk-forward. */
export interface WalkForwardWindow<Params = Record<string, unknown>> {
  /** The best params on the training window. Null if no run there had a score: the test window then holds cash. */
  params: Params | null;
  train: WindowFigures;
  test: WindowFigures;
  /** What the test run threw, if it failed. The window then holds cash. */
  error?: string;
}

/** What choosing on the past, again and again, would have earned. */
export interface WalkForward<Params = Record<string, unknown>> {
  anchored: boolean;
  /** Whether each test window started without positions. */
  flat_windows: boolean;
  windows: WalkForwardWindow<Params>[];
  /** The portfolio's value on each step of the test windows, by date or time. */
  curve: Record<string, number>;
  end_value: number;
  /** The return over all test windows, as a fraction. */
  total_return: number;
  /** What that would be if each test window had kept its training window's return per bar. */
  in_sample_return: number | null;
  /** The return of holding the benchmark over the test windows. */
  benchmark_return: number | null;
  /** The value of that holding on each step of `curve`. */
  benchmark_curve: Record<string, number | null>;
  /** The three returns in a plain sentence. */
  summary: string;
}

/** What `optimize` gives, and `bt optimize --json` prints. */
export interface OptimizeResult<Params = Record<string, unknown>> {
  strategy: string;
  goal: Goal;
  /** The params that took more than one value. */
  varied: string[];
  /** The number of steps, and the times of the first and last. */
  bars: number;
  from: string;
  to: string;
  start_value: number;
  /** Best first, then those without a score, those excluded, and those that failed. Equals keep their order. */
  runs: OptimizeRun<Params>[];
  /** The winner's figures. Null if no run qualifies. */
  performance: PerformanceResult | null;
  /** The winner beside holding. */
  benchmark: BenchmarkResult | null;
  overfitting: Overfitting;
  walk_forward?: WalkForward<Params>;
  /** One of each kind, warnings first. `count` is the number of runs that gave it. */
  notices: Notice[];
  /** The messages of all `notices`. */
  warnings: string[];
}
