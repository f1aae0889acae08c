import { AccountGauge, FUND } from '../analyzers/support/gauge.js';
import { Observer } from '../components/observer.js';

/** The cash. */
export class Cash extends Observer {
  readonly lines = { cash: this.line() };

  next(): void {
    this.lines.cash.set(this.broker.getcash());
  }
}

/** The portfolio's value, or in fund mode that of one share. */
export class Value extends Observer<typeof Value> {
  static params = { ...FUND };

  readonly lines = { value: this.line() };
  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);

  next(): void {
    this.lines.value.set(this.#gauge.now);
  }
}

/** The cash and the value. In fund mode it is the value of one share, and the cash is left out. */
export class Broker extends Observer<typeof Broker> {
  static params = { ...FUND };

  readonly lines = { cash: this.line(), value: this.line() };
  readonly #gauge = new AccountGauge(this.strategy, this.p.fund);

  next(): void {
    if (!this.#gauge.perShare) this.lines.cash.set(this.broker.getcash());
    this.lines.value.set(this.#gauge.now);
  }
}

/** The value of one fund share. */
export class FundValue extends Observer {
  readonly lines = { fundval: this.line() };

  next(): void {
    this.lines.fundval.set(this.broker.fundvalue);
  }
}

/** The number of fund shares. */
export class FundShares extends Observer {
  readonly lines = { fundshares: this.line() };

  next(): void {
    this.lines.fundshares.set(this.broker.fundshares);
  }
}
