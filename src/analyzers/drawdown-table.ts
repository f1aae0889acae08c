// A drawdown runs from a peak of the time-weighted equity curve until that is reached again. depth = 1 − trough / peak.
import { checks } from './exports.js';
import { describeFall, type DrawDownRow, followFalls } from './figures/drawdowns.js';
import { Equity } from './figures/equity.js';
import { Summary } from './support/summary.js';

/** The result of `DrawDownTable`. */
export interface DrawDownTableResult {
  /** Deepest first. */
  drawdowns: DrawDownRow[];
}

/** The deepest drawdowns, with their dates. */
export class DrawDownTable extends Summary<typeof DrawDownTable, DrawDownTableResult> {
  static params = { top: 5 };

  readonly #falls = followFalls(new Equity(this.strategy.journal), checks.whole('top', this.p.top));

  protected summarise(): DrawDownTableResult {
    return { drawdowns: this.#falls().deepest.map((fall) => describeFall(fall, this.strategy.journal)) };
  }
}
