// Per trade: pnl = size × (exit price − entry price) × mult, negated for a short; return = net profit / (size × entry
// price × mult); mfe and mae are the highest and lowest gross profit at any price known to have been met while it was open.
import { type TradeListResult, TradeRows } from './figures/trade-list.js';
import { Summary } from './support/summary.js';

/** A row for each trade. Open trades are listed apart, at the last close. */
export class TradeList extends Summary<unknown, TradeListResult> {
  readonly #rows = new TradeRows(this.strategy.journal);

  protected summarise(): TradeListResult {
    return this.#rows.soFar();
  }
}
