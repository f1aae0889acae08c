import { HOUR, MINUTE } from '../../time/timeframe.js';
import { Byte, Scan } from './bytes.js';
import { clockTime, dayStart, NO_OFFSET, type Written } from './calendar.js';
import type { DateOrder } from './dates.js';
import { MOST_SECONDS } from './epochs.js';

/** Reads the commonest spellings of times from bytes. Each scan returns the position after what it read. */
export class TimeScanner {
  /** The time scanned last. */
  wall = NaN;
  offset = NO_OFFSET;

  /** Intraday rows share their date, so its bytes are kept and compared as three words. */
  private knownDay = NaN;
  private knownLength = 0;
  private knownHead = 0;
  private knownMiddle = 0;
  private knownTail = 0;

  constructor(private readonly order: DateOrder) {}

  set({ wall, offset }: Written): void {
    this.wall = wall;
    this.offset = offset;
  }

  /** A date in digits, with or without a time and an offset. */
  dateTime(bytes: Uint8Array, view: DataView, start: number): number {
    let at = start + this.knownLength;
    const known =
      at > start &&
      view.getInt32(start, true) === this.knownHead &&
      view.getInt32(start + 4, true) === this.knownMiddle &&
      view.getInt32(at - 4, true) === this.knownTail;
    if (!known && (at = this.date(bytes, view, start)) === Scan.Declined) return Scan.Declined;
    const day = this.knownDay;
    if (bytes[at] === Byte.Space || bytes[at] === Byte.T) {
      const compact = bytes[at + 3] !== Byte.Colon && bytes[at + 2] !== Byte.Colon;
      return compact ? this.digitsClock(bytes, at + 1, day, 6, 6) : this.colonClock(bytes, at + 1, day);
    }
    this.wall = day;
    this.offset = NO_OFFSET;
    return at;
  }

  /** H:MM or HH:MM, with any seconds, fraction and offset, on the day that starts at `day`. */
  colonClock(bytes: Uint8Array, start: number, day: number): number {
    const short = bytes[start + 1] === Byte.Colon;
    const hours = short ? digitAt(bytes, start) : pairAt(bytes, start);
    let at = start + (short ? 1 : 2);
    const minutes = pairAt(bytes, at + 1);
    if (bytes[at] !== Byte.Colon || (hours | minutes) < 0) return Scan.Declined;
    at += 3;
    let seconds = 0;
    let milliseconds = 0;
    if (bytes[at] === Byte.Colon) {
      if ((seconds = pairAt(bytes, at + 1)) < 0) return Scan.Declined;
      at += 3;
      if (bytes[at] === Byte.Dot) {
        if (digitAt(bytes, ++at) < 0) return Scan.Declined;
        for (let scale = 100; digitAt(bytes, at) >= 0; scale = (scale / 10) | 0)
          milliseconds += scale * (bytes[at++] - Byte.Zero);
      }
    }
    this.wall = day + clockTime(hours, minutes, seconds, milliseconds);
    this.offset = NO_OFFSET;
    const next = bytes[at];
    return next === Byte.Z || next === Byte.Plus || next === Byte.Minus ? this.zone(bytes, at) : at;
  }

  /** HHMM or HHMMSS, according to `width`, in at least `least` digits. */
  digitsClock(bytes: Uint8Array, start: number, day: number, least: number, width: number): number {
    let at = start;
    let value = 0;
    while (at - start < width && digitAt(bytes, at) >= 0) value = value * 10 + bytes[at++] - Byte.Zero;
    if (width === 4) value *= 100;
    this.wall = day + clockTime((value / 10_000) | 0, ((value / 100) | 0) % 100, value % 100, 0);
    this.offset = NO_OFFSET;
    return at - start < least ? Scan.Declined : at;
  }

  /** Whole seconds, milliseconds, microseconds or nanoseconds from 2001 on. */
  epoch(bytes: Uint8Array, start: number): number {
    let at = start;
    let value = 0;
    for (; digitAt(bytes, at) >= 0; at++) if (at - start < 13) value = value * 10 + (bytes[at] - Byte.Zero);
    const length = at - start;
    this.wall = length === 10 ? value * 1000 : value;
    this.offset = 0;
    const usual = length >= 10 && length <= 19 && length % 3 === 1 && bytes[start] !== Byte.Zero;
    return usual && this.wall < MOST_SECONDS * 1000 ? at : Scan.Declined;
  }

  private zone(bytes: Uint8Array, at: number): number {
    this.offset = 0;
    if (bytes[at] === Byte.Z) return at + 1;
    const minutesAt = at + (bytes[at + 3] === Byte.Colon ? 4 : 3);
    const hours = pairAt(bytes, at + 1);
    const minutes = pairAt(bytes, minutesAt);
    if (hours < 0 || hours > 14 || minutes < 0 || minutes > 59) return Scan.Declined;
    const offset = hours * HOUR + minutes * MINUTE;
    this.offset = bytes[at] === Byte.Minus ? 0 - offset : offset;
    return minutesAt + 2;
  }

  private date(bytes: Uint8Array, view: DataView, start: number): number {
    let at = start;
    let first = 0;
    while (at - start < 8 && digitAt(bytes, at) >= 0) first = first * 10 + bytes[at++] - Byte.Zero;
    const length = at - start;
    let day: number;
    if (length === 8) {
      day =
        first < 18e6 || first >= 21e6
          ? NaN
          : dayStart((first / 10_000) | 0, ((first / 100) | 0) % 100, first % 100);
    } else {
      const mark = bytes[at++];
      if (mark < Byte.Minus || mark > Byte.Slash) return Scan.Declined;
      const pair = pairAt(bytes, at);
      const second = pair < 0 ? digitAt(bytes, at) : pair;
      at += pair < 0 ? 1 : 2;
      if (bytes[at++] !== mark) return Scan.Declined;
      const thirdAt = at;
      let third = 0;
      while (at - thirdAt < 4 && digitAt(bytes, at) >= 0) third = third * 10 + bytes[at++] - Byte.Zero;
      if (length === 4 && at - thirdAt <= 2) day = dayStart(first, second, third);
      else if (length > 2 || this.order === 'ymd') return Scan.Declined;
      else day = this.order === 'dmy' ? dayStart(third, second, first) : dayStart(third, first, second);
    }
    if (Number.isNaN(day)) return Scan.Declined;
    this.knownDay = day;
    // A date that could go on with another digit is no safe prefix.
    this.knownLength = at - start >= 8 && digitAt(bytes, at - 2) >= 0 ? at - start : 0;
    this.knownHead = view.getInt32(start, true);
    this.knownMiddle = view.getInt32(start + 4, true);
    this.knownTail = view.getInt32(at - 4, true);
    return at;
  }
}

/** A digit's value, or -1. */
function digitAt(bytes: Uint8Array, at: number): number {
  const digit = bytes[at] - Byte.Zero;
  return digit >>> 0 <= 9 ? digit : -1;
}

/** The value of two digits, or -1. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - Byte.Zero;
  const ones = bytes[at + 1] - Byte.Zero;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -1;
}
