// Per step: each feed's position at the close (size × close; for futures, the margin), then the cash.
import { Analyzer } from '../components/analyzer.js';
import { rets_on_demand } from './exports.js';
import { requireSwitches } from './support/checks.js';
import { Keyed, requireRoomAhead } from './support/keyed.js';

/** The result of `PositionsValue`: a row by time. With `headers`, the column names come first, under `Datetime`. */
export type PositionsValueResult = Record<string, number[]> & { Datetime?: string[] };

/** The worth of each position on each step. */
export class PositionsValue extends Analyzer<typeof PositionsValue, PositionsValueResult> {
  static params = { headers: false, cash: false };

  readonly #alone = this.datas.map((feed) => [feed]);
  readonly #withCash = this.p.cash;
  /** The rows, end to end. */
  readonly #cells: number[] = [];

  constructor() {
    super();
    requireSwitches(this.p, 'headers', 'cash');
    requireRoomAhead(this.strategy.journal);
    const columns = [...this.strategy.getdatanames(), ...(this.p.cash ? ['cash'] : [])];
    const width = columns.length;
    const keyed = new Keyed<unknown[]>(
      (step) => this.strategy.journal.key(step),
      (step) => this.#cells.slice(step * width, (step + 1) * width),
      this.p.headers ? { Datetime: columns } : {},
    );
    rets_on_demand(this, () => keyed.upTo(this.#cells.length / width) as PositionsValueResult);
  }

  next(): void {
    const { broker } = this;
    for (const feed of this.#alone) this.#cells.push(broker.getvalue(feed));
    if (this.#withCash) this.#cells.push(broker.getcash());
  }
}
