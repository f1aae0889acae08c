import type { Sizing } from '../broker/trader.js';
import type { Strategy } from '../components/strategy.js';
import type { Timer } from '../components/timer.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { SignalTrader } from './signal-trader.js';
import { WarmUp } from './warm-up.js';

/** One instance of a strategy, with what it has set up. A run has several only where params change on the way. */
export class Instance {
  strategy!: Strategy;
  readonly warmUp: WarmUp;
  readonly timers: Timer[] = [];
  signals: SignalTrader | undefined = undefined;
  sizer: Sizing | undefined = undefined;

  /** `from` is the time of its first step. */
  constructor(
    feeds: readonly DataFeed[],
    readonly from: number,
  ) {
    this.warmUp = new WarmUp(feeds);
  }
}
