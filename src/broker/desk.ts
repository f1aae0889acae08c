import { mustBe } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { type Money, money, ZERO } from '../money/money.js';
import { unknownName } from '../checks/suggest.js';
import { formatNumber } from '../base/text.js';
import type { Notices } from '../base/notices.js';
import type { CorporateAction } from '../feeds/bars.js';
import { DataFeed } from '../feeds/data-feed.js';
import { Account } from './position.js';
import { ActionSchedule, type AppliedAction } from './corporate-actions.js';
import { Client } from './client.js';
import { Execution } from './execution.js';
import { Fund } from './fund.js';
import { Ledger } from './ledger.js';
import { OrderBook } from './order-book.js';
import { checkOrderOptions, type OrderOptions } from './order-options.js';
import type { Order } from './order.js';
import { type BrokerSettings, termsFor } from './settings.js';
import { Ticket } from './ticket.js';

/** The broker at work, for one run. */
export class Desk {
  readonly ledger: Ledger;
  readonly book: OrderBook;
  readonly actions: AppliedAction[] = [];
  fund: Fund;
  /** The portfolio's value at the end of the last step. */
  value: number;
  private readonly accounts = new Map<DataFeed | string, Account>();
  private readonly clients: Client[] = [];
  private readonly execution: Execution;
  private readonly schedules: ActionSchedule[];
  private chargesInterest = false;
  private orders = 0;
  private started = false;

  constructor(
    readonly settings: BrokerSettings,
    private readonly feeds: readonly DataFeed[],
    readonly warnings: Notices,
  ) {
    this.ledger = new Ledger(settings.cash);
    this.fund = new Fund(settings.cash, settings.fundstartval);
    this.value = settings.cash;
    this.book = new OrderBook(settings);
    this.execution = new Execution(settings, this.book, this.ledger, warnings);
    const accounts = feeds.map((feed) => new Account(feed, settings.terms));
    for (const account of accounts) this.accounts.set(account.data, account).set(account.data.name, account);
    this.schedules = accounts
      .filter((account) => account.playback.feed.actions.length > 0)
      .map((account) => new ActionSchedule(account));
    this.applyTerms();
  }

  /** The value of one fund share at the end of the last step. */
  get fundvalue(): number {
    return this.fund.shareValue(this.value);
  }

  /** The account of a feed, given as itself or by name. */
  accountOf(data: DataFeed | string): Account {
    const account = this.accounts.get(data);
    if (account) return account;
    if (typeof data === 'string')
      throw unknownName(
        'feed',
        data,
        this.feeds.map((feed) => feed.name),
      );
    if (!(data instanceof DataFeed)) throw mustBe('data', "one of this.datas, or a feed's name", data);
    throw new BacktestError(
      `The feed "${data.name}" is not in this run. Add it with adddata, or use the feed that resampledata returned.`,
    );
  }

  addClient(keepTradeHistory: boolean): Client {
    const client = new Client(keepTradeHistory);
    this.clients.push(client);
    return client;
  }

  /** Gives each account the terms that the settings now have for it. */
  applyTerms(): void {
    for (const name of this.settings.termsByFeed.keys()) this.accountOf(name);
    for (const feed of this.feeds) {
      const account = this.accountOf(feed);
      const terms = termsFor(this.settings, feed.name);
      if (account.position.size !== 0 && !terms.settlesLike(account.terms)) {
        throw new BacktestError(
          `The margin, mult and leverage of "${feed.name}" cannot change while it is held. Close it first.`,
        );
      }
      if (!this.chargesInterest && account.position.size !== 0) account.interestDay = account.today;
      account.terms = terms;
    }
    this.chargesInterest = this.feeds.some((feed) => this.accountOf(feed).terms.chargesInterest);
  }

  /** Takes up a changed starting cash or share value. */
  restart(): void {
    if (this.started) {
      throw new BacktestError(
        'The starting cash and share value cannot change once bars have been played. Use add_cash().',
      );
    }
    const { cash, fundstartval } = this.settings;
    this.ledger.setCash(cash);
    this.fund = new Fund(cash, fundstartval);
    this.value = cash;
  }

  requireBar({ playback, data }: Account): void {
    if (playback.tick >= 0) return;
    throw new BacktestError(`The feed "${data.name}" has no bar yet. Order once its length is above 0.`);
  }

  /** Makes an order. `size` is negative for a sell. */
  submit(client: Client, account: Account, size: number, options: OrderOptions): Order {
    checkOrderOptions(options);
    this.requireBar(account);
    const ticket = new Ticket(++this.orders, client, account, size, options);
    client.orders.push(ticket.order);
    this.book.add(ticket, options);
    return ticket.order;
  }

  /** Applies the dividends and splits of this step. They come before the open, and so before any order at it. */
  openStep(step: number): void {
    const { schedules } = this;
    for (let i = 0; i < schedules.length; i++) {
      const due = schedules[i].due();
      if (due) for (const action of due) this.applyAction(schedules[i].account, action, step);
    }
  }

  step(step: number): void {
    const { book, ledger, execution } = this;
    this.started = true;
    const busy = !book.isEmpty;
    if (busy) {
      book.activateChildren();
      execution.checkSubmitted();
    }
    if (this.chargesInterest) ledger.takeInterest();
    if (busy) {
      execution.tryAccepted(step);
      if (this.actions.length > 0) this.correctDividends(step);
    }
    ledger.markToClose();
    if (this.settings.deposits.length > 0) this.takeDeposits(step);
    this.value = ledger.cash + ledger.equity;
  }

  private takeDeposits(step: number): void {
    const { fundvalue } = this;
    for (const amount of this.settings.deposits) {
      this.ledger.credit(money(amount));
      this.fund.deposit(step, amount, fundvalue);
      const { cash } = this.ledger;
      if (amount < 0 && cash < 0) {
        this.warnings.warn(
          'overdrawn',
          `add_cash(${amount}) took out more than was held, leaving ${formatNumber(cash)}.`,
        );
      }
    }
    this.settings.deposits = [];
  }

  private applyAction(account: Account, { dividend, split }: CorporateAction, step: number): void {
    if (split !== 1) {
      this.ledger.split(account, split);
      for (const client of this.clients) client.trades.split(account, split);
      for (const ticket of this.book.tickets()) if (ticket.account === account) ticket.split(split);
    }
    const cash = this.payDividend(account, account.holding.size, dividend);
    this.actions.push({ step, data: account.data, dividend, split, cash });
  }

  /** Cheat-on-close and Close orders can fill at the close before an ex-date, though they are booked after it. */
  private correctDividends(step: number): void {
    const { actions } = this;
    for (let i = actions.length - 1; i >= 0 && actions[i].step === step; i--) {
      const { data, dividend, cash } = actions[i];
      const account = this.accountOf(data);
      let size = ZERO;
      for (const { fills } of this.clients.map((client) => client.trades)) {
        for (let j = fills.length - 1; j >= 0 && fills[j].step === step; j--) {
          const fill = fills[j];
          if (fill.data !== data || fill.order.executed.dt! >= account.playback.time) continue;
          fill.beforeDividends = true;
          size = size.plus(money(fill.size));
        }
      }
      actions[i] = { ...actions[i], cash: cash + this.payDividend(account, size, dividend) };
    }
  }

  private payDividend({ terms }: Account, size: Money, dividend: number): number {
    const cash = size.times(money(dividend)).times(money(terms.scheme.p.mult));
    this.ledger.credit(cash);
    return cash.toNumber();
  }
}
