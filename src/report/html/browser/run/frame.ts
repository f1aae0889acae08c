import { firstAtLeast } from '../../../../base/search.js';
import type { AccountChart, FeedChart } from '../../model/charts.js';
import { type Edges, evenEdges, lastOf, type Thinner } from '../../model/groups.js';
import { type Packed, unpack } from '../../model/packed.js';
import { TimeAxis } from '../widgets/time-chart.js';

/**
 * All the points that a chart can show: the account's, or a feed's candles with points before and after them for the
 * parts of the run in which the feed has no bars.
 */
export class Track {
  readonly wall: readonly number[];
  readonly intraday: boolean;
  /** The account's points that each point covers. */
  readonly edges: Edges;
  /** The place of the first candle. */
  readonly offset: number = 0;
  private readonly columns = new Map<Packed, number[]>();

  constructor(account: AccountChart, feed?: FeedChart) {
    const steps = unpack(account.wall);
    this.intraday = (feed ?? account).intraday;
    if (!feed) {
      [this.wall, this.edges] = [steps, evenEdges(0, steps.length, 1)];
      return;
    }
    const [candles, covered] = [feed.wall, feed.edges].map(unpack);
    const [first, last] = [covered[0], covered.at(-1)!];
    // Outside the candles, time keeps about the same pace.
    const size = Math.max(1, Math.round((last - first) / candles.length) || 1);
    const [before, after] = [evenEdges(0, first, size), evenEdges(last, steps.length, size)];
    this.offset = before.length - 1;
    this.edges = before.concat(covered.slice(1), after.slice(1));
    this.wall = lastOf(steps, before).concat(candles, lastOf(steps, after));
  }

  /** A column, unpacked once. */
  valuesOf(column: Packed): number[] {
    if (!this.columns.has(column)) this.columns.set(column, unpack(column));
    return this.columns.get(column)!;
  }
}

/** What is drawn of a track: the stretch from `from` up to `to`, with `size` of its points joined into each. */
export class Frame {
  readonly axis: TimeAxis;
  /** The account's points that each drawn point covers. */
  readonly accountEdges: Edges;
  private readonly candleEdges: Edges;

  constructor(
    readonly track: Track,
    readonly from: number,
    readonly to: number,
    readonly size: number,
  ) {
    const edges = evenEdges(from, to, size);
    this.candleEdges = edges.map((edge) => edge - track.offset);
    this.accountEdges = edges.map((edge) => track.edges[edge]);
    this.axis = new TimeAxis(lastOf(track.wall, edges), track.intraday);
  }

  /** The drawn point that holds a candle. It may be off the axis. */
  pointOf(candle: number): number {
    return Math.floor((candle + this.track.offset - this.from) / this.size);
  }

  /** The same for a point of the account. It is at most one off the axis. */
  pointOfAccount(point: number): number {
    return firstAtLeast(this.accountEdges, point + 1) - 1;
  }

  /** A column of the feed, with a value or NaN for each point. */
  ofFeed(column: Packed, thin: Thinner): number[] {
    return thin(this.track.valuesOf(column), this.candleEdges);
  }

  /** The same for a column of the account. A candle that covers none of its points repeats the one before. */
  ofAccount(column: Packed, thin: Thinner): number[] {
    const edges = this.accountEdges;
    const values = this.track.valuesOf(column);
    return thin(values, edges).map((value, i) =>
      edges[i] === edges[i + 1] ? (values[edges[i] - 1] ?? NaN) : value,
    );
  }
}
