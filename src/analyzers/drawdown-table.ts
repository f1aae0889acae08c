// A drawdown runs from a peak of the time-weighted equity curve until that is reached again. depth = 1 − trough / peak.
import { requireWhole } from '../checks/values.js';
import { type DrawDownRow, drawdownsOf } from './figures/drawdowns.js';
import { Summary } from './support/on-demand.js';

/** The result of `DrawDownTable`. */
export interface DrawDownTableResult {
  /** Deepest first. */
  drawdowns: DrawDownRow[];
}

/** The deepest drawdowns, with their dates. */
export class DrawDownTable extends Summary<typeof DrawDownTable, DrawDownTableResult> {
  static params = { top: 5 };

  readonly #count = requireWhole('top', this.p.top);

  protected summarise(): DrawDownTableResult {
    return { drawdowns: drawdownsOf(this.strategy, this.#count) };
  }
}
