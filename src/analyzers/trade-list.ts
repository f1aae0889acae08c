// Per trade: pnl = size × (exit price − entry price) × mult, negated for a short; return = net profit / (size × entry
// price × mult); mfe and mae are the highest and lowest gross profit at any price known to have been met while it was open.
import { tradeListOf, type TradeListResult } from './figures/trade-list.js';
import { Summary } from './support/on-demand.js';

/** A row for each trade. Open trades are listed apart, at the last close. */
export class TradeList extends Summary<unknown, TradeListResult> {
  protected summarise(): TradeListResult {
    return tradeListOf(this.strategy);
  }
}
