import type { DateTime } from 'luxon';
import { BacktestError } from '../base/errors.js';
import { Line, SERIES, Series } from '../lines/line.js';
import { formatDate, formatDateTime } from '../time/wall-time.js';
import { Zone } from '../time/zone.js';

/** The times of a feed's bars or of a strategy's steps. */
export class DateTimeLine extends Line {
  /** @internal */
  zone = Zone.UTC;
  readonly #series = new Series();

  /** @internal */
  get [SERIES](): Series {
    return this.#series;
  }

  /** The time in epoch milliseconds. */
  get(ago = 0): number {
    return this.#series.get(ago);
  }

  /** The time as a Luxon `DateTime` in the feed's zone. */
  datetime(ago = 0): DateTime {
    return this.zone.dateTime(this.#known(ago));
  }

  /** The date as `YYYY-MM-DD`. */
  date(ago = 0): string {
    return formatDate(this.zone.toWall(this.#known(ago)));
  }

  /** The time of day as `HH:mm:ss`, with `.SSS` when that is not zero. */
  time(ago = 0): string {
    return formatDateTime(this.zone.toWall(this.#known(ago))).slice(11);
  }

  #known(ago: number): number {
    const epoch = this.get(ago);
    if (!Number.isNaN(epoch)) return epoch;
    throw new BacktestError(
      `There is no date at ${ago}, since ${this.length} bars have been seen. Check the feed's length first.`,
    );
  }
}
