import { BacktestError } from '../base/errors.js';
import type { AccountRules } from './account-options.js';
import { type CommInfoBase, CommissionInfo } from './commission.js';
import type { InstrumentOptions } from './instrument-options.js';
import { Instrument } from './instrument.js';
import type { Filler, FillModel, Slippage, SlippageOptions } from './models.js';

/** A setting for all feeds, with the exceptions by name. It is replaced and never changed, so that runs can share it. */
export class PerFeed<Value> {
  constructor(
    readonly usual: Value,
    readonly named: ReadonlyMap<string, Value> = new Map(),
  ) {}

  get(name: string | undefined): Value {
    return this.named.get(name!) ?? this.usual;
  }

  with(name: string | undefined, value: Value): PerFeed<Value> {
    return name === undefined
      ? new PerFeed(value, this.named)
      : new PerFeed(this.usual, new Map(this.named).set(name, value));
  }
}

/** How a broker is set up. Each run works on a copy, so what a strategy changes does not reach the next run. */
export interface BrokerSettings {
  cash: number;
  /** Amounts from `add_cash` that enter on the next step. */
  deposits: readonly number[];
  schemes: PerFeed<CommInfoBase>;
  instruments: PerFeed<InstrumentOptions>;
  account: AccountRules | null;
  checksubmit: boolean;
  cheatOnClose: boolean;
  cheatOnOpen: boolean;
  fit: boolean;
  flatAtClose: boolean;
  shortcash: boolean;
  int2pnl: boolean;
  fundmode: boolean;
  fundstartval: number;
  slippage: (Required<SlippageOptions> & { model: Slippage }) | null;
  filler: Filler | null;
  fillModel: FillModel | null;
}

export function defaultSettings(): BrokerSettings {
  return {
    cash: 10_000,
    deposits: [],
    schemes: new PerFeed(new CommissionInfo()),
    instruments: new PerFeed({}),
    account: null,
    checksubmit: true,
    cheatOnClose: false,
    cheatOnOpen: false,
    fit: false,
    flatAtClose: false,
    shortcash: true,
    int2pnl: true,
    fundmode: false,
    fundstartval: 100,
    slippage: null,
    filler: null,
    fillModel: null,
  };
}

/** The instrument of the feed with a name, or without one of all the others. */
export function instrumentFor(
  { schemes, instruments, shortcash }: BrokerSettings,
  name?: string,
): Instrument {
  return new Instrument(schemes.get(name), instruments.get(name), shortcash);
}

/** @internal Refuses an instrument that the account cannot hold. */
export function requireFitting({ unfunded, type, scheme }: Instrument, account: AccountRules | null): void {
  if (account?.type !== 'cash' || !(unfunded || scheme.p.leverage > 1)) return;
  throw new BacktestError(
    `A cash account cannot borrow, so it cannot trade ${unfunded ? `a ${type} instrument` : 'with leverage'}. Use a margin account (--account margin).`,
  );
}
