import { plural } from '../../base/text.js';
import type { Evidence } from '../evidence.js';
import { barsAsRead, firstAfter, trustedHints } from '../known-bars.js';
import { firstDifference, type LoggedOrder, marketFillsOf } from '../reruns/order-log.js';
import { type Cut, opensAt } from '../reruns/rerunner.js';
import { type Finding, skipped } from '../words.js';

export const MOST_CUTS = 20;

/** Check 2: no order changes when only later bars do. */
export async function checkLookAhead({ strategy, orders, setup, reruns }: Evidence): Promise<Finding> {
  const { cheat_on_open } = setup.broker;
  const sources = reruns.local.sources.map((source) => barsAsRead(source, trustedHints(strategy)));
  const { time } = strategy.journal;
  const cutsAt = (logged: LoggedOrder[]): Cut[] =>
    evenlySpaced([...new Set(logged.map(({ step }) => step))]).map((step) => ({
      step,
      own: sources.map((bars) => firstAfter(bars, time[step - 1] ?? -Infinity)),
      later: sources.map((bars) => firstAfter(bars, time[step])),
    }));
  const hasLaterBars = ({ step }: LoggedOrder): boolean =>
    sources.some((bars) => firstAfter(bars, time[step]) < bars.time.length);
  // Without cheat-on-open, an order that is filled as it appears was not decided on that step.
  const cuts = cutsAt(
    orders.filter((order) => (cheat_on_open || order.kind !== 'filled') && hasLaterBars(order)),
  );
  if (cuts.length === 0) return skipped('The strategy made no order before the last bar.');
  const upTo = (all: LoggedOrder[], cut: Cut): LoggedOrder[] => all.filter(({ step }) => step <= cut.step);
  const failure = ({ when }: LoggedOrder, message: string, fix: string): Finding => ({
    status: 'fail',
    message,
    fix,
    figures: { cuts: cuts.length, first_change: when },
  });

  let error: string | undefined;
  for await (const [cut, outcome] of reruns.each('mirrored', cuts)) {
    if ('error' in outcome) error ??= outcome.error;
    const changed = 'value' in outcome && firstDifference(upTo(orders, cut), outcome.value);
    if (changed) {
      return failure(
        changed,
        `The order of ${changed.when} changes when only later prices change.`,
        'Find what reads past the current bar: an array behind a line, a filter that looks ahead, or a figure of the whole file.',
      );
    }
  }

  const fills = cheat_on_open ? marketFillsOf(strategy) : [];
  for await (const [cut, outcome] of reruns.each('mirroredAtOpen', cutsAt(fills))) {
    if ('error' in outcome) error ??= outcome.error;
    // A filter that drops bars can move the open itself, which the strategy may know.
    else if (String(outcome.value.opens) === String(opensAt(strategy, cut.step))) {
      const changed = firstDifference(upTo(fills, cut), outcome.value.fills);
      if (!changed) continue;
      return failure(
        changed,
        `The fill at the open of ${changed.when} changes when only prices after that open change.`,
        "In next_open(), decide and size by the bar's open alone: its high, low and close are still to come.",
      );
    }
  }

  if (error !== undefined) return skipped(`A run on mirrored prices failed: ${error}`);
  const message = `No order changed when later prices did, tried at ${plural(cuts.length, 'step')}.`;
  return { status: 'ok', message, figures: { cuts: cuts.length } };
}

function evenlySpaced(steps: number[]): number[] {
  if (steps.length <= MOST_CUTS) return steps;
  return Array.from(
    { length: MOST_CUTS },
    (_, i) => steps[Math.floor(((i + 0.5) * steps.length) / MOST_CUTS)],
  );
}
