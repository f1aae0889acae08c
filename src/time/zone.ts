import type { DateTime, Zone as LuxonZone } from 'luxon';
import { refuseAbbreviation } from './abbreviations.js';
import { mustBe } from '../checks/values.js';
import { luxon } from '#platform/packages';
import { DAY, HOUR, MINUTE, SECOND } from './timeframe.js';
import { formatTime } from './wall-time.js';

/** Short enough that a zone's offset changes at most once within it. */
const CELL = 7 * DAY;

/** A stretch of time whose offset is `before` until `change` and `after` from then on. */
interface Cell {
  readonly index: number;
  readonly change: number;
  readonly before: number;
  readonly after: number;
}

/** Converts between epoch and wall times. Luxon is asked a few times per week of data, never per bar. */
export class Zone {
  static readonly UTC = new Zone('UTC', undefined);
  private static readonly byName = new Map([['UTC', Zone.UTC]]);

  private readonly cells = new Map<number, Cell>();
  private recent: Cell = { index: NaN, change: 0, before: 0, after: 0 };

  private constructor(
    readonly name: string,
    /** UTC needs none. */
    private readonly rules: LuxonZone | undefined,
  ) {}

  /** The zone with an IANA name or a fixed offset such as `UTC+2`. No name means UTC. */
  static named(name = 'UTC'): Zone {
    let zone = Zone.byName.get(name);
    if (zone) return zone;
    refuseAbbreviation(name);
    const rules = typeof name === 'string' ? luxon().Info.normalizeZone(name) : undefined;
    // The machine's own zone is refused, since a run must give the same result everywhere.
    if (!rules?.isValid || rules.type === 'system') {
      throw mustBe('A time zone', 'a name such as "America/New_York" or an offset such as "UTC+2"', name);
    }
    zone = new Zone(name, rules);
    Zone.byName.set(name, zone);
    return zone;
  }

  /** Milliseconds ahead of UTC at an instant. */
  offsetAt(epoch: number): number {
    if (this === Zone.UTC) return 0;
    const index = Math.floor(epoch / CELL);
    if (index !== this.recent.index) this.recent = this.cells.get(index) ?? this.survey(index);
    return epoch < this.recent.change ? this.recent.before : this.recent.after;
  }

  toWall(epoch: number): number {
    return epoch + this.offsetAt(epoch);
  }

  /**
   * The instant at which the clock shows `wall`. When clocks go back it shows twice: this is the first,
   * unless that is not later than `after`. A time that clocks skip moves forward by the gap.
   */
  toEpoch(wall: number, after = -Infinity): number {
    const first = wall - this.offsetAt(wall - DAY);
    const second = wall - this.offsetAt(wall + DAY);
    if (first === second || this.toWall(second) !== wall) return first;
    return this.toWall(first) === wall && first > after ? first : second;
  }

  /** The last instant at which the clock shows `wall`, as the end of a day or session needs. */
  lastEpoch(wall: number): number {
    return this.toEpoch(wall, Infinity);
  }

  /**
   * The end of a period of `length` that runs at `epoch` and ends at the wall time `end`.
   * Short periods keep their length when clocks change; long ones keep their place on the clock.
   */
  reach(epoch: number, end: number, length: number): number {
    const remaining = end - this.toWall(epoch);
    return length <= HOUR ? epoch + remaining : Math.max(epoch, this.toEpoch(end, epoch - 1));
  }

  /** A whole column of wall times. In UTC it is the column itself. */
  wallColumn(epochs: Float64Array): Float64Array {
    if (this === Zone.UTC) return epochs;
    const walls = new Float64Array(epochs.length);
    for (let i = 0; i < epochs.length; i++) walls[i] = this.toWall(epochs[i]);
    return walls;
  }

  /** A whole column of rising wall times as instants. In UTC it is the column itself. */
  epochColumn(walls: Float64Array): Float64Array {
    if (this === Zone.UTC) return walls;
    const epochs = new Float64Array(walls.length);
    let previous = -Infinity;
    for (let i = 0; i < walls.length; i++) previous = epochs[i] = this.toEpoch(walls[i], previous);
    return epochs;
  }

  dateTime(epoch: number): DateTime {
    return luxon().DateTime.fromMillis(epoch, { zone: this.rules ?? 'utc', locale: 'en-US' });
  }

  /** An instant as a result key. The hour that repeats when clocks go back gets its offset, to stay distinct. */
  format(epoch: number, intraday: boolean): string {
    const wall = this.toWall(epoch);
    const repeated = intraday && this.toEpoch(wall) !== epoch;
    return formatTime(wall, intraday) + (repeated ? this.rules!.formatOffset(epoch, 'short') : '');
  }

  private survey(index: number): Cell {
    const offset = (epoch: number): number => Math.round(this.rules!.offset(epoch) * MINUTE);
    let [early, change] = [index * CELL, (index + 1) * CELL];
    const before = this.cells.get(index - 1)?.after ?? offset(early);
    const after = offset(change);
    while (before !== after && change - early > SECOND) {
      const middle = Math.floor((early + change) / 2 / SECOND) * SECOND;
      if (offset(middle) === before) early = middle;
      else change = middle;
    }
    const cell = { index, change, before, after };
    this.cells.set(index, cell);
    return cell;
  }
}
