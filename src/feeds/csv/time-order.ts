import { plural } from '../../base/text.js';
import { DAY } from '../../time/timeframe.js';
import { formatTime } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import { inferInterval } from '../infer-interval.js';
import type { Draft } from './draft.js';
import type { CSVOptions } from './options.js';
import { option, Refusal } from './refusal.js';
import { PRICES } from './value-columns.js';

/** Puts the bars oldest first, one to a time. */
export function putInOrder(draft: Draft, options: CSVOptions): void {
  let times = instantsOf(draft);
  if (isRising(times)) return;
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
    draft.warn(`the rows were out of time order (first at line ${line}) and have been sorted.${hint}`);
    draft.keep(draft.indexes().sort((a, b) => times[a] - times[b] || a - b));
    times = instantsOf(draft);
  }
  if (!holdsTicks(draft, options)) dropRepeats(draft, times);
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

function repeatsOnlyWhenClocksGoBack({ wall, offset }: Draft, { tz, tzinput }: CSVOptions): boolean {
  return offset === undefined && isRising(Zone.named(tzinput ?? tz).epochColumn(wall));
}

/** Trades can share a time. */
function holdsTicks(draft: Draft, { timeframe }: CSVOptions): boolean {
  return (timeframe ?? (!draft.lines.has('high') && inferInterval(draft.wall).timeframe)) === 'Ticks';
}

function dropRepeats(draft: Draft, times: Float64Array): void {
  const compared = [...PRICES, 'volume'].map((name) => draft.columns.get(name)!);
  const repeats: number[] = [];
  for (let bar = 1; bar < times.length; bar++) {
    if (times[bar] !== times[bar - 1]) continue;
    if (compared.some((column) => column[bar] !== column[bar - 1])) throw duplicate(draft, bar);
    repeats.push(bar);
  }
  if (repeats.length === 0) return;
  draft.warn(`dropped ${plural(repeats.length, 'identical duplicate row')} (${draft.linesOf(repeats)}).`);
  draft.drop(repeats);
}

function duplicate(draft: Draft, bar: number): Refusal {
  const [first, second] = [draft.lineOf(bar - 1), draft.lineOf(bar)].sort((a, b) => a - b);
  const { wall } = draft;
  const intraday = wall.some((time) => time % DAY !== 0);
  const time = formatTime(wall[bar], intraday);
  return new Refusal(
    `duplicate timestamp ${time}, also on line ${first} with other values. ${remedy(draft, bar, intraday)}`,
    second,
  );
}

function remedy({ wall, lines, offset }: Draft, bar: number, intraday: boolean): string {
  if (intraday && !lines.has('high'))
    return `If the rows are single trades, set ${option('timeframe')} to Ticks.`;
  const atNight = intraday && offset === undefined && new Date(wall[bar]).getUTCHours() < 4;
  if (countSteps(wall).rises < wall.length / 2) {
    return `If a column tells the rows apart, name it with ${option('symbolcolumn')} or ${option('time')}.`;
  }
  return `Remove one of the rows${atNight ? `, or, if clocks went back that night, name the zone with ${option('tzinput')}` : ''}.`;
}
