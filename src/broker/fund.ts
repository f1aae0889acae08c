/** Cash that `add_cash`, or the investors of a fund history, put in or, if negative, took out. */
export interface Deposit {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly amount: number;
  /** The value of one fund share, at which it bought or redeemed. */
  readonly fundvalue: number;
  /** The fund's shares afterwards. */
  readonly shares: number;
}

const ROUNDING = 1e-12;

/** The portfolio seen as a fund, whose share value deposits do not move. */
export class Fund {
  readonly deposits: Deposit[] = [];
  /** Each change to the number of shares. */
  readonly changes: Omit<Deposit, 'amount'>[] = [];
  readonly startShares: number;
  shares: number;

  constructor(
    cash: number,
    /** The value of one share at the start or the last deposit. */
    private dealtAt: number,
  ) {
    this.shares = this.startShares = cash / dealtAt;
  }

  /** Buys or redeems shares. */
  deposit(step: number, amount: number, fundvalue: number): void {
    const shares = this.shares + amount / fundvalue;
    this.dealtAt = fundvalue;
    // A rounding error left by a full withdrawal would be a share of nothing, and so worth 0 for ever.
    this.shares = Math.abs(shares) < ROUNDING * this.shares ? 0 : shares;
    const deposit = { step, amount, fundvalue, shares: this.shares };
    this.deposits.push(deposit);
    this.changes.push(deposit);
  }

  /** Takes a real fund's figures in place of its own. */
  restate(step: number, fundvalue: number, value: number): void {
    const shares = value / fundvalue;
    // Its investors came and went, and what they brought is no profit.
    const amount = (shares - this.shares) * fundvalue;
    if (Math.abs(amount) > ROUNDING * Math.abs(value))
      this.deposits.push({ step, amount, fundvalue, shares });
    [this.shares, this.dealtAt] = [shares, fundvalue];
    this.changes.push({ step, fundvalue, shares });
  }

  shareValue(portfolio: number): number {
    return shareValue(portfolio, this.shares, this.dealtAt);
  }
}

/** The value of one share. Where only its last digits differ from the last deposit's, that is rounding. */
export function shareValue(portfolio: number, shares: number, dealtAt: number): number {
  const value = portfolio / shares;
  return shares === 0 || Math.abs(value - dealtAt) <= 4 * Number.EPSILON * dealtAt ? dealtAt : value;
}
