// TimeReturn, PositionsValue, Transactions and GrossLeverage together, as the pyfolio package takes them.
import { Analyzer } from '../components/analyzer.js';
import { finite_or_null } from '../statistics/index.js';
import { rets_on_demand } from './exports.js';
import { contractTransactionsOf } from './figures/contract-transactions.js';
import { GrossLeverage } from './gross-leverage.js';
import { PositionsValue, type PositionsValueResult } from './positions-value.js';
import { Contract } from './support/contract.js';
import { FUND } from './support/gauge.js';
import type { TimeSeries } from './support/per-period.js';
import { periodParams } from './support/sampling.js';
import { TimeReturn } from './time-return.js';
import { TRANSACTION_COLUMNS, Transactions, type TransactionsResult } from './transactions.js';

/** The result of `PyFolio`. */
export interface PyFolioResult {
  returns: TimeSeries;
  positions: PositionsValueResult;
  transactions: TransactionsResult;
  gross_lev: TimeSeries;
}

/** Column names, and rows that each start with a time. */
export interface PyFolioTable {
  columns: string[];
  rows: (string | number | null)[][];
}

/** Notes the signed amount that each open future controls, where the account shows only its margin. */
class OpenFutures extends Analyzer {
  /** By step, pairs of a feed's index and the amount. */
  readonly byStep = new Map<number, [sid: number, notional: number][]>();

  next(): void {
    const { journal } = this.strategy;
    const open: [number, number][] = [];
    this.datas.forEach((feed, sid) => {
      const { size } = this.broker.getposition(feed);
      const contract = size === 0 ? undefined : new Contract(journal, feed);
      if (contract && !contract.paidInFull) open.push([sid, contract.notional(size, feed.close.get(0))]);
    });
    if (open.length > 0) this.byStep.set(journal.steps - 1, open);
  }
}

/** The four inputs of a pyfolio tear sheet. */
export class PyFolio extends Analyzer<typeof PyFolio, PyFolioResult> {
  static params = { ...periodParams('Days'), ...FUND };

  readonly #returns = this.addchild(TimeReturn, {
    timeframe: this.p.timeframe,
    compression: this.p.compression,
    fund: this.p.fund,
  });
  readonly #positions = this.addchild(PositionsValue, { headers: true, cash: true });
  readonly #transactions = this.addchild(Transactions, { headers: true });
  readonly #leverage = this.addchild(GrossLeverage);
  readonly #futures = this.addchild(OpenFutures);

  constructor() {
    super();
    const result = {};
    rets_on_demand(this, () =>
      Object.assign(result, {
        returns: this.#returns.rets,
        positions: this.#positions.rets,
        transactions: this.#transactions.rets,
        gross_lev: this.#leverage.rets,
      }),
    );
  }

  /** The result as tables with the columns that pyfolio reads. Futures stand at the amount that they control. */
  get_pf_items(): [
    returns: PyFolioTable,
    positions: PyFolioTable,
    transactions: PyFolioTable,
    gross_lev: PyFolioTable,
  ] {
    const { returns, positions, gross_lev } = this.get_analysis();
    const { Datetime: names = [], ...worths } = positions;
    const leverage = { ...gross_lev };
    this.#restateFutures(worths, leverage);
    return [
      { columns: ['date', 'return'], rows: Object.entries(returns) },
      { columns: ['date', ...names], rows: Object.entries(worths).map(([time, row]) => [time, ...row]) },
      {
        columns: ['date', ...TRANSACTION_COLUMNS],
        rows: [...contractTransactionsOf(this.strategy)],
      },
      { columns: ['date', 'gross_lev'], rows: Object.entries(leverage) },
    ];
  }

  /** The cash takes up the difference, so that each row still adds up to the value. */
  #restateFutures(worths: Record<string, number[]>, leverage: TimeSeries): void {
    const { journal } = this.strategy;
    for (const [step, futures] of this.#futures.byStep) {
      const time = journal.key(step);
      // Of several steps with one key, the row is the last one's.
      if (step + 1 < journal.steps && journal.key(step + 1) === time) continue;
      const row = worths[time].slice(0, -1);
      for (const [sid, notional] of futures) row[sid] = notional;
      const value = journal.value[step];
      worths[time] = [...row, row.reduce((cash, worth) => cash - worth, value)];
      leverage[time] = finite_or_null(row.reduce((gross, worth) => gross + Math.abs(worth), 0) / value);
    }
  }
}
