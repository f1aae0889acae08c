import type { DateTime } from 'luxon';
import { mustBe, requireBoolean, requireKeys } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { addDuration, type DurationInput } from '../time/time-input.js';
import { DAY, HOUR } from '../time/timeframe.js';
import { formatDate, formatDateTime, parseTimeOfDay, startOfDay } from '../time/wall-time.js';
import type { Notices } from '../base/notices.js';
import { TradingHours, USUAL_DAY } from '../time/trading-hours.js';
import { Zone } from '../time/zone.js';
import type { Timeline } from '../timeline/timeline.js';
import { DataFeed } from '../feeds/data-feed.js';
import { ListedDays } from './timer-days.js';

/** The options of `add_timer`. */
export interface TimerOptions {
  /** A time of day such as `'15:30'`, or `timer.SESSION_START` or `timer.SESSION_END`. */
  when: string;
  /** Added to `when`. */
  offset?: DurationInput;
  /** Fires again at this interval until the session ends. */
  repeat?: DurationInput;
  /** The days of the week on which it fires. Monday is 1. */
  weekdays?: readonly number[];
  /** Whether a listed weekday without a bar moves to the next bar. Default: false. */
  weekcarry?: boolean;
  /** The days of the month on which it fires. −1 is its last trading day, by the calendar or else the last weekday. */
  monthdays?: readonly number[];
  /** Whether a listed day of the month without a bar moves to the next bar. Default: true. */
  monthcarry?: boolean;
  /** Has the last word on each day, given as `YYYY-MM-DD`. */
  allow?: (date: string) => boolean;
  /** The feed whose zone and session apply, or the name of a zone. Default: the first feed. */
  tzdata?: DataFeed | string;
  /** Whether it fires before the broker works, instead of after. */
  cheat?: boolean;
  /** The user's own notes. */
  info?: Record<string, unknown>;
}

/** The times that `when` can name. */
export const timer = Object.freeze({ SESSION_START: 'SESSION_START', SESSION_END: 'SESSION_END' } as const);

const OPTIONS: readonly (keyof TimerOptions)[] = [
  'when',
  'offset',
  'repeat',
  'weekdays',
  'weekcarry',
  'monthdays',
  'monthcarry',
  'allow',
  'tzdata',
  'cheat',
  'info',
];

/** @internal `more` names further options that the caller takes. */
export function checkTimerOptions(options: TimerOptions, more: readonly string[] = []): void {
  requireKeys('option of add_timer()', options, [...OPTIONS, ...more]);
  for (const key of ['cheat', 'weekcarry', 'monthcarry'] as const) requireBoolean(key, options[key] ?? false);
  const { allow, tzdata } = options;
  if (allow != null && typeof allow !== 'function') throw mustBe('allow', 'a function of the date', allow);
  if (tzdata !== undefined && typeof tzdata !== 'string' && !(tzdata instanceof DataFeed))
    throw mustBe('tzdata', 'a feed, or the name of a zone', tzdata);
}

/** A timer, as `add_timer` returns it and `notify_timer` gets it. */
export class Timer {
  /** The options that it was made with. */
  readonly p: Readonly<TimerOptions>;
  /** The user's own notes. */
  readonly info: Record<string, unknown>;
  /** @internal */
  fired = false;

  readonly #timeline: Timeline;
  readonly #notices: Notices;
  readonly #zone: Zone;
  readonly #hours: TradingHours;
  readonly #days: ListedDays;
  /** Gives the milliseconds from a day's midnight to its first firing. */
  readonly #firstOn: (day: number) => number;
  readonly #repeat: number;
  #today = -Infinity;
  /** The wall time of today's next firing. */
  #due = Infinity;
  /** Today's first firing, while the repeats of a session that began yesterday are still going on. */
  #afterSession = Infinity;
  #firedToday = false;
  /** The zone's offset on the step before. */
  #offset = -Infinity;
  /** The instant at which the latest firing was due. */
  #latest = -Infinity;

  /** @internal */
  constructor(options: TimerOptions, timeline: Timeline, notices: Notices) {
    checkTimerOptions(options);
    const { when, offset = {}, repeat, tzdata = timeline.feeds[0] } = options;
    this.p = options;
    this.info = { ...options.info };
    this.#timeline = timeline;
    this.#notices = notices;
    const { session } = (typeof tzdata === 'string' ? timeline.feeds[0] : tzdata).load(timeline.outlook);
    const hours = (this.#hours = new TradingHours(session));
    this.#zone = Zone.named(typeof tzdata === 'string' ? tzdata : session.tz);
    this.#days = new ListedDays(options, hours);
    const shift = addDuration('offset', 0, offset);
    const fixed =
      when === timer.SESSION_START || when === timer.SESSION_END ? undefined : parseTimeOfDay('when', when);
    this.#firstOn = (day) =>
      shift + (fixed ?? (when === timer.SESSION_START ? hours.opensAt(day) : hours.closesAt(day)));
    const usual = this.#firstOn(USUAL_DAY);
    if (usual < 0 || usual >= DAY) {
      throw new BacktestError(
        "The timer's offset moves it into another day. Set the feed's session times, or change the offset.",
      );
    }
    this.#repeat = repeat === undefined ? Infinity : addDuration('repeat', 0, repeat);
    if (this.#repeat <= 0) throw mustBe('repeat', 'a duration above 0, such as { minutes: 15 }', repeat);
  }

  /** The same as `p`. */
  get params(): Readonly<TimerOptions> {
    return this.p;
  }

  /** @internal The time that it was due at, if it fires on the current step. `cheat` says whether the broker has yet to work. */
  check(cheat: boolean): DateTime | undefined {
    if ((this.p.cheat ?? false) !== cheat) return undefined;
    const { time, step } = this.#timeline;
    const wall = this.#zone.toWall(time[step]);
    const offset = wall - time[step];
    // When clocks go back, short repeats keep their interval.
    if (offset < this.#offset && this.#firedToday && this.#repeat <= HOUR) this.#due -= this.#offset - offset;
    this.#offset = offset;
    // A day whose bars all came before the timer's time gets its firing on the next step.
    const missed = wall >= this.#today + DAY ? this.#startDay(startOfDay(wall)) : Infinity;
    let due = missed;
    if (missed !== Infinity) this.#warnOfDelay(missed, wall);
    if (wall >= this.#due) {
      due = this.#due;
      const next = due + (Math.floor((wall - due) / this.#repeat) + 1) * this.#repeat;
      const sessionOver = !(next <= this.#endOfSession(due));
      this.#due = sessionOver ? this.#afterSession : next;
      this.#firedToday = this.#afterSession === Infinity;
      if (sessionOver) this.#afterSession = Infinity;
    }
    if (due === Infinity) return undefined;
    this.fired = true;
    this.#latest = this.#zone.toEpoch(due, this.#latest);
    return this.#zone.dateTime(this.#latest);
  }

  /** Gives the firing that the day before missed, or Infinity. */
  #startDay(day: number): number {
    const missed = this.#firedToday ? Infinity : this.#due;
    const listed = this.#days.includes(day, this.#today) && (this.p.allow?.(formatDate(day)) ?? true);
    // Repeats in a session that spans midnight go on into the new day.
    const continuing = this.#firedToday && this.#due >= day && this.#due <= day + this.#hours.closesAt(day);
    this.#today = day;
    this.#afterSession = listed ? day + this.#firstOn(day) : Infinity;
    if (!continuing) [this.#due, this.#afterSession] = [this.#afterSession, Infinity];
    this.#firedToday = false;
    return missed;
  }

  #endOfSession(wall: number): number {
    const day = startOfDay(wall);
    const today = day + this.#hours.closesAt(day);
    return this.#hours.overnight && wall > today ? day + DAY + this.#hours.closesAt(day + DAY) : today;
  }

  #warnOfDelay(due: number, wall: number): void {
    // The bar that ends at midnight is the last of the day before.
    if (wall === startOfDay(due) + DAY) return;
    this.#notices.warn(
      'late-timer',
      () =>
        `The timer that was due at ${formatDateTime(due)} fired only at ${formatDateTime(wall)}, since that day had no ` +
        'later bar. Give the feed a calendar with its early closes, or a sessionend. To hold nothing overnight, use --flat-at-close.',
    );
  }
}
