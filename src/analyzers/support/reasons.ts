// Why a figure is null, in the words that several analyzers share.
import { plural } from '../../base/text.js';
import { isIntraday, type TimeFrame } from '../../time/timeframe.js';
import type { Journal } from '../../components/journal.js';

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

/** `param` sets the length of a rolling window. */
export function windowTooLong(param: string, wanted: number, count: number): string {
  return (
    `every figure is null, since the run has ${plural(count, 'period')} of the ${wanted} that one takes. ` +
    `Lower ${param}, or load more data.`
  );
}

export function neverFunded(subject: string): string {
  return `${subject} null, since the run has no cash to measure a return on. Give it some with setcash().`;
}

/** The reason to give if the value was ever at or under zero. */
export function wipedOut(subject: string, journal: Journal, values: Float64Array): string | undefined {
  const step = firstNotPositive(values);
  if (step < 0) return undefined;
  return `${subject} null, since the value was at or under zero on ${journal.key(step)}. Trade smaller sizes, or start with more cash.`;
}

/** The same for an analyzer with a `fund` param, which can measure a run that starts with nothing. */
export function nothingLeft(
  subject: string,
  journal: Journal,
  start: number,
  values: Float64Array,
): string | undefined {
  if (start > 0) return wipedOut(subject, journal, values);
  return `${subject} null, since the run starts with no cash. Use setcash(), or for a run on deposits set fund to true.`;
}

export function firstNotPositive(values: Float64Array): number {
  for (let step = 0; step < values.length; step++) if (values[step] <= 0) return step;
  return -1;
}
