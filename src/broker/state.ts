import { BacktestError } from '../base/errors.js';
import type { Notices } from '../base/notices.js';
import type { Rules } from '../base/rules.js';
import { unknownName } from '../checks/suggest.js';
import { mustBe } from '../checks/values.js';
import { DataFeed } from '../feeds/data-feed.js';
import type { Timeline } from '../timeline/timeline.js';
import { BuyingPower } from './buying-power.js';
import type { Instrument } from './instrument.js';
import { Ledger } from './ledger.js';
import { Matcher } from './matcher.js';
import { Offers } from './offers.js';
import type { Order } from './order.js';
import { OpenOrders } from './open-orders.js';
import { expiryOf, type OrderOptions } from './order-options.js';
import type { OrderOwner } from './order-owner.js';
import { FeedPosition } from './position.js';
import { type BrokerSettings, instrumentFor, requireFitting } from './settings.js';
import { type Origin, Ticket } from './ticket.js';

/** What the parts of the broker share during one run. */
export class BrokerState {
  readonly notices: Notices;
  readonly ledger: Ledger;
  readonly power: BuyingPower;
  readonly orders: OpenOrders;
  readonly matcher: Matcher;
  readonly offers: Offers;
  /** One for each feed, in their order. */
  readonly positions: readonly FeedPosition[];
  readonly owners: OrderOwner[] = [];
  private readonly byFeed = new Map<DataFeed | string, FeedPosition>();
  private lastOrigin: Origin = { time: NaN, pass: -1, atOpen: false };
  private refs = 0;

  constructor(
    readonly settings: BrokerSettings,
    readonly timeline: Timeline,
    readonly rules: Rules,
  ) {
    this.notices = rules.notices;
    this.ledger = new Ledger(settings.cash, rules);
    this.power = new BuyingPower(this.ledger);
    this.orders = new OpenOrders(settings, rules);
    this.matcher = new Matcher(settings, rules);
    this.offers = new Offers(this.matcher, settings, rules);
    this.positions = timeline.feeds.map(
      (feed, i) => new FeedPosition(i, feed, timeline.playbacks[i], timeline),
    );
    for (const position of this.positions)
      this.byFeed.set(position.data, position).set(position.data.name, position);
    for (const position of this.positions)
      position.holder = this.positionOf(position.data.compensates ?? position.data);
  }

  /** The timing of an order that is made now. */
  get origin(): Origin {
    const { lastOrigin, timeline } = this;
    const { pass } = this.offers;
    if (lastOrigin.pass === pass && lastOrigin.atOpen === timeline.atOpen) return lastOrigin;
    return (this.lastOrigin = { time: timeline.orderTime, pass, atOpen: timeline.atOpen });
  }

  /** The position in a feed, given as itself or by name. */
  positionOf(data: DataFeed | string): FeedPosition {
    const position = this.byFeed.get(data);
    if (position) return position;
    if (typeof data === 'string')
      throw unknownName(
        'feed',
        data,
        this.positions.map((each) => each.data.name),
      );
    if (!(data instanceof DataFeed)) throw mustBe('data', "one of this.datas, or a feed's name", data);
    throw new BacktestError(
      `The feed "${data.name}" is not in this run. Add it with adddata, or use the feed that resampledata returned.`,
    );
  }

  /** Gives each position the instrument that the settings describe. */
  describePositions(): void {
    const { settings } = this;
    const named = new Set([...settings.schemes.named.keys(), ...settings.instruments.named.keys()]);
    for (const name of named) this.positionOf(name);
    let usual: Instrument | undefined;
    for (const position of this.positions) {
      const { name } = position.data;
      const instrument = named.has(name)
        ? instrumentFor(settings, name)
        : (usual ??= instrumentFor(settings));
      requireFitting(instrument, settings.account);
      if (position.view.size !== 0) {
        if (!instrument.booksLike(position.instrument))
          throw new BacktestError(
            `The margin, mult, leverage, type, contract and fx of "${name}" cannot change while it is held. Close it first.`,
          );
        if (!position.instrument.chargesInterest) position.interestDay = position.today;
      }
      position.describe(instrument);
    }
  }

  requirePrice({ tape, data }: FeedPosition): void {
    if (tape.index < 0)
      throw new BacktestError(`The feed "${data.name}" has no bar yet. Order once its length is above 0.`);
    if (Number.isNaN(tape.close))
      throw new BacktestError(
        `The feed "${data.name}" has no prices, so it cannot be traded. Order on another, with data: ….`,
      );
  }

  /** The current state of the order with a number, whichever strategy made it. */
  findOrder(ref: number): Order | undefined {
    return this.owners.map(({ orders }) => orders.find(ref)).find(Boolean);
  }

  /** Makes an order, which is not in any queue yet. `size` is negative for a sell. */
  newTicket(
    owner: OrderOwner,
    venue: FeedPosition,
    size: number,
    options: OrderOptions,
    origin = this.origin,
  ): Ticket {
    const valid = expiryOf(options.valid, venue.tape);
    const ticket = new Ticket(++this.refs, owner, venue, size, options, valid, origin);
    ticket.logged = owner.orders.add(ticket.order);
    return ticket;
  }
}

/** Something that the broker does on each step, if the run's settings call for it. */
export type Routine = () => void;
