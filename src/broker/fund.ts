/** Cash that `add_cash` put in or, if negative, took out. */
export interface Deposit {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly amount: number;
  /** The fund's shares afterwards. */
  readonly shares: number;
}

/** The portfolio seen as a fund, whose share value deposits do not move. */
export class Fund {
  readonly deposits: Deposit[] = [];
  readonly startShares: number;
  shares: number;

  constructor(
    cash: number,
    /** The value of one share. */
    public value: number,
  ) {
    this.shares = this.startShares = cash / value;
  }

  /** Buys or redeems shares at the last value. */
  deposit(step: number, amount: number): void {
    this.shares += amount / this.value;
    this.deposits.push({ step, amount, shares: this.shares });
  }

  revalue(portfolio: number): void {
    if (this.shares !== 0) this.value = portfolio / this.shares;
  }
}
