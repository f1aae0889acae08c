import type { StrategyClass } from '../components/strategy.js';
import type { OptimizeOptions, ParamsFor, Source } from '../optimize/options.js';
import type { VerifyResult } from './result.js';

/**
 * Puts one backtest through eight checks: could its result have been traded, and does it mean anything?
 * It takes the options of `optimize`. With several values for a param, it sweeps first and judges the winner.
 */
export async function verify<Chosen extends Source<StrategyClass>>(
  options: OptimizeOptions<Chosen>,
): Promise<VerifyResult<ParamsFor<Chosen>>> {
  // Loaded on first use, to keep start-up short for programs that never verify.
  const [{ readSubject }, { whileLoading }, { examine }] = await Promise.all([
    import('../optimize/read-options.js'),
    import('./opened-files.js'),
    import('./examine.js'),
  ]);
  const given = options as OptimizeOptions;
  const [request, opened] = await whileLoading(async () => ({
    subject: await readSubject(given, 'verify()'),
    options: given,
  }));
  return (await examine(request, opened)).result as VerifyResult<ParamsFor<Chosen>>;
}
