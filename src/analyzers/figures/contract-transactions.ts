import type { Strategy } from '../../components/strategy.js';
import { Contract } from '../support/contract.js';
import { type Transaction, transactionsOf } from '../transactions.js';

/**
 * The transactions as pyfolio needs them, each after its time. It works out a round trip's profit from amount × price,
 * so the price is that of a whole contract in the account's currency. That of an inverse contract falls as its feed
 * rises, so there a purchase is written as a sale.
 */
export function* contractTransactionsOf({ journal, datas }: Strategy): Generator<[string, ...Transaction]> {
  for (const [step, [size, price, sid, symbol]] of transactionsOf(journal.fills, datas)) {
    const contract = new Contract(journal, datas[sid]);
    const amount = journal.instrument(datas[sid]).type === 'inverse' ? -size : size;
    const [each, all] = [1, amount].map((units) => contract.notional(units, price, step));
    yield [journal.key(step), amount, each, sid, symbol, 0 - all];
  }
}
