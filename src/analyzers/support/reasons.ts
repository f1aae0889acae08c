// Why a figure is null, in the words that several analyzers share.
import type { Notice } from '../../base/notices.js';
import type { Analyzer } from '../../components/analyzer.js';
import type { Journal } from '../../components/journal.js';
import type { Curve } from './curve.js';
import type { Sampling } from './sampling.js';

export type Reason = Omit<Notice, 'count'>;

export const note = (code: string, message: string): Reason => ({ level: 'note', code, message });
export const warning = (code: string, message: string): Reason => ({ level: 'warning', code, message });

export function tell(analyzer: Pick<Analyzer, 'warn' | 'note'>, reason: Reason | undefined): void {
  if (reason) analyzer[reason.level === 'warning' ? 'warn' : 'note'](reason.message, reason.code);
}

const periods = (count: number): string => `${count.toLocaleString('en-US')} period${count === 1 ? '' : 's'}`;

/** `subject` reads like "sharperatio is". */
export function tooFewPeriods(subject: string, sampling: Sampling, count: number): Reason {
  const { journal, timeframe } = sampling;
  const shorter = timeframe !== 'Days' ? 'Days' : journal.intraday ? 'Minutes' : undefined;
  const canShorten = shorter !== undefined && !sampling.year.intraday && journal.steps > count;
  return note(
    'few-periods',
    `${subject} null, since it takes at least 2 periods of timeframe ${timeframe} and the run has ${periods(count)}. ` +
      (canShorten ? `Set timeframe to ${shorter}, or load more data.` : 'Load more data.'),
  );
}

/** `param` sets the length of a rolling window. */
export function windowTooLong(param: string, wanted: number, count: number): Reason {
  return note(
    'few-periods',
    `every figure is null, since the run has ${periods(count)} of the ${wanted} that one takes. ` +
      `Lower ${param}, or load more data.`,
  );
}

export function noVariation(subject: string): Reason {
  return note('no-variation', `${subject} null, since the returns do not vary from period to period.`);
}

export function neverFunded(subject: string): Reason {
  return warning(
    'no-cash',
    `${subject} null, since the run has no cash to measure a return on. Give it some with setcash().`,
  );
}

/** The reason to give if the value was ever at or under zero. */
export function wipedOut(subject: string, journal: Journal, values: Float64Array): Reason | undefined {
  const step = values.findIndex((value) => value <= 0);
  if (step < 0) return undefined;
  return warning(
    'no-value',
    `${subject} null, since the value was at or under zero on ${journal.key(step)}. Trade smaller sizes, or start with more cash.`,
  );
}

/** The same for an analyzer with a `fund` param, which can measure a run that starts with nothing. */
export function nothingLeft(subject: string, journal: Journal, { start, values }: Curve): Reason | undefined {
  if (start > 0) return wipedOut(subject, journal, values);
  return warning(
    'no-cash',
    `${subject} null, since the run starts with no cash. Use setcash(), or for a run on deposits set fund to true.`,
  );
}
