import { type Edges, evenEdges, lastOf, type Thinner } from '../../model/groups.js';
import { type Packed, unpack } from '../../model/packed.js';
import type { AccountChart, FeedChart } from '../../model/run-page.js';
import { TimeAxis } from '../widgets/time-chart.js';

/**
 * Puts one feed and the account on one axis: the feed's candles, with points before and after them for the
 * parts of the run in which the feed has no bars.
 */
export class Frame {
  readonly axis: TimeAxis;
  /** The place of the first candle on the axis. */
  readonly offset: number;
  /** Whether some point stands for several of the account's. */
  readonly thinsAccount: boolean;
  private readonly edges: Edges;

  constructor(feed: FeedChart, account: AccountChart) {
    const [candles, covered, steps] = [feed.wall, feed.edges, account.wall].map(unpack);
    const [first, last] = [covered[0], covered.at(-1)!];
    // Outside the candles, time keeps about the same pace.
    const size = Math.max(1, Math.round((last - first) / candles.length) || 1);
    const [before, after] = [evenEdges(0, first, size), evenEdges(last, steps.length, size)];
    this.offset = before.length - 1;
    this.edges = [...before, ...covered.slice(1), ...after.slice(1)];
    this.thinsAccount = this.edges.some((edge, i) => edge - this.edges[i - 1] > 1);
    this.axis = new TimeAxis([...lastOf(steps, before), ...candles, ...lastOf(steps, after)], feed.intraday);
  }

  /** A column of the feed, with a value or NaN for each point. */
  ofFeed(column: Packed): number[] {
    const values = unpack(column);
    return this.axis.keys.map((_, i) => values[i - this.offset] ?? NaN);
  }

  /** The same for a column of the account. A candle that covers none of its points repeats the one before. */
  ofAccount(column: Packed, thin: Thinner): number[] {
    const { edges } = this;
    const values = unpack(column);
    return thin(values, edges).map((value, i) =>
      edges[i] === edges[i + 1] ? (values[edges[i] - 1] ?? NaN) : value,
    );
  }
}
