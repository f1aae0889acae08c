import { mustBe, requireKeys, requireNonNegative, requirePositive } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { rangeEdge } from '../time/time-input.js';
import type { Zone } from '../time/zone.js';
import type { Bars, CorporateAction, LoadedFeed } from './bars.js';
import type { FeedOptions } from './feed-options.js';

/** Smaller splits cannot be told from an ordinary move of the price. */
const NOTICEABLE_SPLIT = 1.2;

/** The dividends and splits that a feed opted in to, oldest first, and splits before dividends. */
export function corporateActionsOf(
  label: string,
  bars: Bars,
  options: FeedOptions,
  zone: Zone,
): CorporateAction[] {
  const read = (
    option: 'dividends' | 'splits',
    field: string,
    check: typeof requirePositive,
  ): [number, number][] => {
    const given = options[option];
    if (!given) return [];
    if (given === true)
      return fromColumn(label, bars, option).map(([time, value]) => [time, check(option, value)]);
    if (!Array.isArray(given)) throw mustBe(option, `true or a list of { date, ${field} }`, given);
    return given.map((entry: Record<string, unknown>) => {
      requireKeys(`field of ${option}`, entry, ['date', field]);
      return [
        rangeEdge(`A date in ${option}`, entry.date, zone, 'start'),
        check(`${field} in ${option}`, entry[field]),
      ];
    });
  };
  const splits = read('splits', 'ratio', requirePositive).map(([time, split]) => ({
    time,
    split,
    dividend: 0,
  }));
  const dividends = read('dividends', 'amount', requireNonNegative).map(([time, dividend]) => ({
    time,
    split: 1,
    dividend,
  }));
  return [...splits, ...dividends].sort(
    (a, b) => firstAtLeast(bars.time, a.time) - firstAtLeast(bars.time, b.time),
  );
}

function fromColumn(label: string, bars: Bars, name: string): [number, number][] {
  const column = bars.columns[name];
  if (!column) {
    throw new BacktestError(
      `${label} has no ${name} column. Give the ${name} as a list, or leave the option out.`,
    );
  }
  const found: [number, number][] = [];
  column.forEach((value, i) => value && found.push([bars.time[i], value]));
  return found;
}

/** Applying a split to prices that already include it would multiply the position's worth. */
export function refuseAppliedSplits(label: string, { bars, actions }: LoadedFeed, zone: Zone): void {
  for (const action of actions) refuseIfAlreadySplit(label, bars, action, zone);
}

function refuseIfAlreadySplit(label: string, bars: Bars, { time, split }: CorporateAction, zone: Zone): void {
  const index = firstAtLeast(bars.time, time);
  if (index === 0 || index === bars.time.length || Math.max(split, 1 / split) < NOTICEABLE_SPLIT) return;
  const [before, after] = [bars.columns.close[index - 1], bars.columns.open[index]];
  if (Math.abs(Math.log(before / after)) < Math.abs(Math.log(before / after / split))) {
    throw new BacktestError(
      `${label} has a split of ${split} for 1 on ${zone.format(time, false)}, but the price goes from ${before} to ${after}. ` +
        'These prices already include the split, or its date or ratio is wrong: correct it, or leave splits out.',
    );
  }
}
