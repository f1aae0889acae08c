import type { StrategyClass } from '../components/strategy.js';
import type { OptimizeOptions, ParamsFor, Source } from './options.js';
import type { OptimizeResult } from './result.js';

/** Runs a strategy with many combinations of params on every core, ranks them, and says if the winner is luck. */
export async function optimize<Chosen extends Source<StrategyClass>>(
  options: OptimizeOptions<Chosen>,
): Promise<OptimizeResult<ParamsFor<Chosen>>> {
  // Loaded on first use, to keep start-up short for programs that never sweep.
  const { sweepWith } = await import('./read-options.js');
  return (await sweepWith(options as OptimizeOptions)) as OptimizeResult<ParamsFor<Chosen>>;
}
