// backtrader's pair of conversions. Here the number of a time is its epoch milliseconds.
import type { DateTime } from 'luxon';
import { requireFinite } from '../checks/values.js';
import { type TimeInput, toEpoch } from './time-input.js';
import { Zone } from './zone.js';

/** A number from `datetime.get(0)` or `order.executed.dt` as a Luxon `DateTime`, in UTC unless `tz` names a zone. */
export function num2date(epoch: number | null, tz?: string): DateTime {
  return Zone.named(tz).dateTime(requireFinite('The time given to num2date()', epoch));
}

/** A time as the number that `datetime.get(0)` would give. Text without an offset is in UTC, or in `tz`. */
export function date2num(time: TimeInput, tz?: string): number {
  return toEpoch('The time given to date2num()', time, Zone.named(tz));
}
