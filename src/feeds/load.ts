import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { describeInterval, type Interval, isIntraday, lengthOf } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import { type LoadedFeed, sliceBars, type SourceBars } from './bars.js';
import { corporateActionsOf, refuseAppliedSplits } from './corporate-actions.js';
import { type FeedOptions, rangeOf, sessionOf } from './feed-options.js';
import { inferInterval } from './infer-interval.js';
import { restampAtEnd, stampHintOf, stampTimes } from './stamping.js';

/** Fewer bars say too little about their own length. */
const ENOUGH_TO_JUDGE = 20;

/** Applies the options that all feeds share to a source's bars. `label` names the source in messages. */
export function loadBars(label: string, source: SourceBars, options: FeedOptions): LoadedFeed {
  if (source.wall.length === 0) throw new BacktestError(`${label} has no bars.`);
  const session = sessionOf(options);
  const zone = Zone.named(session.tz);
  const found = source.interval ?? inferInterval(source.wall);
  const interval = intervalOf(found, options);
  const time = stampTimes(source, interval, session, options.tzinput);
  const format = (epoch: number): string => zone.format(epoch, isIntraday(interval.timeframe));
  if (time !== source.wall) refuseDisorder(label, time, interval, format);

  const [from, to] = rangeOf(options);
  const bars = sliceBars(
    { time, columns: source.columns },
    firstAtLeast(time, from),
    firstAtLeast(time, to + 1),
  );
  if (bars.time.length === 0) {
    throw new BacktestError(
      `${label} has no bars in the dates asked for: it runs from ${format(time[0])} to ${format(time.at(-1)!)}. ` +
        'Change fromdate and todate (--from and --to).',
    );
  }
  const actions = corporateActionsOf(label, bars, options, zone);
  const warnings = [...(source.warnings ?? [])];
  if (
    source.wall.length >= ENOUGH_TO_JUDGE &&
    lengthOf(interval) >= 2 * lengthOf(found) &&
    found.timeframe !== 'Ticks'
  ) {
    warnings.push(
      `${label} is said to have bars of ${describeInterval(interval)}, but they are ${describeInterval(found)} apart. ` +
        'timeframe and compression only name their length. To make longer bars, use resampledata (--resample).',
    );
  }
  const { notes, rangeless = source.columns.high === source.columns.close } = source;
  const written = { ...interval, bars, session, openStamped: false, actions, rangeless, warnings, notes };
  const feed = options.stamp === 'open' ? restampAtEnd(written) : written;
  refuseAppliedSplits(label, feed, zone);
  if (options.stamp !== undefined) return feed;
  return { ...feed, stampHint: stampHintOf(feed, source.stampHint, options.sessionstart !== undefined) };
}

function intervalOf(found: Interval, { timeframe, compression }: FeedOptions): Interval {
  const agrees = timeframe === undefined || timeframe === found.timeframe;
  return {
    timeframe: timeframe ?? found.timeframe,
    compression: compression ?? (agrees ? found.compression : 1),
  };
}

function refuseDisorder(
  label: string,
  time: Float64Array,
  interval: Interval,
  format: (epoch: number) => string,
): void {
  for (let i = 1; i < time.length; i++) {
    if (time[i] > time[i - 1] || (time[i] === time[i - 1] && interval.timeframe === 'Ticks')) continue;
    throw new BacktestError(
      isIntraday(interval.timeframe)
        ? `${label} has a bar at ${format(time[i])} that is not later than the one before it. ` +
            'If clocks changed that day, the times are in another zone: name it with tzinput (--tzinput).'
        : `${label} has several bars on ${format(time[i])}, so they are not bars of ${describeInterval(interval)}. ` +
            'Set the timeframe that they have, and use resampledata (--resample) to make longer ones.',
    );
  }
}
