// The corrections `stamp` and `session`, which decide how a run reads its feeds.
import type { Rules } from '../base/rules.js';
import type { Outlook } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { ReshapedFeed, sourcesOf } from '../feeds/reshaped.js';
import { lengthOf } from '../time/timeframe.js';
import { type Calendar, TradingHours } from '../time/trading-hours.js';

export function outlookOf(feeds: readonly DataFeed[], rules: Rules, calendar: Calendar | undefined): Outlook {
  // With bars of one length, it makes no difference which end their times mark.
  const mixed = feeds.some((feed) => feed instanceof ReshapedFeed || lengthOf(feed) !== lengthOf(feeds[0]));
  const outlook = { trustsHints: mixed && rules.market, cutsAtMidnight: !rules.market, calendar };
  if (!mixed) return outlook;
  for (const source of new Set(feeds.map((feed) => sourcesOf(feed).at(-1) ?? feed)))
    tellOfStamps(source, rules);
  for (const feed of feeds) if (feed instanceof ReshapedFeed) tellOfSessions(feed, outlook, rules);
  return outlook;
}

export function overnightSession({ name }: DataFeed): string {
  return `The session of "${name}" crosses midnight.`;
}

function tellOfStamps(feed: DataFeed, rules: Rules): void {
  const { stampHint } = feed.load();
  if (!stampHint) return;
  const finding = `The times of "${feed.name}" seem to mark the opens of its bars, since ${stampHint.sign}.`;
  if (stampHint.sure) rules.corrects('stamp', finding);
  else {
    rules.notices.warn(
      'stamp',
      () =>
        `${finding} If so, each bar is seen before it has ended. ` +
        "Say which end they mark with stamp: 'open' or 'close' (--stamp).",
      'doubt',
    );
  }
}

function tellOfSessions(feed: ReshapedFeed, outlook: Outlook, rules: Rules): void {
  if (!new TradingHours(feed.load(outlook).session).overnight) return;
  const [own, other] = [outlook, { ...outlook, cutsAtMidnight: !outlook.cutsAtMidnight }].map(
    (each) => feed.reshape(each).groups,
  );
  const same = (key: 'starts' | 'stamps'): boolean =>
    own[key].length === other[key].length && own[key].every((value, bar) => value === other[key][bar]);
  if (!same('starts') || !same('stamps')) rules.corrects('session', overnightSession(feed));
}
