// Rows that share a time: ticks, copies, or a fault.
import { plural } from '../../base/text.js';
import { DAY } from '../../time/timeframe.js';
import { formatTime } from '../../time/wall-time.js';
import { inferInterval } from '../infer-interval.js';
import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';
import { option, Refusal } from './refusal.js';
import { PRICES } from './value-columns.js';

/** Leaves one bar to each of `times`, which are in order, unless the rows are single trades. */
export function settleRepeats(draft: Draft, times: Float64Array, options: ReadOptions): void {
  const names = draft.priced ? [...PRICES, 'volume'] : [...draft.columns.keys()];
  const compared = names.map((name) => draft.columns.get(name)!);
  const copies: number[] = [];
  const rivals: number[] = [];
  for (let bar = 1; bar < times.length; bar++) {
    if (times[bar] !== times[bar - 1]) continue;
    const same = compared.every(
      (column) => column[bar] === column[bar - 1] || Object.is(column[bar], column[bar - 1]),
    );
    (same ? copies : rivals).push(bar);
  }
  if (copies.length + rivals.length === 0) return;
  if (rivals.length > 0 && options.duplicates) return keepOne(draft, times, options.duplicates);
  if (options.timeframe ? options.timeframe === 'Ticks' : holdsTicks(draft, rivals.length)) {
    draft.interval = { timeframe: 'Ticks', compression: 1 };
    return;
  }
  if (rivals.length > 0) throw duplicate(draft, times, rivals[0], copies.length + rivals.length);
  draft.warn(`dropped ${plural(copies.length, 'identical duplicate row')} (${draft.linesOf(copies)}).`);
  draft.drop(copies);
}

/** Whether no row has a range of prices. */
function isFlat({ columns }: Draft): boolean {
  const low = columns.get('low')!;
  return columns.get('high')!.every((high, bar) => !(high > low[bar]));
}

/** Trades have one price each, and come within seconds. With whole seconds, one clash may still be a slip. */
function holdsTicks(draft: Draft, clashes: number): boolean {
  const { timeframe } = inferInterval(draft.wall);
  return (timeframe === 'Ticks' || (timeframe === 'Seconds' && clashes > 1)) && isFlat(draft);
}

function keepOne(draft: Draft, times: Float64Array, which: 'first' | 'last'): void {
  const dropped: number[] = [];
  for (let bar = 1, kept = 0; bar < times.length; bar++) {
    const repeats = times[bar] === times[kept];
    const wins = !repeats || draft.lineOf(bar) > draft.lineOf(kept) === (which === 'last');
    if (repeats) dropped.push(wins ? kept : bar);
    if (wins) kept = bar;
  }
  dropped.sort((a, b) => a - b);
  draft.warn(
    `dropped ${plural(dropped.length, 'row')} with a duplicate timestamp, keeping the ${which} of each (${draft.linesOf(dropped)}).`,
  );
  draft.drop(dropped);
}

function duplicate(draft: Draft, times: Float64Array, bar: number, repeats: number): Refusal {
  const [first, second] = [draft.lineOf(bar - 1), draft.lineOf(bar)].sort((a, b) => a - b);
  const { wall } = draft;
  const intraday =
    wall[bar] === wall[bar - 1] ? wall.some((time) => time % DAY !== 0) : times[bar] % DAY !== 0;
  return new Refusal(
    `duplicate timestamp ${formatTime(wall[bar], intraday)}, also on ${draft.unit} ${first} with other values. ` +
      `${remedy(draft, bar, intraday, repeats)} To keep one row for each time, set ${option('duplicates')} to first or last.`,
    second,
  );
}

function remedy(draft: Draft, bar: number, intraday: boolean, repeats: number): string {
  const { wall, offset } = draft;
  if (intraday && isFlat(draft)) return `If the rows are single trades, set ${option('timeframe')} to Ticks.`;
  const atNight = intraday && offset === undefined && new Date(wall[bar]).getUTCHours() < 4;
  if (repeats + 1 > wall.length / 2)
    return `If a column tells the rows apart, name it with ${option('symbolcolumn')} or ${option('time')}.`;
  return `Remove one of the rows${atNight ? `, or, if clocks went back that night, name the zone with ${option('tzinput')}` : ''}.`;
}
