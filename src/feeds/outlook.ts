import { TradingHours } from '../time/trading-hours.js';
import type { LoadedFeed, Outlook } from './bars.js';
import { restampAtEnd } from './stamping.js';

interface Variant extends Outlook {
  readonly feed: LoadedFeed;
}

/** Runs share these, so that a sweep restamps, filters and resamples once. */
const variants = new WeakMap<LoadedFeed, Variant[]>();

/** A source's bars as a run reads them. Where the outlook changes nothing, they are the same object. */
export function inOutlook(source: LoadedFeed, outlook: Outlook | undefined): LoadedFeed {
  if (!outlook) return source;
  const calendar = source.session.calendar ? undefined : outlook.calendar;
  const session = calendar ? { ...source.session, calendar } : source.session;
  const trustsHints = outlook.trustsHints && source.stampHint?.sure === true && !source.openStamped;
  const cutsAtMidnight = outlook.cutsAtMidnight && new TradingHours(session).overnight;
  if (!calendar && !trustsHints && !cutsAtMidnight) return source;

  const known = variants.get(source) ?? [];
  variants.set(source, known);
  let variant = known.find(
    (each) =>
      each.calendar === calendar &&
      each.trustsHints === trustsHints &&
      each.cutsAtMidnight === cutsAtMidnight,
  );
  if (!variant) {
    const feed = {
      ...(trustsHints ? restampAtEnd(source) : source),
      session: { ...session, cutAtMidnight: cutsAtMidnight },
    };
    known.push((variant = { calendar, trustsHints, cutsAtMidnight, feed }));
  }
  return variant.feed;
}
