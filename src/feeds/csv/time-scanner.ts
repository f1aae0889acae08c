import { HOUR, MINUTE } from '../../core/timeframe.js';
import { clockTime, dayStart, NO_OFFSET } from './calendar.js';
import type { DateOrder } from './dates.js';
import { MOST_SECONDS } from './epochs.js';

const [SPACE, PLUS, MINUS, DOT, SLASH, ZERO, COLON, T, Z] = [32, 43, 45, 46, 47, 48, 58, 84, 90];

/** What a scan returns for a spelling that it leaves to the general reader. */
export const DECLINED = -1;

/** Reads the commonest spellings of times from bytes. Each scan returns the position after what it read. */
export class TimeScanner {
  /** Midnight of the date scanned last, or the whole of an epoch. */
  day = NaN;
  /** Milliseconds since midnight. */
  clock = NaN;
  offset = NO_OFFSET;

  /** Intraday rows share their date, so its bytes are kept and compared as three words. */
  private knownDay = NaN;
  private knownLength = 0;
  private knownHead = 0;
  private knownMiddle = 0;
  private knownTail = 0;

  constructor(private readonly order: DateOrder) {}

  /** A date in digits, with or without a time and an offset. */
  dateTime(bytes: Uint8Array, view: DataView, start: number): number {
    let at = start + this.knownLength;
    const known =
      at > start &&
      view.getInt32(start, true) === this.knownHead &&
      view.getInt32(start + 4, true) === this.knownMiddle &&
      view.getInt32(at - 4, true) === this.knownTail;
    if (!known && (at = this.date(bytes, view, start)) === DECLINED) return DECLINED;
    this.day = this.knownDay;
    if (bytes[at] === SPACE || bytes[at] === T) {
      const compact = bytes[at + 3] !== COLON && bytes[at + 2] !== COLON;
      return compact ? this.digitsClock(bytes, at + 1, 6, 6) : this.colonClock(bytes, at + 1);
    }
    this.clock = 0;
    this.offset = NO_OFFSET;
    return at;
  }

  /** H:MM or HH:MM, with any seconds, fraction and offset. */
  colonClock(bytes: Uint8Array, start: number): number {
    const short = bytes[start + 1] === COLON;
    const hours = short ? digitAt(bytes, start) : pairAt(bytes, start);
    let at = start + (short ? 1 : 2);
    const minutes = pairAt(bytes, at + 1);
    if (bytes[at] !== COLON || (hours | minutes) < 0) return DECLINED;
    at += 3;
    let seconds = 0;
    let milliseconds = 0;
    if (bytes[at] === COLON) {
      if ((seconds = pairAt(bytes, at + 1)) < 0) return DECLINED;
      at += 3;
      if (bytes[at] === DOT) {
        if (digitAt(bytes, ++at) < 0) return DECLINED;
        for (let scale = 100; digitAt(bytes, at) >= 0; scale = (scale / 10) | 0)
          milliseconds += scale * (bytes[at++] - ZERO);
      }
    }
    this.clock = clockTime(hours, minutes, seconds, milliseconds);
    this.offset = NO_OFFSET;
    const next = bytes[at];
    return next === Z || next === PLUS || next === MINUS ? this.zone(bytes, at) : at;
  }

  /** HHMM or HHMMSS, according to `width`, in at least `least` digits. */
  digitsClock(bytes: Uint8Array, start: number, least: number, width: number): number {
    let at = start;
    let value = 0;
    while (at - start < width && digitAt(bytes, at) >= 0) value = value * 10 + bytes[at++] - ZERO;
    if (width === 4) value *= 100;
    this.clock = clockTime((value / 10_000) | 0, ((value / 100) | 0) % 100, value % 100, 0);
    this.offset = NO_OFFSET;
    return at - start < least ? DECLINED : at;
  }

  /** Whole seconds, milliseconds, microseconds or nanoseconds from 2001 on. */
  epoch(bytes: Uint8Array, start: number): number {
    let at = start;
    let value = 0;
    for (; digitAt(bytes, at) >= 0; at++) if (at - start < 13) value = value * 10 + (bytes[at] - ZERO);
    const length = at - start;
    this.day = length === 10 ? value * 1000 : value;
    this.clock = this.offset = 0;
    const usual = length >= 10 && length <= 19 && length % 3 === 1 && bytes[start] !== ZERO;
    return usual && this.day < MOST_SECONDS * 1000 ? at : DECLINED;
  }

  private zone(bytes: Uint8Array, at: number): number {
    this.offset = 0;
    if (bytes[at] === Z) return at + 1;
    const minutesAt = at + (bytes[at + 3] === COLON ? 4 : 3);
    const [hours, minutes] = [pairAt(bytes, at + 1), pairAt(bytes, minutesAt)];
    if (hours < 0 || hours > 14 || minutes < 0 || minutes > 59) return DECLINED;
    const offset = hours * HOUR + minutes * MINUTE;
    this.offset = bytes[at] === MINUS ? 0 - offset : offset;
    return minutesAt + 2;
  }

  private date(bytes: Uint8Array, view: DataView, start: number): number {
    let at = start;
    let first = 0;
    while (at - start < 8 && digitAt(bytes, at) >= 0) first = first * 10 + bytes[at++] - ZERO;
    const length = at - start;
    let day: number;
    if (length === 8) {
      day =
        first < 18e6 || first >= 21e6
          ? NaN
          : dayStart((first / 10_000) | 0, ((first / 100) | 0) % 100, first % 100);
    } else {
      const mark = bytes[at++];
      if (mark < MINUS || mark > SLASH) return DECLINED;
      const pair = pairAt(bytes, at);
      const second = pair < 0 ? digitAt(bytes, at) : pair;
      at += pair < 0 ? 1 : 2;
      if (bytes[at++] !== mark) return DECLINED;
      const thirdAt = at;
      let third = 0;
      while (at - thirdAt < 4 && digitAt(bytes, at) >= 0) third = third * 10 + bytes[at++] - ZERO;
      if (length === 4 && at - thirdAt <= 2) day = dayStart(first, second, third);
      else if (length > 2 || this.order === 'ymd') return DECLINED;
      else day = this.order === 'dmy' ? dayStart(third, second, first) : dayStart(third, first, second);
    }
    if (Number.isNaN(day)) return DECLINED;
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
  const digit = bytes[at] - ZERO;
  return digit >>> 0 <= 9 ? digit : -1;
}

/** The value of two digits, or -1. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -1;
}
