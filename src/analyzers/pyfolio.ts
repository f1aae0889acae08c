// TimeReturn, PositionsValue, Transactions and GrossLeverage together, as the pyfolio package takes them.
import { Analyzer } from '../components/analyzer.js';
import { GrossLeverage } from './gross-leverage.js';
import { PositionsValue, type PositionsValueResult } from './positions-value.js';
import { FUND } from './support/gauge.js';
import { retsOnDemand } from './support/on-demand.js';
import type { TimeSeries } from './support/per-period.js';
import { periodParams } from './support/periods.js';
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

  constructor() {
    super();
    const result = {};
    retsOnDemand(this, () =>
      Object.assign(result, {
        returns: this.#returns.rets,
        positions: this.#positions.rets,
        transactions: this.#transactions.rets,
        gross_lev: this.#leverage.rets,
      }),
    );
  }

  /** The result as tables with the columns that pyfolio reads. */
  get_pf_items(): [
    returns: PyFolioTable,
    positions: PyFolioTable,
    transactions: PyFolioTable,
    gross_lev: PyFolioTable,
  ] {
    const { returns, positions, transactions, gross_lev } = this.get_analysis();
    const { Datetime: names = [], ...worths } = positions;
    const { date: _header, ...fills } = transactions;
    return [
      { columns: ['date', 'return'], rows: Object.entries(returns) },
      { columns: ['date', ...names], rows: Object.entries(worths).map(([time, row]) => [time, ...row]) },
      {
        columns: ['date', ...TRANSACTION_COLUMNS],
        rows: Object.entries(fills).flatMap(([time, rows]) => rows.map((row) => [time, ...row])),
      },
      { columns: ['date', 'gross_lev'], rows: Object.entries(gross_lev) },
    ];
  }
}
