// What the account held on each step, found by replaying its fills and splits.
import { Contract } from '../../../analyzers/support/contract.js';
import type { Journal } from '../../../components/journal.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import { type Change, PositionReplay } from '../../position-replay.js';
import type { PlayedFeed } from './played-feed.js';

/** The most feeds whose weights are drawn one by one. */
export const MOST_BANDS = 100;
const MOST_SAMPLES = 25_000;
/** Of all bands together. */
const MOST_WEIGHTS = 500_000;

/** One feed's exposure as a share of the account's value, negative when short. */
export interface FeedWeight {
  readonly feed: DataFeed;
  readonly samples: Float32Array;
  /** The mean of all steps, without sign. */
  readonly mean: number;
  readonly last: number;
}

/** Shares of the value at each step's close. They are NaN where nothing is left of it. */
export interface Exposure {
  readonly gross: Float64Array;
  readonly net: Float64Array;
  /** The steps in each sample of the weights, which is of the last of them. */
  readonly every: number;
  /** The traded feeds'. */
  readonly weights: readonly FeedWeight[];
}

export function exposureOf(journal: Journal, played: readonly PlayedFeed[]): Exposure {
  const { steps, value } = journal;
  const traded = played.filter(({ fills }) => fills.length > 0);
  const changes = new Map(traded.map(({ feed }): [DataFeed, Change[]] => [feed, []]));
  for (const action of journal.actions) changes.get(action.data)?.push(action);
  const every = Math.ceil(steps / Math.min(MOST_SAMPLES, MOST_WEIGHTS / Math.min(MOST_BANDS, traded.length)));
  const gross = value.map((each) => (each > 0 ? 0 : NaN));
  const net = gross.slice();

  const weights = traded.map(({ feed, fills }) => {
    const position = new PositionReplay([...changes.get(feed)!, ...fills.map(({ fill }) => fill)]);
    const [contract, closes] = [new Contract(journal, feed), journal.prices(feed)];
    const samples = new Float32Array(Math.ceil(steps / every));
    let [close, weight, sum] = [NaN, 0, 0];
    for (let step = 0; step < steps; step++) {
      if (!Number.isNaN(closes[step])) close = closes[step];
      const size = position.sizeAt(step);
      weight = size === 0 || !(value[step] > 0) ? 0 : contract.notional(size, close, step) / value[step] || 0;
      gross[step] += Math.abs(weight);
      net[step] += weight;
      sum += Math.abs(weight);
      samples[Math.floor(step / every)] = weight;
    }
    return { feed, samples, mean: sum / steps, last: weight };
  });
  return { gross, net, every, weights };
}
