import {
  mustBe,
  requireBoolean,
  requireFinite,
  requireKeys,
  requireNonNegative,
  requirePositive,
} from '../checks/values.js';
import type { Notices } from '../base/notices.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Position } from './position.js';
import { CommInfoBase, CommissionInfo, type CommissionParams, refuseRuinousFee } from './commission.js';
import { Desk } from './desk.js';
import { Order } from './order.js';
import type { Filler, FillModel, Slippage, SlippageOptions } from './models.js';
import { defaultSettings, termsFor } from './settings.js';
import { Terms } from './terms.js';

const FLAT: Position = Object.freeze({ size: 0, price: 0 });
const SLIPPAGE_DEFAULTS = { slip_open: true, slip_limit: true, slip_match: true, slip_out: false };

/** The simulated broker, at `cerebro.broker`. After a run it shows how that run ended. */
export class Broker {
  readonly #setup = defaultSettings();
  /** The run in progress, or else the last one. */
  #desk: Desk | undefined;
  /** The settings in force: the run's while there is one. */
  #settings = this.#setup;
  #running = false;

  /** @internal Starts a run from the settings. */
  open(feeds: readonly DataFeed[], warnings: Notices, cheatOnOpen: boolean): Desk {
    const settings = { ...this.#setup, cheatOnOpen: cheatOnOpen || this.#setup.cheatOnOpen };
    this.#desk = new Desk(settings, feeds, warnings);
    this.#settings = settings;
    this.#running = true;
    return this.#desk;
  }

  /** @internal */
  shut(): void {
    this.#settings = this.#setup;
    this.#running = false;
  }

  /** The cash at the start of a run. */
  get startingcash(): number {
    return (this.#desk?.settings ?? this.#setup).cash;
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
    return this.#desk ? this.#desk.ledger.cash : this.#setup.cash;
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
    const desk = this.#desk;
    if (datas === undefined) return desk ? desk.value : this.#setup.cash;
    if (!Array.isArray(datas))
      throw mustBe('The argument of getvalue()', 'a list of feeds, as in [this.data]', datas);
    return desk ? datas.reduce((sum: number, data) => sum + desk.accountOf(data).worth, 0) : 0;
  }

  /** The same as `getvalue`. */
  get_value(datas?: readonly (DataFeed | string)[]): number {
    return this.getvalue(datas);
  }

  /** What is held of a feed. */
  getposition(data: DataFeed | string): Position {
    return this.#desk ? this.#desk.accountOf(data).position : FLAT;
  }

  /** The orders that can still fill, oldest first. */
  get_orders_open(): Order[] {
    return this.#desk?.book.tickets().map((ticket) => ticket.order) ?? [];
  }

  /** Cancels an order, and gives whether it was still alive. */
  cancel(order: Order | null | undefined): boolean {
    if (order == null) return false;
    if (!(order instanceof Order)) throw mustBe('The argument of cancel()', 'one order', order);
    return this.#running && this.#desk!.book.cancel(order);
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
    const settings = this.#settings;
    if (options.name === undefined) settings.terms = new Terms(scheme);
    else settings.termsByFeed = new Map(settings.termsByFeed).set(options.name, new Terms(scheme));
    if (this.#running) this.#desk!.applyTerms();
  }

  /** The scheme by which a feed is traded. */
  getcommissioninfo(data: DataFeed | string): CommInfoBase {
    const terms = this.#running
      ? this.#desk!.accountOf(data).terms
      : termsFor(this.#setup, typeof data === 'string' ? data : data.name);
    return terms.scheme;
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
    requireKeys('option for slippage', options, Object.keys(SLIPPAGE_DEFAULTS));
    const switches = { ...SLIPPAGE_DEFAULTS };
    for (const key of Object.keys(switches) as (keyof SlippageOptions)[]) {
      switches[key] = requireBoolean(key, options[key] ?? switches[key]);
    }
    this.#settings.slippage = requireRule('set_slippage', model, 'distance') && {
      ...switches,
      model: model!,
    };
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
  set_fundmode(fundmode: boolean, fundstartval?: number): void {
    this.#settings.fundmode = requireBoolean('fundmode', fundmode);
    if (fundstartval !== undefined) this.set_fundstartval(fundstartval);
  }

  /** Sets the starting value of one fund share. Default: 100. */
  set_fundstartval(fundstartval: number): void {
    this.#settings.fundstartval = requirePositive('fundstartval', fundstartval);
    this.#restart();
  }

  /** Whether fund mode is on. */
  get fundmode(): boolean {
    return this.#settings.fundmode;
  }

  /** The value of one fund share at the last close. */
  get fundvalue(): number {
    return this.#desk ? this.#desk.fundvalue : this.#setup.fundstartval;
  }

  /** The number of fund shares. */
  get fundshares(): number {
    return this.#desk ? this.#desk.fund.shares : this.#setup.cash / this.#setup.fundstartval;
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
    if (this.#running) this.#desk!.restart();
    else this.#desk = undefined;
  }
}

function requireRule<Rule extends object>(
  call: string,
  rule: Rule | null,
  method: keyof Rule & string,
): Rule | null {
  if (rule === null || typeof rule?.[method] === 'function') return rule;
  throw mustBe(`The argument of ${call}()`, `an object with a ${method}() method, or null`, rule);
}
