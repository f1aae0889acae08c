import { firstAtLeast } from '../base/search.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Playback } from '../feeds/playback.js';
import type { Tape } from '../feeds/tape.js';
import { ZERO } from '../money/money.js';
import type { Timeline } from '../timeline/timeline.js';
import { ExchangeRate } from './exchange-rate.js';
import { Holding } from './holding.js';
import type { Instrument } from './instrument.js';
import { type HalfSpread, halfSpreadOf } from './spread.js';

/** What is held of one feed. It stays current. Test `position.size`: the object itself is always truthy. */
export interface Position {
  /** Negative when short, and 0 when flat. */
  readonly size: number;
  /** The average price of what is held, or 0 when flat. */
  readonly price: number;
}

/** A point of the current bars: the closes before them, their opens, or their closes. */
export type When = 'before' | 'open' | 'close';

/** The broker's position in one feed, with the instrument and the bars that it is traded on. */
export class FeedPosition {
  readonly holding = new Holding();
  /** What users see. */
  readonly view = { size: 0, price: 0 };
  /** The bars that orders meet. */
  readonly tape: Tape;
  /** The position that orders on this feed change. It is another after `compensate`. */
  holder: FeedPosition = this;
  instrument!: Instrument;
  fx: ExchangeRate | undefined = undefined;
  halfSpread: HalfSpread | undefined = undefined;
  /** Counts the times that it was closed or reversed. */
  generation = 0;
  /** Whoever had the last fill on it. */
  trader: object | undefined = undefined;
  /** Interest taken that the next closing fill will report as commission. */
  accrued = ZERO;
  /** The start of the day up to which interest has been taken. */
  interestDay = 0;
  /** The price up to which a future's profit has been settled. */
  mark = 0;
  /** What the cash check pretends has been added to the position. */
  pretendedSize = 0;
  /** The bar on which it last grew after the open, and the price. At the close, that is NaN. */
  enteredOn = -1;
  enteredAt = NaN;
  /** The bar on which it last began from flat after the open. */
  beganOn = -1;
  /** The bar on which a filler last let something through, and how much. */
  filledOn = -1;
  filledSize = 0;
  /** The bar whose close it was last made flat at. Cheat-on-close cannot have that close. */
  flatOn = -1;
  private firstVolume: number | undefined = undefined;
  /** The bar that last came with a split or a new contract, and the close before it in its terms. */
  private restatedOn = -1;
  private restatedClose = NaN;

  constructor(
    /** The feed's place in the run. */
    readonly index: number,
    readonly data: DataFeed,
    readonly playback: Playback,
    private readonly timeline: Timeline,
  ) {
    this.tape = playback.traded;
  }

  describe(instrument: Instrument): void {
    const { options } = instrument;
    if (options !== this.instrument?.options) {
      this.fx = options.fx ? new ExchangeRate(options.fx, this.data, this.timeline) : undefined;
      this.halfSpread = halfSpreadOf(options, this.data.name, this.tape.bars);
    }
    this.instrument = instrument;
  }

  /** The start of the day of the feed's current bar, on its own clock. */
  get today(): number {
    return this.tape.hours.dateOf(this.tape.time);
  }

  /** The latest price before the current bar's high, low and close. */
  get openingPrice(): number {
    return this.tape.moved ? this.tape.open : this.tape.close;
  }

  priceAt(when: When): number {
    const { tape } = this;
    if (when === 'close' || !tape.moved) return tape.close;
    if (when === 'open' || tape.index === 0) return tape.open;
    return this.restatedOn === tape.index ? this.restatedClose : tape.bars.columns.close[tape.index - 1];
  }

  /** Moves the close before the current bar, as a split or a new contract does. */
  restate(move: (price: number) => number): void {
    this.restatedClose = move(this.priceAt('before'));
    this.restatedOn = this.tape.index;
  }

  /** `"aapl" on 2020-01-31`. */
  get whereAndWhen(): string {
    const { tape } = this;
    return `"${this.data.name}" on ${tape.hours.zone.format(tape.time, tape.isIntraday)}`;
  }

  /** The exchange rate at the close, where the feed's price is `price`. */
  closingRate(price: number): number {
    return this.fx ? this.fx.at(this.timeline.now, price) : 1;
  }

  /** The exchange rate that was known when the current bar began. */
  openingRate(price: number): number {
    if (!this.fx) return 1;
    return this.fx.at(this.tape.moved ? this.tape.start : this.timeline.previous, price);
  }

  /** What `getvalue([feed])` gives: the position's worth at the close, and for a scheme's future its margin. */
  get worth(): number {
    const { size, price } = this.view;
    if (size === 0) return 0;
    const { instrument } = this;
    const { close } = this.tape;
    const paidFor = size < 0 && !instrument.shortcash && instrument.type === 'spot';
    return instrument.worth(size, paidFor ? 2 * price - close : close) * this.closingRate(close);
  }

  /** What the position adds to cash to make the portfolio's value, at a price and an exchange rate. */
  equityAt(price: number, rate: number): number {
    const { instrument, view } = this;
    if (instrument.plain) return view.size * price;
    return (
      (instrument.outlay(view.size, view.price) + instrument.profit(view.size, view.price, price)) * rate
    );
  }

  /** Whether a bar has no volume and no range, in a feed that has had volume before. */
  isHalted(bar: number): boolean {
    const { volume, high, low } = this.tape.bars.columns;
    if (volume[bar] > 0 || high[bar] !== low[bar] || this.tape.feed.inSteps) return false;
    this.firstVolume ??= volume.findIndex((traded) => traded > 0);
    return this.firstVolume >= 0 && this.firstVolume < bar;
  }

  /** The filter that made up a bar's prices, if one did. */
  madeUpBy(bar: number): string | undefined {
    const time = this.tape.bars.time[bar];
    return this.tape.feed.madeUp?.find(({ times }) => !times || times[firstAtLeast(times, time)] === time)
      ?.by;
  }

  /** The worst price for the position that the current bar surely reached while it was held. */
  get worstPrice(): number {
    const { tape, enteredAt } = this;
    const side = Math.sign(this.view.size);
    // A position that was entered on the way up may have missed the low.
    if (!tape.moved || (this.enteredOn === tape.index && !(side * enteredAt < side * tape.open)))
      return tape.close;
    return tape.bars.columns[side > 0 ? 'low' : 'high'][tape.index];
  }

  /** Shows a change of the holding to users. */
  publish(): void {
    this.view.size = this.holding.units;
    this.view.price = this.holding.price;
  }
}
