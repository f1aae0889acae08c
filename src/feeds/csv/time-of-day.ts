import { BacktestError } from '../../base/errors.js';
import { HOUR, MINUTE } from '../../time/timeframe.js';
import { Zone } from '../../time/zone.js';
import { clockTime, hourOfHalfDay, millisecondsOf, NO_OFFSET, type Written } from './calendar.js';

const WITH_MARKS = /^(\d\d?)(?:[:.h](\d\d?)(?:[:.](\d\d?)(?:[.,:](\d+))?)?|(?=[ -]?[ap]\.?m))/i;
const COMPACT = /^(\d\d)(\d\d)(?:(\d\d)(?:[. ]?(\d{3,9}))?)?/;
const HALF_DAY = /^[ -]?([ap])\.? ?m\b\.?/i;
const HALF_DAY_FIRST = /^(?:(上午|午前|오전)|下午|午後|오후) ?(.*)/;

/** Abbreviations that mean one thing in markets. CST and IST do not. */
const ZONES = new Map<string, number | string>(
  Object.entries({
    EST: -5,
    EDT: -4,
    CDT: -5,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
    BST: 1,
    CET: 1,
    CEST: 2,
    MEZ: 1,
    MESZ: 2,
    EET: 2,
    EEST: 3,
    MSK: 3,
    HKT: 8,
    SGT: 8,
    JST: 9,
    KST: 9,
    AEST: 10,
    AEDT: 11,
    ET: 'America/New_York',
    CT: 'America/Chicago',
  }),
);

/** A time of day with any zone after it, added to the wall time `day`. */
export function parseTimeOfDay(cell: string, day: number, zoneIsSet: boolean): Written | undefined {
  const reordered = HALF_DAY_FIRST.exec(cell);
  const text = reordered ? `${reordered[2]} ${reordered[1] ? 'am' : 'pm'}` : cell;
  const parts = WITH_MARKS.exec(text) ?? COMPACT.exec(text);
  const [clock = '', hours = '0', minutes = '0', seconds = '0', fraction] = parts ?? [];
  const half = parts && HALF_DAY.exec(text.slice(clock.length));
  const hour = half ? hourOfHalfDay(+hours, /p/i.test(half[1])) : +hours;
  const wall = day + clockTime(hour, +minutes, +seconds, millisecondsOf(fraction));
  const offset = offsetOf(text.slice(clock.length + (half?.[0].length ?? 0)).trim(), wall, zoneIsSet);
  return offset === undefined ? undefined : { wall, offset };
}

/** The offset that a zone's name or number stands for. With `zoneIsSet`, an unclear name is left to `tzinput`. */
export function offsetOf(zone: string, wall: number, zoneIsSet: boolean): number | undefined {
  if (zone === '') return NO_OFFSET;
  const fixed = /^(?:Z|UTC|GMT)? ?(?:([+-])(\d\d?):?([0-5]\d)?)?(?: [A-Z]{3,4}| ?[([].*[)\]])?$/i.exec(zone);
  if (fixed && /^[zug+-]/i.test(zone)) {
    const [, sign, hours = '0', minutes = '0'] = fixed;
    const offset = +hours * HOUR + +minutes * MINUTE;
    return +hours > 14 ? undefined : sign === '-' ? 0 - offset : offset;
  }
  const known = zoneCalled(zone);
  if (typeof known === 'number') return known * HOUR;
  if (known === undefined) return zoneIsSet && /^[A-Z]{2,5}$/.test(zone) ? NO_OFFSET : undefined;
  try {
    return Number.isNaN(wall) ? 0 : wall - Zone.named(known).toEpoch(wall);
  } catch (error) {
    if (error instanceof BacktestError) return undefined;
    throw error;
  }
}

/** The zone that a cell ends with, if it is one whose clocks change. */
export function zoneAtEndOf(cell: string): string | undefined {
  const known = zoneCalled(/[A-Z][\w/+-]*$/.exec(cell.slice(cell.lastIndexOf(':')))?.[0] ?? '');
  return typeof known === 'string' ? known : undefined;
}

/** Hours ahead of UTC, or an IANA name. */
function zoneCalled(name: string): number | string | undefined {
  return ZONES.get(name) ?? (/^[A-Z]\w+\/[\w/+-]+$/.test(name) ? name : undefined);
}
