/** Cash that `add_cash` put in or, if negative, took out. */
export interface Deposit {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly amount: number;
  /** The fund's shares afterwards. */
  readonly shares: number;
}

const ROUNDING = 1e-12;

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
    const shares = this.shares + amount / this.value;
    // A rounding error left by a full withdrawal would be a share of nothing, and so worth 0 for ever.
    this.shares = Math.abs(shares) < ROUNDING * this.shares ? 0 : shares;
    this.deposits.push({ step, amount, shares: this.shares });
  }

  revalue(portfolio: number): void {
    this.value = shareValue(portfolio, this.shares, this.value);
  }
}

/** The value of one share. A change in only its last digits comes from a deposit's rounding, and is no change. */
export function shareValue(portfolio: number, shares: number, before: number): number {
  const value = portfolio / shares;
  return shares === 0 || Math.abs(value - before) <= 4 * Number.EPSILON * before ? before : value;
}
