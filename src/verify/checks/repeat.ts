import { plural } from '../../base/text.js';
import { describeError } from '../../optimize/trials.js';
import { firstDifference, type LoggedOrder } from '../reruns/order-log.js';
import type { Rerunner } from '../reruns/rerunner.js';
import type { Finding } from '../words.js';

const FIX = 'Seed your random numbers, and keep no state outside the strategy.';

/** Check 1: a second run in the same process gives the same orders. */
export async function checkRepeat(orders: readonly LoggedOrder[], rerunner: Rerunner): Promise<Finding> {
  const count = orders.filter(({ kind }) => kind !== 'weights').length;
  const figures = { orders: count };
  let changed;
  try {
    changed = firstDifference(orders, (await rerunner.logged()).orders);
  } catch (error) {
    const message = `A second run failed where the first did not (${describeError(error)}).`;
    return { status: 'fail', message, fix: FIX, figures };
  }
  if (changed) {
    const message = `Two runs gave different orders, first on ${changed.when}.`;
    return { status: 'fail', message, fix: FIX, figures: { ...figures, first_change: changed.when } };
  }
  const same = count === 1 ? 'order' : plural(count, 'order');
  const message = count === 0 ? 'Neither of two runs made an order.' : `Two runs gave the same ${same}.`;
  return { status: 'ok', message, figures };
}
