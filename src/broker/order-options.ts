import {
  mustBe,
  requireBoolean,
  requireFinite,
  requireOneOf,
  requirePositive,
  requireWhole,
} from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { addDuration, type DurationInput, isDuration, type TimeInput, toEpoch } from '../time/time-input.js';
import { END_OF_DAY } from '../time/wall-time.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Tape } from '../feeds/tape.js';
import { EXEC_TYPES } from './order-parts.js';
import { type ExecType, Order } from './order.js';

/** The options of `buy`, `sell` and `close`. */
export interface OrderOptions {
  /** The feed, or its name. Default: the first. */
  data?: DataFeed | string;
  /** How many units; the sign is ignored. Default: what the sizer gives. */
  size?: number | null;
  /** Default: `Order.Market`. */
  exectype?: ExecType | null;
  /** The limit or stop. For a trailing order, the price that the stop starts from. Default: the close. */
  price?: number | null;
  /** The limit of a stop-limit order. */
  plimit?: number | null;
  /** A trailing stop's distance in price. */
  trailamount?: number | null;
  /** A trailing stop's distance as a fraction: 0.02 is 2 %. */
  trailpercent?: number | null;
  /** Whether a trailing stop follows closes, or each bar's high (a buy: low). Default: `'close'`. */
  trail_from?: 'close' | 'extreme';
  /** Whether it fills at most what the position holds, and is cancelled once that has been closed. */
  reduce_only?: boolean;
  /** Whether it is cut to what the account covers at its fill, and not refused. Default: the broker's `set_fit`. */
  fit?: boolean;
  /** A time (also in epoch milliseconds), a duration from now, or `Order.DAY`. Default: until cancelled. */
  valid?: TimeInput | DurationInput | number | null;
  /** Keeps several trades on one feed apart. Default: 0. */
  tradeid?: number;
  /** An order to group with: when one fills or ends, the others are cancelled. */
  oco?: Order | null;
  /** An order that must complete before this one can. */
  parent?: Order | null;
  /** With false, the order is held back until one of its children is transmitted. */
  transmit?: boolean;
  /** The user's own notes. */
  info?: Record<string, unknown>;
}

export const ORDER_OPTIONS: readonly (keyof OrderOptions)[] = [
  'size',
  'data',
  'exectype',
  'price',
  'plimit',
  'trailamount',
  'trailpercent',
  'valid',
  'tradeid',
  'oco',
  'parent',
  'transmit',
  'info',
  'trail_from',
  'reduce_only',
  'fit',
];

/** Refuses prices and links that make no sense for the order's type. */
export function checkOrderOptions(options: OrderOptions): void {
  const { price, plimit, tradeid, oco, parent, reduce_only, fit } = options;
  const exectype = options.exectype ?? 'Market';
  requireOneOf('exectype', exectype, EXEC_TYPES);
  if (price != null) requireFinite("The order's price", price);
  const limited = exectype === 'StopLimit' || exectype === 'StopTrailLimit';
  if (plimit != null) requireFinite("The order's plimit", plimit);
  if (limited !== (plimit != null)) {
    throw new BacktestError(
      limited
        ? `A ${exectype} order needs a limit. Add one, as in { plimit: 100 }.`
        : `A ${exectype} order has no plimit. Remove it, or use Order.StopLimit.`,
    );
  }
  checkTrail(exectype, options);
  if (tradeid !== undefined) requireWhole("The order's tradeid", tradeid, 0);
  if (reduce_only !== undefined) requireBoolean('reduce_only', reduce_only);
  if (fit !== undefined) requireBoolean('fit', fit);
  if (oco != null && !(oco instanceof Order)) throw mustBe('oco', 'an order', oco);
  if (parent != null && !(parent instanceof Order)) throw mustBe('parent', 'an order', parent);
}

function checkTrail(exectype: ExecType, { trailamount, trailpercent, trail_from }: OrderOptions): void {
  // A distance of 0 counts as not given.
  const byAmount = trailamount != null && trailamount !== 0;
  const byPercent = trailpercent != null && trailpercent !== 0;
  const distances = Number(byAmount) + Number(byPercent);
  if (exectype !== 'StopTrail' && exectype !== 'StopTrailLimit') {
    if (distances === 0 && trail_from === undefined) return;
    throw new BacktestError(
      `A ${exectype} order does not trail. Add exectype: Order.StopTrail, or remove the distance.`,
    );
  }
  if (distances !== 1)
    throw new BacktestError(`A ${exectype} order needs one distance: trailamount or trailpercent.`);
  if (trail_from !== undefined) requireOneOf('trail_from', trail_from, ['close', 'extreme']);
  if (byAmount) requirePositive("The order's trailamount", trailamount);
  else if (requirePositive("The order's trailpercent", trailpercent) >= 1) {
    throw mustBe("The order's trailpercent", 'a fraction, such as 0.02 for 2 %', trailpercent);
  }
}

/** Anything smaller is a count of days or bars, or epoch seconds, given by mistake. */
const EARLIEST_PLAUSIBLE_EPOCH = 1e10;

/** The last instant at which an order made now can fill. */
export function expiryOf(valid: OrderOptions['valid'], tape: Tape): number | null {
  if (valid == null) return null;
  const { hours, time } = tape;
  const { zone } = hours;
  if (valid === Order.DAY) return hours.endOfDay(hours.dateOf(time));
  if (typeof valid === 'number') {
    if (valid >= time || Math.abs(valid) >= EARLIEST_PLAUSIBLE_EPOCH) return valid;
    throw mustBe('valid', 'a time, Order.DAY, or a duration such as { days: 3 }', valid);
  }
  if (!isDuration(valid)) return toEpoch('valid', valid, zone);
  const now = zone.toWall(time);
  const until = addDuration('valid', now, valid);
  if (until <= now)
    throw new BacktestError('The duration in valid must be above 0. For today only, use Order.DAY.');
  // A short wait is elapsed time; a longer one ends at the same time of day when clocks change.
  return until - now <= END_OF_DAY ? time + (until - now) : zone.toEpoch(until);
}
