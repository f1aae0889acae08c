import { mustBe, requireKeys } from '../checks/values.js';
import { readTime, type TimeInput } from './time-input.js';
import { type Calendar, WEEKEND } from './trading-hours.js';
import { END_OF_DAY, parseTimeOfDay, startOfDay } from './wall-time.js';

/** The options of `TradingCalendar`. Times of day are in the zone of the feed that has the calendar. */
export interface CalendarOptions {
  /** When trading starts, such as `'09:30'`. Default: midnight. */
  open?: string;
  /** When it ends. Default: the day's end. */
  close?: string;
  /** The dates without trading. */
  holidays?: readonly TimeInput[];
  /** The dates with other hours, each as `[date, open, close]`. */
  earlydays?: readonly (readonly [date: TimeInput, open: string, close: string])[];
  /** The days of the week without trading. Monday is 1. Default: `[6, 7]`. */
  offdays?: readonly number[];
}

/** Says when a market trades, for resampling, replay and timers. It adds, drops and restamps no bar. */
export class TradingCalendar {
  /** @internal */
  readonly days: Calendar;

  constructor(readonly p: Readonly<CalendarOptions> = {}) {
    requireKeys('option of TradingCalendar', p, ['open', 'close', 'holidays', 'earlydays', 'offdays']);
    const offdays = listOf('offdays', p.offdays ?? WEEKEND);
    if (offdays.some((day) => !Number.isInteger(day) || day < 1 || day > 7) || new Set(offdays).size === 7)
      throw mustBe('offdays', 'a list of at most six weekdays, from 1 for Monday to 7', offdays);
    this.days = {
      open: p.open === undefined ? 0 : parseTimeOfDay('open', p.open),
      close: p.close === undefined ? END_OF_DAY : parseTimeOfDay('close', p.close),
      holidays: listOf('holidays', p.holidays).map((date) => dayOf('holidays', date)),
      earlydays: listOf('earlydays', p.earlydays).map((entry) => {
        if (!Array.isArray(entry) || entry.length !== 3)
          throw mustBe('An entry of earlydays', "like ['2024-11-29', '09:30', '13:00']", entry);
        const [date, open, close] = entry as [TimeInput, string, string];
        return [dayOf('earlydays', date), parseTimeOfDay('open', open), parseTimeOfDay('close', close)];
      }),
      offdays: [...offdays],
    };
  }
}

export function requireCalendar(what: string, calendar: unknown): Calendar {
  if (calendar instanceof TradingCalendar) return calendar.days;
  throw mustBe(what, 'made with new TradingCalendar({ … }), since none is known by name', calendar);
}

function listOf<Item>(what: string, list: readonly Item[] = []): readonly Item[] {
  if (!Array.isArray(list)) throw mustBe(what, 'a list', list);
  return list;
}

function dayOf(what: string, date: unknown): number {
  return startOfDay(readTime(`A date in ${what}`, date).wall);
}
