import { BacktestError } from '../base/errors.js';
import type { Rules } from '../base/rules.js';
import { firstAtLeast } from '../base/search.js';
import type { Outlook } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { DateTimeLine } from '../feeds/datetime-line.js';
import type { Playback } from '../feeds/playback.js';
import { Clock } from '../lines/clock.js';
import { SERIES } from '../lines/line.js';
import type { StepTimes } from '../time/periods.js';
import { rangeEdge, type TimeInput } from '../time/time-input.js';
import { isIntraday, lengthOf } from '../time/timeframe.js';
import type { Calendar } from '../time/trading-hours.js';
import { formatDate } from '../time/wall-time.js';
import type { Zone } from '../time/zone.js';
import { Detail } from './detail.js';
import { watchEndings } from './endings.js';
import { playbacksOf } from './playbacks.js';
import { stepTimes, stepWalls, union, withEveningsMoved } from './step-times.js';
import { outlookOf, overnightSession } from './time-corrections.js';

/**
 * The time of one run: a step for each moment at which any feed has something new. It owns the feeds' cursors, and so
 * decides what a strategy sees and what an order meets.
 */
export class Timeline implements StepTimes {
  readonly outlook: Outlook;
  readonly playbacks: readonly Playback[];
  readonly zone: Zone;
  readonly intraday: boolean;
  readonly clock: Clock;
  readonly datetime = new DateTimeLine();
  /** When each step's bars become known. */
  arrivals: Float64Array;
  /** Each step's time: that of the newest bar. */
  time: Float64Array;
  /** The same on the wall clock. */
  wall: Float64Array;
  /** The same again, but on the trading day that the step counts in. */
  calendar: Float64Array;
  /** Whether the broker has yet to work on the current step. */
  atOpen = false;
  /** How many of the first steps `leadIn` has yet to take away. */
  leadSteps = 0;

  private readonly detail: Detail | undefined;
  private readonly byFeed: ReadonlyMap<DataFeed, Playback>;

  constructor(
    readonly feeds: readonly DataFeed[],
    rules: Rules,
    calendar?: Calendar,
  ) {
    this.outlook = outlookOf(feeds, rules, calendar);
    const playbacks = (this.playbacks = playbacksOf(feeds, this.outlook, rules.market));
    this.byFeed = new Map(feeds.map((feed, i) => [feed, playbacks[i]]));
    this.zone = this.datetime.zone = playbacks[0].zone;
    this.intraday = playbacks.some(({ feed }) => isIntraday(feed.timeframe));

    this.arrivals = playbacks.map(({ tape }) => tape.arrivals).reduce(union);
    this.detail = Detail.of(playbacks, this.arrivals);

    this.time = stepTimes(this.arrivals, playbacks);
    this.wall = stepWalls(this.arrivals, this.time, playbacks, this.intraday);
    const moved = this.intraday ? withEveningsMoved(this.time, this.wall, playbacks[0].tape) : undefined;
    this.calendar = moved && rules.corrects('session', overnightSession(feeds[0])) ? moved : this.wall;

    const shortest = playbacks.reduce((least, { feed }) => Math.min(least, lengthOf(feed)), Infinity);
    this.clock = new Clock(this.arrivals, shortest);
    this.datetime[SERIES].bind(this.time, this.clock, this.clock.bar, false);
    watchEndings(playbacks, this);
  }

  get hasDetail(): boolean {
    return this.detail !== undefined;
  }

  /** The number of steps that count. */
  get total(): number {
    return this.arrivals.length - this.leadSteps;
  }

  /** The index of the current step. */
  get step(): number {
    return this.clock.bar.index;
  }

  /** The moment up to which the broker has prices. */
  get now(): number {
    return this.detail ? this.detail.now : this.arrivals[this.step];
  }

  /** The same before the latest prices came. */
  get previous(): number {
    if (this.detail) return this.detail.previous;
    // The clock has the steps of the lead-in too.
    const all = this.clock.arrivals;
    return all[this.step + all.length - this.arrivals.length - 1] ?? -Infinity;
  }

  /** The moment at which an order placed now counts as made: before the broker works, the start of the shortest new bar. */
  get orderTime(): number {
    if (!this.atOpen) return this.arrivals[this.step];
    let [shortest, start] = [Infinity, -Infinity];
    for (const { tape } of this.playbacks) {
      const length = tape.moved ? lengthOf(tape.feed) : NaN;
      if (length < shortest) [shortest, start] = [length, tape.start];
      // Of equally short bars, the strategy has seen the latest open.
      else if (length === shortest) start = Math.max(start, tape.start);
    }
    return start;
  }

  playbackOf(feed: DataFeed): Playback | undefined {
    return this.byFeed.get(feed);
  }

  /** The first step at or after a time. */
  stepAt(what: string, time: TimeInput): number {
    const edge = rangeEdge(what, time, this.zone, 'start');
    // Daily bars go by their own dates, whichever zone comes first.
    const step = this.intraday
      ? firstAtLeast(this.time, edge)
      : firstAtLeast(this.wall, this.zone.toWall(edge));
    if (step < this.time.length) return step;
    throw new BacktestError(
      `${what} is after the last bar, of ${this.key(step - 1)}. Choose an earlier one.`,
    );
  }

  /** Plays the `leadSteps`, which will not count as steps, and calls `each` after each. */
  leadIn(each: () => void): void {
    const steps = this.leadSteps;
    if (steps === 0) return;
    this.leadSteps = 0;
    for (let step = 0; step < steps; step++) {
      this.advance(step);
      while (this.advanceWithinStep());
      each();
    }
    this.clock.bar.index = -1;
    this.arrivals = this.arrivals.subarray(steps);
    this.time = this.time.subarray(steps);
    this.wall = this.wall.subarray(steps);
    this.calendar = this.calendar.subarray(steps);
    this.datetime[SERIES].values = this.time;
  }

  /** Shows the bars of a step, and gives the broker the first that lead up to them. */
  advance(step: number): void {
    const { playbacks, arrivals } = this;
    this.clock.bar.index = step;
    for (let i = 0; i < playbacks.length; i++) playbacks[i].advance(arrivals, step);
    this.detail?.next();
  }

  /** Gives the broker the next bars that lead up to this step's, if there are more. */
  advanceWithinStep(): boolean {
    return this.detail !== undefined && this.detail.nextUpTo(this.arrivals, this.step);
  }

  /** Starts the part of a step that comes before the broker's. */
  enterOpen(): void {
    this.atOpen = true;
    this.detail?.showOpens(this.arrivals, this.step);
  }

  leaveOpen(): void {
    this.atOpen = false;
    this.detail?.hideOpens();
  }

  /** A step's time as results are keyed by it. */
  key(step: number): string {
    return this.intraday ? this.zone.format(this.time[step], true) : formatDate(this.wall[step]);
  }

  /** The current moment, for an error message. */
  describeNow(): string {
    return this.step < 0 ? 'before the first bar' : `on bar ${this.step + 1} (${this.key(this.step)})`;
  }
}
