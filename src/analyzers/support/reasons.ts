// Why a figure is null, in the words that several analyzers share.
import { plural } from '../../core/text.js';
import { isIntraday, type TimeFrame } from '../../core/timeframe.js';
import type { Journal } from '../../engine/journal.js';

/** `subject` reads like "sharperatio is". */
export function tooFewPeriods(
  subject: string,
  timeframe: TimeFrame,
  count: number,
  journal: Journal,
): string {
  const shorter = timeframe !== 'Days' ? 'Days' : journal.intraday ? 'Minutes' : undefined;
  const canShorten = shorter !== undefined && !isIntraday(timeframe) && journal.steps > count;
  return (
    `${subject} null, since it takes at least 2 periods of timeframe ${timeframe} and the run has ${plural(count, 'period')}. ` +
    (canShorten ? `Set timeframe to ${shorter}, or load more data.` : 'Load more data.')
  );
}

/** The reason to give if the value was ever at or under zero. */
export function nothingLeft(
  subject: string,
  journal: Journal,
  start: number,
  values: Float64Array,
): string | undefined {
  if (start <= 0) {
    return `${subject} null, since the run starts with no cash. Use setcash(), or for a run on deposits set fund to true.`;
  }
  const step = firstNotPositive(values);
  if (step < 0) return undefined;
  return `${subject} null, since the value was at or under zero on ${journal.key(step)}. Trade smaller sizes, or start with more cash.`;
}

export function firstNotPositive(values: Float64Array): number {
  for (let step = 0; step < values.length; step++) if (values[step] <= 0) return step;
  return -1;
}
