import { BacktestError } from '../base/errors.js';
import {
  mustBe,
  requireBoolean,
  requireFinite,
  requireKeys,
  requireNonNegative,
  requirePositive,
} from '../checks/values.js';
import type { Rules } from '../base/rules.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Timeline } from '../timeline/timeline.js';
import { type AccountOptions, accountRulesOf } from './account-options.js';
import {
  BROKER_OPTIONS,
  type BrokerOptions,
  PLAIN_OPTIONS,
  requireRule,
  slippageOf,
} from './broker-options.js';
import { CommInfoBase, CommissionInfo, type CommissionParams, refuseRuinousFee } from './commission.js';
import { checkInstrument, type InstrumentOptions } from './instrument-options.js';
import type { Instrument } from './instrument.js';
import type { Filler, FillModel, Slippage, SlippageOptions } from './models.js';
import { warnOfCall } from './order-slips.js';
import { Order } from './order.js';
import type { Position } from './position.js';
import { type BrokerSettings, defaultSettings, instrumentFor, requireFitting } from './settings.js';
import { type History, Simulator } from './simulator.js';

const FLAT: Position = Object.freeze({ size: 0, price: 0 });

export type { BrokerOptions };

/** The simulated broker, at `cerebro.broker`. After a run it shows how that run ended. */
export class Broker {
  #setup = defaultSettings();
  /** The run in progress, or else the last one. */
  #simulator: Simulator | undefined;
  /** The settings in force: the run's while there is one. */
  #settings = this.#setup;
  #running = false;
  /** Whether it stays with one finished run. */
  #kept = false;

  constructor(options: BrokerOptions & SlippageOptions = {}) {
    requireKeys('option of the broker', options, BROKER_OPTIONS);
    const { commission, slip_perc, slip_fixed } = options;
    const { slip_open = false, slip_limit, slip_match, slip_out } = options;
    for (const key of PLAIN_OPTIONS)
      if (options[key] !== undefined) this[`set_${key}`](options[key] as never);
    if (commission) this.addcommissioninfo(commission);
    // Here, as in backtrader, fills at the open do not slip unless that is asked for.
    const switches = { slip_open, slip_limit, slip_match, slip_out };
    if (slip_perc) this.set_slippage_perc(slip_perc, switches);
    else if (slip_fixed) this.set_slippage_fixed(slip_fixed, switches);
  }

  /** @internal Starts a run from the settings. */
  open(timeline: Timeline, rules: Rules, history: History, cheatOnOpen: boolean): Simulator {
    if (this.#running) throw new BacktestError('This broker is in a run already. Give each Cerebro its own.');
    const settings = { ...this.#setup, cheatOnOpen: cheatOnOpen || this.#setup.cheatOnOpen };
    this.#simulator = new Simulator(settings, timeline, rules, history);
    this.#settings = settings;
    this.#running = true;
    return this.#simulator;
  }

  /** @internal Ends the run, and gives a broker that goes on showing it. Its setters still set up the next. */
  shut(): Broker {
    this.#settings = this.#setup;
    this.#running = false;
    const kept = new Broker();
    kept.#setup = kept.#settings = this.#setup;
    kept.#simulator = this.#simulator;
    kept.#kept = true;
    return kept;
  }

  /** The cash at the start of a run. */
  get startingcash(): number {
    return (this.#simulator?.state.settings ?? this.#setup).cash;
  }

  /** Sets the starting cash. Default: 10,000. */
  setcash(cash: number): void {
    this.#settings.cash = requireNonNegative('The cash', cash);
    this.#restart();
  }

  /** The same as `setcash`. */
  set_cash(cash: number): void {
    this.setcash(cash);
  }

  /** The cash now. */
  getcash(): number {
    return this.#simulator ? this.#simulator.state.ledger.cash : this.#setup.cash;
  }

  /** The same as `getcash` and `setcash`. */
  get cash(): number {
    return this.getcash();
  }

  set cash(cash: number) {
    this.setcash(cash);
  }

  /** The same as `getcash`. */
  get_cash(): number {
    return this.getcash();
  }

  /** Pays cash in, or out if negative, at the end of the broker's next step. */
  add_cash(amount: number): void {
    this.#settings.deposits = [...this.#settings.deposits, requireFinite('The amount of add_cash()', amount)];
  }

  /** The portfolio's value at the last close. With a list of feeds, the worth of their positions alone. */
  getvalue(datas?: readonly (DataFeed | string)[]): number {
    if (datas !== undefined) return this.#worthOf(datas);
    return this.#simulator ? this.#simulator.state.ledger.value : this.#setup.cash;
  }

  #worthOf(datas: readonly (DataFeed | string)[]): number {
    if (!Array.isArray(datas))
      throw mustBe('The argument of getvalue()', 'a list of feeds, as in [this.data]', datas);
    const state = this.#simulator?.state;
    return state ? datas.reduce((sum: number, data) => sum + state.positionOf(data).worth, 0) : 0;
  }

  /** The same as `getvalue`. */
  get_value(datas?: readonly (DataFeed | string)[]): number {
    return this.getvalue(datas);
  }

  /** What is held of a feed. */
  getposition(data: DataFeed | string): Position {
    return this.#simulator ? this.#simulator.state.positionOf(data).view : FLAT;
  }

  /** The orders that can still fill, oldest first. */
  get_orders_open(): Order[] {
    return this.#simulator?.state.orders.tickets().map((ticket) => ticket.order) ?? [];
  }

  /** Cancels an order, and gives whether it was still alive. */
  cancel(order: Order | null | undefined): boolean {
    if (order != null && !(order instanceof Order))
      throw mustBe('The argument of cancel()', 'one order', order);
    if (!this.#running) return false;
    const { state } = this.#simulator!;
    const { orders } = state;
    if (order === undefined) warnOfCall.undefinedOrder(state);
    const ticket = order && orders.ticketOf(order);
    if (!ticket) return false;
    warnOfCall.cancel(state, ticket);
    orders.cancel(ticket, null);
    return true;
  }

  /** Replaces the whole commission scheme: that of the feed with `name`, or else of every other feed. */
  setcommission(options: Partial<CommissionParams> & { name?: string }): void {
    requireKeys('option of setcommission()', options, [...Object.keys(CommInfoBase.params), 'name']);
    const { name, ...params } = options;
    const scheme = new CommissionInfo(params);
    refuseRuinousFee(scheme);
    this.addcommissioninfo(scheme, { name });
  }

  /** Like `setcommission`, with a scheme of your own. */
  addcommissioninfo(scheme: CommInfoBase, options: { name?: string } = {}): void {
    if (!(scheme instanceof CommInfoBase))
      throw mustBe('The scheme', 'made with "new" from a CommInfoBase class', scheme);
    requireKeys('option of addcommissioninfo()', options, ['name']);
    this.#change({ schemes: this.#settings.schemes.with(options.name, scheme) });
  }

  /** The scheme by which a feed is traded. */
  getcommissioninfo(data: DataFeed | string): CommInfoBase {
    return this.getinstrument(data).scheme;
  }

  /** Describes the feed with `name`, or else every other feed: its kind of contract, steps, fees and currency. */
  setinstrument(options: InstrumentOptions): void {
    const { name, ...described } = checkInstrument(options);
    this.#change({ instruments: this.#settings.instruments.with(name, described) });
  }

  /** What one unit of a feed is. */
  getinstrument(data: DataFeed | string): Instrument {
    if (this.#running || this.#kept) return this.#simulator!.state.positionOf(data).instrument;
    return instrumentFor(this.#setup, typeof data === 'string' ? data : data.name);
  }

  /** Makes it a cash or a margin account. Without this it is backtrader's, which lends nothing but limits no short. */
  setaccount(options: AccountOptions): void {
    this.#change({ account: accountRulesOf(options) });
  }

  /** Whether an order that the account does not cover at its fill is cut to what it covers. Default: false. */
  set_fit(fit: boolean): void {
    this.#settings.fit = requireBoolean('fit', fit);
  }

  /** Whether positions are closed, and orders cancelled, at the close of each session's last bar. */
  set_flat_at_close(flat: boolean): void {
    this.#change({ flatAtClose: requireBoolean('flat_at_close', flat) });
  }

  /** With false, a short sale of a stock is paid for like a purchase, and brings no cash in. */
  set_shortcash(shortcash: boolean): void {
    this.#change({ shortcash: requireBoolean('shortcash', shortcash) });
  }

  /** With false, interest still leaves cash, but no order or trade reports it. */
  set_int2pnl(int2pnl: boolean): void {
    this.#change({ int2pnl: requireBoolean('int2pnl', int2pnl) });
  }

  /** Accepted for ported programs. It has no effect. */
  set_eosbar(eosbar: boolean): void {
    requireBoolean('eosbar', eosbar);
  }

  /** The gross exposure over the portfolio's value, at the last close. */
  get_leverage(): number {
    const { value = 1, gross = 0 } =
      this.#simulator?.state.ledger.valueAt(this.#simulator.state.timeline.atOpen ? 'open' : 'close') ?? {};
    return gross === 0 ? 0 : gross / value;
  }

  /** What is held of each feed. */
  get positions(): ReadonlyMap<DataFeed, Position> {
    return new Map(this.#simulator?.state.positions.map(({ data, view }) => [data, view]));
  }

  /** Makes fills slip by a fraction of the price: 0.001 is 0.1 %. */
  set_slippage_perc(perc: number, options?: SlippageOptions): void {
    if (requireNonNegative('The slippage', perc) >= 1)
      throw mustBe('The slippage', 'a fraction, such as 0.001 for 0.1 %', perc);
    // The amount is kept on the model for the report's settings.
    const model = { perc, distance: (_order: Order, price: number) => Math.abs(price) * perc };
    this.set_slippage(model, options);
  }

  /** Makes fills slip by a fixed amount. */
  set_slippage_fixed(fixed: number, options?: SlippageOptions): void {
    requireNonNegative('The slippage', fixed);
    const model = { fixed, distance: () => fixed };
    this.set_slippage(model, options);
  }

  /** Makes fills slip by a rule of your own, or with null not at all. */
  set_slippage(model: Slippage | null, options: SlippageOptions = {}): void {
    this.#settings.slippage = slippageOf(model, options);
  }

  /** Caps the size that one bar can fill, or with null lifts the cap. */
  set_filler(filler: Filler | null): void {
    this.#settings.filler = requireRule('set_filler', filler, 'size');
  }

  /** Lets a rule of your own have the last word on fill prices, or with null removes it. */
  set_fill_model(model: FillModel | null): void {
    this.#settings.fillModel = requireRule('set_fill_model', model, 'price');
  }

  /** Whether orders are checked against cash when they are submitted. Default: true. */
  set_checksubmit(checksubmit: boolean): void {
    this.#settings.checksubmit = requireBoolean('checksubmit', checksubmit);
  }

  /** Cheat-on-close: market orders fill at the close of the bar on which they are made. */
  set_coc(coc: boolean): void {
    this.#settings.cheatOnClose = requireBoolean('coc', coc);
  }

  /** Cheat-on-open: market orders made before the broker's step fill at that step's open. */
  set_coo(coo: boolean): void {
    this.#settings.cheatOnOpen = requireBoolean('coo', coo);
  }

  /** Makes analyzers measure the value of one fund share, which deposits do not move. */
  set_fundmode(fundmode: boolean, start?: number | { fundstart?: number; fundstartval?: number }): void {
    this.#settings.fundmode = requireBoolean('fundmode', fundmode);
    if (typeof start === 'object')
      requireKeys('option of set_fundmode()', start, ['fundstart', 'fundstartval']);
    const fundstartval = typeof start === 'object' ? (start.fundstart ?? start.fundstartval) : start;
    if (fundstartval !== undefined) this.set_fundstartval(fundstartval);
  }

  /** Sets the starting value of one fund share. Default: 100. */
  set_fundstartval(fundstartval: number): void {
    this.#settings.fundstartval = requirePositive('fundstartval', fundstartval);
    this.#restart();
  }

  /** Whether fund mode is on. */
  get fundmode(): boolean {
    return (this.#kept ? this.#simulator!.state.settings : this.#settings).fundmode;
  }

  /** The value of one fund share at the last close. */
  get fundvalue(): number {
    return this.#simulator ? this.#simulator.fundvalue : this.#setup.fundstartval;
  }

  /** The number of fund shares. */
  get fundshares(): number {
    return this.#simulator ? this.#simulator.fund.shares : this.#setup.cash / this.#setup.fundstartval;
  }

  /** The same as `fundmode`. */
  get_fundmode(): boolean {
    return this.fundmode;
  }

  /** The same as `fundvalue`. */
  get_fundvalue(): number {
    return this.fundvalue;
  }

  /** The same as `fundshares`. */
  get_fundshares(): number {
    return this.fundshares;
  }

  #restart(): void {
    if (this.#running) this.#simulator!.restart();
    else if (!this.#kept) this.#simulator = undefined;
  }

  /** Makes a change only if all settings still go together. */
  #change(change: Partial<BrokerSettings>): void {
    const settings = { ...this.#settings, ...change };
    // Named feeds may be about to get a scheme or an instrument of their own, so only a run can judge the rest.
    const names = [...settings.schemes.named.keys()].filter((name) => settings.instruments.named.has(name));
    for (const name of [undefined, ...names]) requireFitting(instrumentFor(settings, name), settings.account);
    Object.assign(this.#settings, change);
    if (this.#running) this.#simulator!.configure();
  }
}
