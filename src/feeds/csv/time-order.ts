import { DAY, HOUR } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import { inferInterval } from '../infer-interval.js';
import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';
import { settleRepeats } from './repeats.js';
import { zoneAtEndOf } from './time-of-day.js';

/** Puts the bars oldest first, one to a time. */
export function putInOrder(draft: Draft, options: ReadOptions): void {
  if (!isRising(instantsOf(draft))) sortOut(draft, options);
  if ((options.timeframe ?? inferInterval(draft.wall).timeframe) !== 'Days') return;
  if (!draft.wall.some((time, i, wall) => time - wall[i - 1] < DAY)) return;
  mendClockChange(draft);
  // A download made during the session may end with a second bar for its day.
  if (options.timeframe === undefined)
    settleRepeats(draft, datesOf(draft, options), { ...options, timeframe: 'Days' });
}

function sortOut(draft: Draft, options: ReadOptions): void {
  let times = instantsOf(draft);
  let { rises, falls } = countSteps(times);
  if (falls > rises) {
    draft.keep(draft.indexes().reverse());
    times = instantsOf(draft);
    [rises, falls] = [falls, rises];
  }
  if (rises === times.length - 1 || repeatsOnlyWhenClocksGoBack(draft, options)) return;
  if (falls > 0) {
    const line = draft.lineOf(times.findIndex((time, i) => time < times[i - 1]));
    const { plain } = draft.file.plan.date;
    const hint =
      plain === 'dmy' || plain === 'mdy' ? ' Check that no date has its day and month swapped.' : '';
    draft.warn(
      `the rows were out of time order (first at ${draft.unit} ${line}) and have been sorted.${hint}`,
    );
    draft.keep(draft.indexes().sort((a, b) => times[a] - times[b] || a - b));
    times = instantsOf(draft);
  }
  settleRepeats(draft, times, options);
}

function datesOf({ wall, file }: Draft, { tz }: ReadOptions): Float64Array {
  const zone = Zone.named(file.plan.date.epoch ? (file.zone ?? tz) : undefined);
  return wall.map((time) => startOfDay(time % DAY === 0 ? time : zone.toWall(time)));
}

function instantsOf({ wall, offset }: Draft): Float64Array {
  return typeof offset === 'object' ? wall.map((time, i) => time - offset[i]) : wall;
}

function isRising(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (times[i] <= times[i - 1]) return false;
  return true;
}

function countSteps(times: Float64Array): { rises: number; falls: number } {
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < times.length; i++) {
    if (times[i] > times[i - 1]) rises++;
    else if (times[i] < times[i - 1]) falls++;
  }
  return { rises, falls };
}

function repeatsOnlyWhenClocksGoBack(draft: Draft, { tz, tzinput }: ReadOptions): boolean {
  const { wall, offset, file } = draft;
  if (offset === undefined)
    return isRising(Zone.named(tzinput ?? (tz && (file.zone ?? tz))).epochColumn(wall));
  // A cell that ends in ET does not say which of the two hours it is in. Its place among the rows does.
  const { heading, date, clock = date } = file.plan;
  const zone = zoneAtEndOf(heading.cells(clock.column)[0] ?? '');
  const instants = zone && Zone.named(zone).epochColumn(wall);
  if (!instants || !isRising(instants)) return false;
  draft.offset = wall.map((time, i) => time - instants[i]);
  return true;
}

/** When clocks go back, a daily bar that began at midnight is stamped 23:00, on the date of the bar before. */
function mendClockChange(draft: Draft): void {
  const { wall, offset } = draft;
  const isLate = (time: number): boolean => time - startOfDay(time) === DAY - HOUR;
  let clash = false;
  for (let i = 1; i < wall.length && !clash; i++)
    clash = wall[i] - wall[i - 1] === DAY - HOUR && isLate(wall[i]);
  if (!clash) return;
  draft.wall = wall.map((time) => (isLate(time) ? time + HOUR : time));
  if (typeof offset === 'object') draft.offset = offset.map((each, i) => each + draft.wall[i] - wall[i]);
}
