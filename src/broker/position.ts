import { ZERO } from '../money/money.js';
import { startOfDay } from '../time/wall-time.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Playback } from '../feeds/playback.js';
import { Holding } from './holding.js';
import type { Terms } from './terms.js';

/** What is held of one feed. It stays current. Test `position.size`: the object itself is always truthy. */
export interface Position {
  /** Negative when short, and 0 when flat. */
  readonly size: number;
  /** The average price of what is held, or 0 when flat. */
  readonly price: number;
}

/** The broker's books for one feed. */
export class Account {
  readonly holding = new Holding();
  readonly position = { size: 0, price: 0 };
  readonly playback: Playback;
  /** Interest taken that the next closing fill will report as commission. */
  accrued = ZERO;
  /** The start of the day up to which interest has been taken. */
  interestDay = 0;
  /** The price up to which a future's profit has been settled. */
  mark = 0;
  /** What the cash check pretends has been added to the position. */
  pretendedSize = 0;

  constructor(
    readonly data: DataFeed,
    public terms: Terms,
  ) {
    this.playback = data.playback;
  }

  /** The start of the day of the feed's current bar, on its own clock. */
  get today(): number {
    return startOfDay(this.playback.zone.toWall(this.playback.time));
  }

  /** The position's worth at the close. For futures, its margin. */
  get worth(): number {
    const { size } = this.position;
    return size === 0 ? 0 : this.terms.scheme.getvaluesize(size, this.playback.close);
  }

  /** A future's profit that has moved into cash. */
  get settled(): number {
    const { scheme } = this.terms;
    return scheme.stocklike ? 0 : this.position.size * (this.mark - this.position.price) * scheme.p.mult;
  }

  /** What the position adds to cash to make the portfolio's value. */
  get equity(): number {
    const { size, price } = this.position;
    const { close } = this.playback;
    if (this.terms.plain) return size * close;
    const { stocklike, p } = this.terms.scheme;
    if (!stocklike) return this.worth / p.leverage;
    const cost = size * price;
    return (cost > 0 ? cost / p.leverage : cost) + size * (close - price) * p.mult;
  }

  /** Shows a change of the holding in the position. */
  publish(): void {
    this.position.size = this.holding.units;
    this.position.price = this.holding.price;
  }
}
