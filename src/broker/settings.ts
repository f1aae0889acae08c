import { CommissionInfo } from './commission.js';
import type { Filler, FillModel, Slippage, SlippageOptions } from './models.js';
import { Terms } from './terms.js';

/** How a broker is set up. Each run works on a copy, so what a strategy changes does not reach the next run. */
export interface BrokerSettings {
  cash: number;
  /** Amounts from `add_cash` that enter on the next step. */
  deposits: readonly number[];
  terms: Terms;
  termsByFeed: ReadonlyMap<string, Terms>;
  checksubmit: boolean;
  cheatOnClose: boolean;
  cheatOnOpen: boolean;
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
    terms: new Terms(new CommissionInfo()),
    termsByFeed: new Map(),
    checksubmit: true,
    cheatOnClose: false,
    cheatOnOpen: false,
    fundmode: false,
    fundstartval: 100,
    slippage: null,
    filler: null,
    fillModel: null,
  };
}

export function termsFor(settings: BrokerSettings, feedName: string): Terms {
  return settings.termsByFeed.get(feedName) ?? settings.terms;
}
