import type { Strategy } from '../components/strategy.js';

/** A finished run as `--json` prints it. */
export interface RunResult {
  strategy: string;
  params: object;
  /** The number of steps. */
  bars: number;
  /** The times of the first and last step. */
  from: string;
  to: string;
  start_value: number;
  end_value: number;
  analyzers: Record<string, unknown>;
  warnings: string[];
}

export function runResultOf(strategy: Strategy): RunResult {
  const { journal } = strategy;
  const analyzers = strategy.analyzers
    .getitems()
    .map(([name, analyzer]) => [name, analyzer.get_analysis()] as const);
  return {
    strategy: strategy.constructor.name,
    params: strategy.p,
    bars: journal.steps,
    from: journal.key(0),
    to: journal.key(Math.max(0, journal.steps - 1)),
    start_value: journal.start_value,
    end_value: journal.value.at(-1) ?? journal.start_value,
    analyzers: Object.fromEntries(analyzers),
    warnings: strategy.warnings,
  };
}
