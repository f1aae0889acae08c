import { plural } from '../../base/text.js';
import type { Evidence } from '../evidence.js';
import { firstAfter } from '../reruns/mirror.js';
import { firstDifference, type LoggedOrder, marketFillsOf } from '../reruns/order-log.js';
import { type Cut, opensAt } from '../reruns/rerunner.js';
import { type Finding, skipped } from '../words.js';

export const MOST_CUTS = 20;

/** Check 2: no order changes when only later bars do. */
export async function checkLookAhead({ strategy, orders, setup, reruns }: Evidence): Promise<Finding> {
  const { time } = strategy.journal;
  const { sources } = reruns.local;
  const steps = [...new Set(orders.map(({ step }) => step))];
  const cutsAmong = (among: number[]): Cut[] =>
    evenlySpaced(among).map((step) => ({ step, time: time[step], before: time[step - 1] ?? -Infinity }));
  const cuts = cutsAmong(
    steps.filter((step) => sources.some(({ bars }) => firstAfter(bars, time[step]) < bars.time.length)),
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

  const fills = setup.broker.cheat_on_open ? marketFillsOf(strategy) : [];
  const filled = cutsAmong([...new Set(fills.map(({ step }) => step))]);
  for await (const [cut, outcome] of reruns.each('mirroredAtOpen', filled)) {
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
