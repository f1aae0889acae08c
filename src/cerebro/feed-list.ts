import { mustBe, requireKeys } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { DataFeed } from '../feeds/data-feed.js';
import { JoinedFeed, type RolloverOptions } from '../feeds/joined.js';

export function requireFeed(call: string, feed: unknown): DataFeed {
  if (feed instanceof DataFeed) return feed;
  throw mustBe(
    `The argument of ${call}`,
    "a feed, such as new feeds.CSVData({ dataname: 'prices.csv' })",
    feed,
  );
}

/** Adds a feed under a name that no other has. Only a name that the user did not choose here is changed to fit. */
export function addFeed(feeds: DataFeed[], feed: DataFeed, name: string | undefined): void {
  if (feeds.includes(feed)) {
    throw new BacktestError(
      `The feed "${feed.name}" has been added already. For a second copy, make a second feed.`,
    );
  }
  const taken = (wanted: string): boolean => feeds.some((other) => other.name === wanted);
  if (name !== undefined && (typeof name !== 'string' || name === ''))
    throw mustBe("A feed's name", 'some text', name);
  if (name !== undefined && taken(name))
    throw new BacktestError(`Two feeds are named "${name}". Give each its own name.`);
  const wanted = name ?? (feed.name || `data${feeds.length}`);
  feed.name = wanted;
  for (let repeat = 1; taken(feed.name); repeat++) feed.name = `${wanted}_${repeat}`;
  feeds.push(feed);
}

/** Joins the feeds of a call whose last argument may be its options. */
export function joinFeeds(
  call: string,
  args: readonly (DataFeed | RolloverOptions)[],
  known: string[],
): [DataFeed, string?] {
  const hasOptions = args.length > 0 && !(args.at(-1) instanceof DataFeed) && !Array.isArray(args.at(-1));
  const options = hasOptions ? (args.at(-1) as RolloverOptions) : {};
  requireKeys(`option of ${call}`, options, known);
  const parts = (hasOptions ? args.slice(0, -1) : args).map((part) => requireFeed(call, part));
  if (parts.length === 0) throw new BacktestError(`${call} needs the feeds to join, oldest first.`);
  return [new JoinedFeed(parts, options, known.includes('roll')), options.name];
}
