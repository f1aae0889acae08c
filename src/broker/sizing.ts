// Turns cash into units.
import { BacktestError } from '../base/errors.js';
import type { Notices } from '../base/notices.js';
import { formatNumber } from '../base/text.js';
import { requireFinite } from '../checks/values.js';
import type { FeedPosition } from './position.js';

/** Rounding that misses a target by more than this share of it is worth a warning. */
const MOST_MISSED = 0.1;

/** The cash that one unit ties up, or where it ties up none, its exposure. */
export function unitCost({ instrument }: FeedPosition, price: number, rate: number): number {
  return (instrument.unfunded ? instrument.exposure(1, price) : instrument.outlay(1, price)) * rate;
}

export function requireUnitCost(call: string, position: FeedPosition, price: number, rate: number): number {
  const cost = unitCost(position, price, rate);
  if (cost > 0 && cost < Infinity) return cost;
  throw new BacktestError(`${call} cannot size an order at a price of ${price}. Use order_target_size().`);
}

/** The lots, or else the whole units, that an amount pays for. Both have the amount's sign. */
export function unitsFor(position: FeedPosition, amount: number, price: number, rate: number): number {
  const { instrument } = position;
  const { scheme, lot, unfunded, options } = instrument;
  if (lot !== null || unfunded || options.contract || options.fx)
    return instrument.inLots(amount / unitCost(position, price, rate));
  return (
    Math.sign(amount) *
    requireFinite("The size from the scheme's getsize()", scheme.getsize(price, Math.abs(amount)))
  );
}

/** `missed` is what the rounded size leaves of the `goal`. */
export function warnIfMissed(
  notices: Notices,
  position: FeedPosition,
  goal: number,
  missed: number,
  cost: number,
): void {
  if (Math.abs(missed) <= MOST_MISSED * Math.abs(goal)) return;
  const { lot, type, scheme } = position.instrument;
  notices.warn('whole-units', () => {
    const missing = `A target of ${formatNumber(Math.abs(goal))} for ${position.whereAndWhen} was missed by ${formatNumber(Math.abs(missed))}`;
    if (lot === null && Math.abs(missed) >= cost && scheme.p.leverage > 1)
      return `${missing}, since a leverage of ${scheme.p.leverage} orders that many units at a time. To order single units, give it a lot (--lot 1).`;
    const step = lot === null ? 'one unit' : `one lot of ${lot}`;
    const fix =
      lot === null && type === 'spot'
        ? 'If it trades in fractions, give it a lot (--lot 0.001).'
        : 'If it trades in smaller steps, set its lot (--lot).';
    return `${missing}, since ${step} takes ${formatNumber(cost * (lot ?? 1))}. ${fix} Otherwise start with more cash.`;
  });
}
