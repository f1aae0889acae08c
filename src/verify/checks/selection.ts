import type { OptimizeResult } from '../../optimize/result.js';
import { type Finding, skipped } from '../words.js';
import { SIGNIFICANCE } from './luck.js';

/** Check 6: the sweep's winner is better than the best of so many trials would be by luck. */
export function checkSelection({ overfitting }: OptimizeResult): Finding {
  const { p_value, verdict, trials } = overfitting;
  if (p_value === null) return skipped(verdict);
  return { status: p_value > SIGNIFICANCE ? 'doubt' : 'ok', message: verdict, figures: { p_value, trials } };
}
