import { periodEnder } from './periods.js';
import { DAY, type Interval, isIntraday } from './timeframe.js';
import { END_OF_DAY, startOfDay, weekdayOf } from './wall-time.js';
import { Zone } from './zone.js';

/** When a market trades, as plain data. Days are the wall times of their midnights, and hours count from those. */
export interface Calendar {
  readonly open: number;
  readonly close: number;
  readonly holidays: readonly number[];
  readonly earlydays: readonly (readonly [day: number, open: number, close: number])[];
  readonly offdays: readonly number[];
}

/** The hours and zone in which a feed's times are read. It is plain data. */
export interface Session {
  readonly tz: string;
  /** Milliseconds since midnight. */
  readonly start: number;
  readonly end: number;
  readonly calendar?: Calendar;
  /** Whether the evening of an overnight session stays in its calendar day, as in backtrader. */
  readonly cutAtMidnight?: boolean;
}

/** In place of a day, it asks for the hours of any ordinary one. */
export const USUAL_DAY = NaN;

export const WEEKEND: readonly number[] = [6, 7];

/** Answers questions about a session, day by day. A calendar's hours replace the session's own. */
export class TradingHours {
  readonly zone: Zone;
  /** Whether a session begins on the evening before its day. */
  readonly overnight: boolean;
  private readonly usual: readonly [open: number, close: number];
  private readonly early: ReadonlyMap<number, readonly [open: number, close: number]>;
  private readonly holidays: ReadonlySet<number>;

  constructor(private readonly session: Session) {
    const { calendar, start, end } = session;
    this.zone = Zone.named(session.tz);
    this.usual = calendar ? [calendar.open, calendar.close] : [start, end];
    this.overnight = this.usual[0] > 0 && this.usual[0] >= this.usual[1];
    this.early = new Map(calendar?.earlydays.map(([day, open, close]) => [day, [open, close]]));
    this.holidays = new Set(calendar?.holidays);
  }

  /** The time of day at which trading starts on a day. */
  opensAt(day: number): number {
    return this.hoursOn(day)[0];
  }

  closesAt(day: number): number {
    return this.hoursOn(day)[1];
  }

  /** The instant at which a day's session opens. */
  open(day: number): number {
    return this.zone.toEpoch(day + this.opensAt(day) - (this.overnight ? DAY : 0));
  }

  /** The instant at which a day's session closes. */
  close(day: number): number {
    return this.zone.lastEpoch(day + this.closesAt(day));
  }

  /** The last instant of a calendar day. */
  endOfDay(day: number): number {
    return this.zone.lastEpoch(day + END_OF_DAY);
  }

  /** The calendar day of an instant. */
  dateOf(epoch: number): number {
    return startOfDay(this.zone.toWall(epoch));
  }

  /** The day of the first session that closes at or after an instant. */
  sessionOf(epoch: number): number {
    const wall = this.zone.toWall(epoch);
    const day = startOfDay(wall);
    return wall - day > this.closesAt(day) ? day + DAY : day;
  }

  /** The day in whose week, month and results an instant counts. */
  tradingDayOf(epoch: number): number {
    return this.overnight && !this.session.cutAtMidnight ? this.sessionOf(epoch) : this.dateOf(epoch);
  }

  /** Without a calendar, every weekday trades. */
  trades(day: number): boolean {
    return !(this.session.calendar?.offdays ?? WEEKEND).includes(weekdayOf(day)) && !this.holidays.has(day);
  }

  /** The last trading day of the week, month or year in which a day lies. It can be before that day. */
  lastTradingDay(day: number, interval: Interval): number {
    let last = periodEnder(interval)(day) - DAY;
    while (!this.trades(last)) last -= DAY;
    return last;
  }

  private hoursOn(day: number): readonly [open: number, close: number] {
    return (this.early.size > 0 && this.early.get(day)) || this.usual;
  }
}

/** The hours that a feed's bars keep. A daily bar carries the end of its feed's own session, whatever a calendar says. */
export function hoursOf({ session, timeframe }: Interval & { readonly session: Session }): TradingHours {
  const { calendar, start: open, end: close } = session;
  if (!calendar || isIntraday(timeframe)) return new TradingHours(session);
  return new TradingHours({ ...session, calendar: { ...calendar, open, close, earlydays: [] } });
}
