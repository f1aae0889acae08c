import { BacktestError } from '../base/errors.js';
import type { Rules } from '../base/rules.js';
import { formatNumber } from '../base/text.js';
import { money } from '../money/money.js';
import type { Timeline } from '../timeline/timeline.js';
import { accountRulesOf } from './account-options.js';
import { CashCheck } from './cash-check.js';
import { CorporateActions } from './corporate-actions.js';
import { warnIfFrozen } from './corrections/feed-ended.js';
import { Execution } from './execution.js';
import { Filling } from './filling.js';
import { Fund } from './fund.js';
import { OrderOwner } from './order-owner.js';
import type { FeedPosition } from './position.js';
import { CashLog } from './records/cash-log.js';
import { cashInterest, funding, positionInterest } from './rules/carry.js';
import { flatAtClose } from './rules/flat-at-close.js';
import { fundHistory, type FundHistoryRow, type OrderHistory, orderHistory } from './rules/history.js';
import { Liquidation } from './rules/liquidation.js';
import { Rebalance } from './rules/rebalance.js';
import { rolls } from './rules/rolls.js';
import type { BrokerSettings } from './settings.js';
import { BrokerState, type Routine } from './state.js';
import { warnOfRisk } from './warnings.js';

/** What a real account did, for a run to replay. */
export interface History {
  readonly orders: OrderHistory[];
  fund: readonly FundHistoryRow[] | undefined;
}

/** The broker at work, for one run. A setting that is not used adds nothing to a step. */
export class Simulator {
  readonly state: BrokerState;
  readonly actions: CorporateActions;
  /** The value and the cash at each step's close. */
  readonly values: Float64Array;
  readonly cashes = new CashLog();
  /** The steps on which it has worked. */
  steps = 0;
  fund: Fund;
  /** At most one for each strategy. */
  rebalances: Rebalance[] = [];

  private readonly filling: Filling;
  private readonly check: CashCheck;
  private readonly execution: Execution;
  private readonly atOpen: Routine[];
  private readonly pastOrders: Routine[];
  private readonly pastFund: Routine | undefined;
  private eachStep: Routine[] = [];
  private beforeOrders: Routine[] = [];
  private atClose: Routine[] = [];
  /** Whether a step takes nothing but orders and valuation. */
  private isPlain = false;

  constructor(settings: BrokerSettings, timeline: Timeline, rules: Rules, history: History) {
    if (history.fund) [, settings.fundstartval, settings.cash] = history.fund[0];
    const state = (this.state = new BrokerState(settings, timeline, rules));
    const filling = (this.filling = new Filling(state));
    this.check = new CashCheck(state);
    this.execution = new Execution(state, filling);
    this.actions = new CorporateActions(state);
    this.fund = new Fund(settings.cash, settings.fundstartval);
    this.values = new Float64Array(timeline.time.length);
    this.atOpen = state.positions.flatMap((position) => [
      ...(position.tape.feed.joins?.length ? [rolls(state, filling, position)] : []),
      ...(position.tape.feed.actions.length > 0 ? [this.actions.routineFor(position)] : []),
    ]);
    this.pastOrders = history.orders.map((each) => orderHistory(state, each));
    this.pastFund = history.fund && fundHistory(state, () => this.fund, history.fund);
    this.configure();
  }

  /** The value of one fund share at the end of the last step. */
  get fundvalue(): number {
    return this.fund.shareValue(this.state.ledger.value);
  }

  addOwner(keepTradeHistory: boolean): OrderOwner {
    const owner = new OrderOwner(keepTradeHistory, (ref) => this.state.findOrder(ref)!);
    this.state.owners.push(owner);
    return owner;
  }

  /** Takes up the settings as they are now. */
  configure(): void {
    const { state, filling } = this;
    const { settings, positions, power, ledger } = state;
    state.describePositions();
    const needsMargin = positions.some(({ instrument }) => instrument.unfunded);
    const account = (power.account =
      settings.account ?? (needsMargin ? accountRulesOf({ type: 'margin' }) : null));
    ledger.reportsInterest = settings.int2pnl;
    this.execution.liquidation =
      account?.type === 'margin'
        ? new Liquidation(state, filling, account.maintenance, () => (this.rebalances = []))
        : undefined;
    this.eachStep =
      account && (account.loan_rate !== 0 || account.cash_rate !== 0) ? [cashInterest(state)] : [];
    this.beforeOrders = [
      ...(positions.some(({ instrument }) => instrument.chargesInterest) ? [positionInterest(state)] : []),
      ...this.pastOrders,
    ];
    this.atClose = [
      ...positions.flatMap((position) => {
        const column = position.instrument.options.funding;
        return column === undefined ? [] : [funding(state, position, column)];
      }),
      ...(settings.flatAtClose ? [flatAtClose(state, filling)] : []),
    ];
    const routines = [this.atOpen, this.eachStep, this.beforeOrders, this.atClose];
    this.isPlain =
      routines.every(({ length }) => length === 0) &&
      !this.execution.liquidation &&
      !state.timeline.hasDetail;
  }

  /** Takes up a changed starting cash or share value. */
  restart(): void {
    if (this.steps > 0) {
      throw new BacktestError(
        'The starting cash and share value cannot change once bars have been played. Use add_cash().',
      );
    }
    const { settings, ledger } = this.state;
    ledger.setCash(settings.cash);
    ledger.value = settings.cash;
    this.fund = new Fund(settings.cash, settings.fundstartval);
  }

  rebalance(owner: OrderOwner, weights: ReadonlyMap<FeedPosition, number>): void {
    this.rebalances.find((each) => each.owner === owner)?.withdraw();
    this.rebalances = [
      ...this.rebalances.filter((each) => each.owner !== owner),
      new Rebalance(this.state, this.filling, owner, weights),
    ];
  }

  /** Does what comes before the open of the bars that have just come. */
  open(): void {
    const { atOpen } = this;
    for (let i = 0; i < atOpen.length; i++) atOpen[i]();
  }

  /** Works through a step's bars, and records its close. */
  step(step: number): void {
    const { state } = this;
    const { ledger } = state;
    if (this.isPlain) {
      state.offers.pass += 1;
      if (!state.orders.isIdle || this.rebalances.length > 0) this.trade();
      this.value();
    } else this.stepWithRoutines();
    if (state.settings.deposits.length > 0) this.takeDeposits(step);
    this.pastFund?.();
    this.values[step] = ledger.value;
    this.cashes.note(step, ledger.cash);
    this.steps = step + 1;
  }

  /** Says what is left to say once the last step is over. */
  finish(): void {
    for (const position of this.state.ledger.open) warnIfFrozen(this.state, position);
  }

  private stepWithRoutines(): void {
    const { state, eachStep } = this;
    for (let i = 0; i < eachStep.length; i++) eachStep[i]();
    for (;;) {
      state.offers.pass += 1;
      this.trade();
      this.value();
      if (!state.timeline.advanceWithinStep()) return;
      this.open();
    }
  }

  private trade(): void {
    const { execution, beforeOrders, atClose } = this;
    const { orders } = this.state;
    const { liquidation } = execution;
    if (!orders.isIdle) {
      orders.activateChildren();
      this.check.run();
    }
    for (let i = 0; i < beforeOrders.length; i++) beforeOrders[i]();
    if (this.rebalances.length > 0) this.runRebalances();
    if (!orders.isIdle || liquidation) execution.run();
    if (this.actions.isDue) this.actions.correctDividends();
    for (let i = 0; i < atClose.length; i++) atClose[i]();
    liquidation?.judgeClose();
  }

  private value(): void {
    const { ledger } = this.state;
    const hadValue = ledger.value > 0;
    ledger.markToClose();
    if (!ledger.isSafe || ledger.cash < 0 || ledger.value <= 0) warnOfRisk(this.state, hadValue);
  }

  private runRebalances(): void {
    for (const rebalance of this.rebalances) rebalance.run(this.execution);
    this.rebalances = this.rebalances.filter((rebalance) => !rebalance.isDone);
  }

  private takeDeposits(step: number): void {
    const { settings, ledger, notices, power } = this.state;
    const fundvalue = this.fund.shareValue(step > 0 ? this.values[step - 1] : settings.cash);
    for (const amount of settings.deposits) {
      ledger.credit(money(amount));
      this.fund.deposit(step, amount, fundvalue);
      const { cash } = ledger;
      if (amount >= 0 || cash >= 0 || power.onMargin) continue;
      notices.warn(
        'overdrawn',
        () =>
          `add_cash(${amount}) took out more than was held, leaving ${formatNumber(cash)}. Sell first, or take out less.`,
      );
    }
    settings.deposits = [];
    ledger.markToClose();
  }
}
