import { requireKeys, requireOneOf, requireWhole } from '../checks/values.js';
import { rangeEdge, type TimeInput } from '../time/time-input.js';
import { requireTimeFrame, type TimeFrame } from '../time/timeframe.js';
import { BacktestError } from '../base/errors.js';
import { END_OF_DAY, parseTimeOfDay } from '../time/wall-time.js';
import { Zone } from '../time/zone.js';
import { requireCalendar, type TradingCalendar } from '../time/trading-calendar.js';
import type { Session } from '../time/trading-hours.js';
import { LINE_PLOT_OPTIONS, type LinePlotOptions } from './plot-info.js';

/** The options that every feed takes. */
export interface FeedOptions extends LinePlotOptions {
  /** The name by which `getdatabyname` and results know the feed. */
  name?: string;
  /** The unit of a bar. By default it is inferred from the timestamps. */
  timeframe?: TimeFrame;
  /** Units per bar. */
  compression?: number;
  /** The first time to include. A date includes that whole day. */
  fromdate?: TimeInput;
  /** The last time to include. A date includes that whole day. */
  todate?: TimeInput;
  /** When the session opens, such as `'09:30'`. Default: midnight. */
  sessionstart?: string;
  /** When the session closes. Daily and longer bars are stamped with it. Default: 23:59:59.999. */
  sessionend?: string;
  /** The zone of sessions, periods and displayed times, such as `'America/New_York'`. Default: UTC. */
  tz?: string;
  /** The zone of source times that have no offset. Default: `tz`. */
  tzinput?: string;
  /** Which end of a bar its time marks. With `'open'`, each bar is restamped with its end. Default: `'close'`, unless a run of several timeframes finds sure signs of `'open'`. */
  stamp?: 'open' | 'close';
  /** When its market trades. Default: Cerebro's calendar, if it has one. */
  calendar?: TradingCalendar;
  /** Cash paid per unit on each ex-date, or `true` to take it from the source's dividends column. */
  dividends?: boolean | readonly { date: TimeInput; amount: number }[];
  /** New units per old one on each ex-date, or `true` to take it from the source's splits column. */
  splits?: boolean | readonly { date: TimeInput; ratio: number }[];
}

const FEED_OPTIONS: readonly (keyof FeedOptions)[] = [
  'name',
  'timeframe',
  'compression',
  'fromdate',
  'todate',
  'sessionstart',
  'sessionend',
  'tz',
  'tzinput',
  'stamp',
  'calendar',
  'dividends',
  'splits',
  ...LINE_PLOT_OPTIONS,
];

/** Refuses bad options at the call. `own` names those that one kind of feed adds. */
export function checkFeedOptions(feedKind: string, options: FeedOptions, own: readonly string[]): void {
  requireKeys(`option of ${feedKind}`, options, [...own, ...FEED_OPTIONS]);
  if (options.timeframe !== undefined) requireTimeFrame(options.timeframe);
  if (options.compression !== undefined) requireWhole('compression', options.compression);
  if (options.stamp !== undefined) requireOneOf('stamp', options.stamp, ['open', 'close']);
  Zone.named(options.tzinput);
  sessionOf(options);
  const [from, to] = rangeOf(options);
  if (from > to) throw new BacktestError('fromdate is after todate, so no bar could be read. Swap them.');
}

export function sessionOf({ tz, sessionstart, sessionend, calendar }: FeedOptions): Session {
  return {
    tz: Zone.named(tz).name,
    start: sessionstart === undefined ? 0 : parseTimeOfDay('sessionstart', sessionstart),
    end: sessionend === undefined ? END_OF_DAY : parseTimeOfDay('sessionend', sessionend),
    ...(calendar != null && { calendar: requireCalendar('calendar', calendar) }),
  };
}

/** The first and last instant to include. */
export function rangeOf({ fromdate, todate, tz }: FeedOptions): [number, number] {
  const zone = Zone.named(tz);
  return [
    fromdate === undefined ? -Infinity : rangeEdge('fromdate', fromdate, zone, 'start'),
    todate === undefined ? Infinity : rangeEdge('todate', todate, zone, 'end'),
  ];
}
