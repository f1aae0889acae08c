import { mustBe, requireFinite, requireOneOf, requirePositive, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { addDuration, type DurationInput, isDuration, type TimeInput, toEpoch } from '../time/time-input.js';
import { END_OF_DAY, startOfDay } from '../time/wall-time.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Playback } from '../feeds/playback.js';
import { EXEC_TYPES, type ExecType, Order } from './order.js';

/** The options of `buy`, `sell` and `close`. */
export interface OrderOptions {
  /** The feed, or its name. Default: the first. */
  data?: DataFeed | string;
  /** How many units; the sign is ignored. Default: what the sizer gives. */
  size?: number;
  /** Default: `Order.Market`. */
  exectype?: ExecType;
  /** The limit or stop. For a trailing order, the price that the stop starts from. */
  price?: number;
  /** The limit of a stop-limit order. */
  plimit?: number;
  /** A trailing stop's distance in price. */
  trailamount?: number;
  /** A trailing stop's distance as a fraction: 0.02 is 2 %. */
  trailpercent?: number;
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
];

/** Refuses prices and links that make no sense for the order's type. */
export function checkOrderOptions(options: OrderOptions): void {
  const { exectype = 'Market', price, plimit, tradeid, oco, parent } = options;
  requireOneOf('exectype', exectype, EXEC_TYPES);
  if (price != null) requireFinite("The order's price", price);
  else if (exectype === 'Limit' || exectype === 'Stop' || exectype === 'StopLimit') {
    throw new BacktestError(`A ${exectype} order needs a price. Add one, as in { price: 100 }.`);
  }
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
  if (oco != null && !(oco instanceof Order)) throw mustBe('oco', 'an order', oco);
  if (parent != null && !(parent instanceof Order)) throw mustBe('parent', 'an order', parent);
}

function checkTrail(exectype: ExecType, { trailamount, trailpercent }: OrderOptions): void {
  const distances = Number(trailamount != null) + Number(trailpercent != null);
  if (exectype !== 'StopTrail' && exectype !== 'StopTrailLimit') {
    if (distances === 0) return;
    throw new BacktestError(
      `A ${exectype} order does not trail. Add exectype: Order.StopTrail, or remove the distance.`,
    );
  }
  if (distances !== 1)
    throw new BacktestError(`A ${exectype} order needs one distance: trailamount or trailpercent.`);
  if (trailamount != null) requirePositive("The order's trailamount", trailamount);
  else if (requirePositive("The order's trailpercent", trailpercent) >= 1) {
    throw mustBe("The order's trailpercent", 'a fraction, such as 0.02 for 2 %', trailpercent);
  }
}

/** Anything smaller is a count of days or bars, or epoch seconds, given by mistake. */
const EARLIEST_PLAUSIBLE_EPOCH = 1e10;

/** The last instant at which an order made now can fill. */
export function expiryOf(valid: OrderOptions['valid'], { zone, time }: Playback): number | null {
  if (valid == null) return null;
  if (valid === Order.DAY) return zone.toEpoch(startOfDay(zone.toWall(time)) + END_OF_DAY);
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
