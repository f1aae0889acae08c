import type { OrderOwner } from '../broker/order-owner.js';
import { Order } from '../broker/order.js';
import type { Simulator } from '../broker/simulator.js';
import type { Trade } from '../broker/trade.js';
import { overrides } from '../checks/subclasses.js';
import { Strategy } from '../components/strategy.js';
import type { HookBus } from './hook-bus.js';
import { ACCOUNT_HOOKS, blame, callHook } from './hooks.js';

const MOST_QUICK_ROUNDS = 100;

/** Tells one strategy, and then its plug-ins, what the broker has done. */
export class Notifier {
  private events: (Order | Trade)[] | undefined = undefined;
  private wantsAccount = false;

  constructor(
    private readonly simulator: Simulator,
    private readonly owner: OrderOwner,
    private readonly bus: HookBus,
  ) {}

  /** Finds out what anyone listens to, since the rest need not be made. */
  subscribe(strategy: Strategy): void {
    const has = (hook: string): boolean => overrides(strategy, Strategy, hook);
    this.wantsAccount = this.bus.wantsAccount || ACCOUNT_HOOKS.some(has);
    this.owner.wantsOrders = this.bus.wantsOrders || has('notify_order');
  }

  /** For `quicknotify`: each order event is followed by the trade events that it caused. */
  deliverAtOnce(strategy: Strategy): void {
    // What a hook causes is notified too, unless hooks set each other off without end.
    for (let round = 0; round < MOST_QUICK_ROUNDS; round++) {
      const events = this.owner.collect();
      if (!events) return;
      for (const event of events) this.notify(strategy, event);
    }
  }

  /** Takes the events to notify on this step. What the strategy causes from here on waits for the next. */
  collect(): void {
    this.events = this.owner.collect();
  }

  /** A step's notifications: orders, then trades, then the account. */
  deliver(strategy: Strategy): void {
    const { events } = this;
    if (events !== undefined) {
      for (let i = 0; i < events.length; i++)
        if (events[i] instanceof Order) this.notify(strategy, events[i]);
      for (let i = 0; i < events.length; i++)
        if (!(events[i] instanceof Order)) this.notify(strategy, events[i]);
    }
    if (this.wantsAccount) this.notifyAccount(strategy);
  }

  private notify(strategy: Strategy, event: Order | Trade): void {
    const { bus } = this;
    if (!(event instanceof Order)) {
      callHook(strategy, 'notify_trade', event);
      return bus.trade(event);
    }
    if (event.exectype !== 'Historical' || !this.owner.unnotified.has(event.ref))
      callHook(strategy, 'notify_order', event);
    bus.order(event);
  }

  private notifyAccount(strategy: Strategy): void {
    const { fundvalue, fund, state } = this.simulator;
    const { cash, value } = state.ledger;
    let hook = 'notify_cashvalue';
    try {
      strategy.notify_cashvalue(cash, value);
      hook = 'notify_fund';
      strategy.notify_fund(cash, value, fundvalue, fund.shares);
    } catch (error) {
      throw blame(strategy, hook, error);
    }
    this.bus.account(cash, value, fundvalue, fund.shares);
  }
}
