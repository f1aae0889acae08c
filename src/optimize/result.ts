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
}

/** Whether a sweep's winner is luck. */
export interface Overfitting {
  /** The runs that did not fail. */
  trials: number;
  /** The probability that the winner's true Sharpe ratio is above 0, given the number and variance of the trials. */
  deflated_sharpe: number | null;
  /** The probability of backtest overfitting. */
  pbo: number | null;
  /** A plain sentence on each of the two. */
  summary: [string, string];
}

/** How the chosen params did on a training or test window. */
export interface WindowFigures {
  from: string;
  to: string;
  bars: number;
  score: number | null;
  /** As a fraction. */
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
  windows: WalkForwardWindow<Params>[];
  /** The portfolio's value on each step of the test windows, by date or time. */
  curve: Record<string, number>;
  end_value: number;
  /** The return over all test windows, as a fraction. */
  total_return: number;
  /** What that would be if each test window had kept its training window's return per bar. */
  in_sample_return: number | null;
  /** The two in a plain sentence. */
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
  /** Best first, then those without a score, then those that failed. Equals keep the grid's order. */
  runs: OptimizeRun<Params>[];
  overfitting: Overfitting;
  walk_forward?: WalkForward<Params>;
  /** One of each kind, with the number of runs that gave it. */
  warnings: string[];
}
