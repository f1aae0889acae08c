import { messagesOf, type Notice, warningsFirst } from '../base/notices.js';
import { noticesOf } from '../components/component.js';
import type { Strategy } from '../components/strategy.js';
import type { OptimizeResult } from '../optimize/result.js';
import type { Verification } from '../report/html/model/verdict.js';
import { toJson } from '../report/json.js';
import type { VerifyResult } from './result.js';

/** The part of a result that says what was judged. `slips` are those in the strategy's file. */
export function describeRun(
  strategy: Strategy,
  swept: OptimizeResult | undefined,
  slips: readonly Notice[],
): Omit<VerifyResult, keyof Verification> {
  const { journal } = strategy;
  const own = [...slips, ...noticesOf(strategy)];
  const ofSweep = swept?.notices.filter(
    ({ level, code }) => level === 'warning' && !own.some((each) => each.code === code),
  );
  const notices = warningsFirst([...own, ...(ofSweep ?? [])]);
  return {
    strategy: strategy.constructor.name,
    params: JSON.parse(toJson(strategy.p)) as VerifyResult['params'],
    varied: swept?.varied ?? [],
    bars: journal.steps,
    from: journal.key(0),
    to: journal.key(Math.max(0, journal.steps - 1)),
    start_value: journal.start_value,
    end_value: journal.value.at(-1) ?? journal.start_value,
    ...(swept?.walk_forward && { walk_forward: swept.walk_forward }),
    notices,
    warnings: messagesOf(notices),
  };
}
