// backtrader's ready schemes, for `addcommissioninfo`.
import { CommInfoBase } from './commission.js';

/** Stocks, with `commission` in percent of the traded amount: 0.1 is 0.1 %. */
export class CommInfo_Stocks_Perc extends CommInfoBase {
  static params: object = { stocklike: true, commtype: 'COMM_PERC' };
}

/** Stocks, with `commission` as cash per unit. */
export class CommInfo_Stocks_Fixed extends CommInfoBase {
  static params: object = { stocklike: true, commtype: 'COMM_FIXED' };
}

/** Futures, with `commission` in percent of size times price, without `mult`. Give it a `margin`. */
export class CommInfo_Futures_Perc extends CommInfoBase {
  static params: object = { stocklike: false, commtype: 'COMM_PERC' };
}

/** Futures, with `commission` as cash per contract. Give it a `margin`. */
export class CommInfo_Futures_Fixed extends CommInfoBase {
  static params: object = { stocklike: false, commtype: 'COMM_FIXED' };
}
