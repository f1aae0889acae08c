// Per step and feed, the fills netted as a position would net them: size, average price, feed, −size × price.
import type { Fill } from '../broker/fill.js';
import { Analyzer } from '../components/analyzer.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { decimal_sum } from '../statistics/index.js';
import { rets_on_demand } from './exports.js';
import { requireSwitches } from './support/checks.js';

/** One feed's net fills on one step. `sid` is the feed's index, and `value` is positive for a sale. */
export type Transaction = [amount: number, price: number, sid: number, symbol: string, value: number];

/** The result of `Transactions`: rows by time. With `headers`, the column names come first, under `date`. */
export type TransactionsResult = Record<string, Transaction[]> & { date?: string[][] };

export const TRANSACTION_COLUMNS = ['amount', 'price', 'sid', 'symbol', 'value'] as const;

function netOf(fills: readonly Fill[]): { size: number; price: number } {
  let [size, price] = [0, 0];
  for (const fill of fills) {
    const after = decimal_sum(size, fill.size);
    if (size * after <= 0) price = fill.price;
    else if (size * fill.size > 0) price += ((fill.price - price) * fill.size) / after;
    size = after;
  }
  return { size, price };
}

/** @internal The transactions that fills make, each with its step, oldest first. */
export function* transactionsOf(
  fills: readonly Fill[],
  feeds: readonly DataFeed[],
): Generator<[number, Transaction]> {
  for (let next = 0; next < fills.length;) {
    const { step } = fills[next];
    const bySid: Fill[][] = [];
    for (; fills[next]?.step === step; next++)
      (bySid[feeds.indexOf(fills[next].data)] ??= []).push(fills[next]);
    for (const sid of Object.keys(bySid).map(Number)) {
      const { size, price } = netOf(bySid[sid]);
      if (size !== 0) yield [step, [size, price, sid, feeds[sid].name, 0 - size * price]];
    }
  }
}

/** What was bought and sold on each step. */
export class Transactions extends Analyzer<typeof Transactions, TransactionsResult> {
  static params = { headers: false };

  readonly #result = (this.p.headers ? { date: [[...TRANSACTION_COLUMNS]] } : {}) as TransactionsResult;
  #listed = 0;

  constructor() {
    super();
    requireSwitches(this.p, 'headers');
    rets_on_demand(this, () => this.#catchUp());
  }

  #catchUp(): TransactionsResult {
    const { journal } = this.strategy;
    const { fills } = journal;
    // Daily feeds with different closing times make several steps with one key.
    for (const [step, row] of transactionsOf(fills.slice(this.#listed), this.datas))
      (this.#result[journal.key(step)] ??= []).push(row);
    this.#listed = fills.length;
    return this.#result;
  }
}
