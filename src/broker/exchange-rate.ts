import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { unknownName } from '../checks/suggest.js';
import type { LoadedFeed } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { isIntraday } from '../time/timeframe.js';
import { Zone } from '../time/zone.js';
import type { Timeline } from '../timeline/timeline.js';
import type { InstrumentOptions } from './instrument-options.js';

/** What an instrument's currency is worth in the account's. */
export class ExchangeRate {
  private readonly inverted: boolean;
  private readonly name: string;
  /** The bars of the rate, unless the instrument is its own. */
  private readonly rates: LoadedFeed | undefined;

  constructor(
    fx: NonNullable<InstrumentOptions['fx']>,
    instrument: DataFeed,
    private readonly timeline: Timeline,
  ) {
    const named = (name: string): DataFeed | undefined => timeline.feeds.find((feed) => feed.name === name);
    const wrapped = typeof fx === 'object' && 'inverse' in fx;
    this.inverted = wrapped || (typeof fx === 'string' && fx.startsWith('1/') && !named(fx));
    const feed = wrapped ? fx.inverse : typeof fx === 'string' ? named(this.inverted ? fx.slice(2) : fx) : fx;
    if (!feed)
      throw unknownName(
        'feed in fx',
        fx,
        timeline.feeds.map(({ name }) => name),
      );
    this.name = feed.name;
    // A rate that is stamped with its opens would show the future to a faster feed.
    const outlook = { ...timeline.outlook, trustsHints: true };
    if (feed !== instrument) this.rates = timeline.playbackOf(feed)?.finest ?? feed.load(outlook);
  }

  /** The rate last known at a moment. `price` is the instrument's own just then. */
  at(moment: number, price: number): number {
    const rate = this.rates ? this.lastKnown(this.rates, moment) : price;
    if (rate > 0) return this.inverted ? 1 / rate : rate;
    throw new BacktestError(
      `The exchange rate "${this.name}" is ${rate} ${this.timeline.describeNow()}. It must be above 0.`,
    );
  }

  private lastKnown({ bars: { time, columns }, session, timeframe }: LoadedFeed, moment: number): number {
    const bar = firstAtLeast(time, moment + 1) - 1;
    if (bar >= 0) return columns.close[bar];
    if (time[0] <= this.timeline.now) return columns.open[0];
    throw new BacktestError(
      `The exchange rate "${this.name}" is needed ${this.timeline.describeNow()}, but starts on ` +
        `${Zone.named(session.tz).format(time[0], isIntraday(timeframe))}. Load earlier rates, or start later (--from).`,
    );
  }
}
