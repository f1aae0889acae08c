// Histories with the drift and the fat tails of the real one, and none of its timing.
import { firstAtLeast } from '../../base/search.js';
import { type LoadedFeed, mapColumns } from '../../feeds/bars.js';
import { TENS } from '../../money/money.js';
import { type Random, shuffle } from '../../statistics/random.js';
import { isIntraday } from '../../time/timeframe.js';
import { hoursOf } from '../../time/trading-hours.js';
import { hasPositivePrices, isPrice, PRICES } from './mirror.js';

/** Prices of 17 digits would take the ledger off its fast path. */
const DIGITS = 8;

/** The columns that tell of corporate actions, which keep their dates. */
const ACTION_COLUMNS = ['dividends', 'splits'];

/** Why these feeds cannot be shuffled, if there is a reason. */
export function shuffleObstacle(feeds: readonly LoadedFeed[]): string | undefined {
  const { time } = feeds[0].bars;
  if (
    !feeds.every(({ bars }) => bars.time.length === time.length && bars.time.every((at, i) => at === time[i]))
  ) {
    return (
      'The feeds have bars at different times, so they cannot be shuffled together. ' +
      'Cut them to the same dates with --from and --to, or make longer bars with --resample.'
    );
  }
  if (!feeds.every(({ bars }) => hasPositivePrices(bars)))
    return 'A price is at or under 0, so the bars cannot be shuffled as ratios.';
}

/** The bars that may take each other's places: all but the first, with the first bars of sessions apart. */
export function swappingGroups(feed: LoadedFeed): Int32Array[] {
  const hours = isIntraday(feed.timeframe) ? hoursOf(feed) : undefined;
  // A bar carries the time of its end, which may be the next midnight.
  const days = feed.bars.time.map((time) => hours?.tradingDayOf(time - 1) ?? 0);
  const [openers, others]: number[][] = [[], []];
  for (let i = 1; i < days.length; i++) (days[i] === days[i - 1] ? others : openers).push(i);
  return [Int32Array.from(openers), Int32Array.from(others)];
}

/** For each place, the bar that goes there. */
export function drawOrder(groups: readonly Int32Array[], random: Random): Int32Array {
  const order = new Int32Array(groups.reduce((count, group) => count + group.length, 1));
  for (const group of groups) shuffle(group.slice(), random).forEach((bar, i) => (order[group[i]] = bar));
  return order;
}

/**
 * Chains the bars up in `order`, each as its four ratios to the close before it. A split, a dividend or a join keeps its
 * date, and so does the jump in price that it makes.
 */
export function reorder(feed: LoadedFeed, order: Int32Array): LoadedFeed {
  const { time, columns: real } = feed.bars;
  const columns = mapColumns(real, (column, name) => {
    const copy = column.slice();
    const stays = isPrice(name) || (feed.actions.length > 0 && ACTION_COLUMNS.includes(name));
    if (!stays) for (let i = 1; i < copy.length; i++) copy[i] = column[order[i]];
    return copy;
  });
  const { scales, units } = chain(real.close, basesOf(feed), order);
  for (const name of PRICES) rescale(real[name], columns[name], order, scales, units);
  const scaled = (price: number, at: number): number => {
    const before = Math.max(0, firstAtLeast(time, at) - 1);
    return (price * columns.close[before]) / real.close[before];
  };
  return {
    ...feed,
    bars: { time, columns },
    actions: feed.actions.map((action) => ({ ...action, dividend: scaled(action.dividend, action.time) })),
    joins: feed.joins?.map((join) => ({
      ...join,
      oldPrice: scaled(join.oldPrice, join.time),
      newPrice: scaled(join.newPrice, join.time),
    })),
  };
}

/** For each place, the factor that joins its bar to the one before, and the power of ten at which its prices are rounded. */
function chain(
  closes: Float64Array,
  bases: Float64Array,
  order: Int32Array,
): Record<'scales' | 'units', Float64Array> {
  const scales = new Float64Array(order.length);
  const units = new Float64Array(order.length);
  for (let i = 1, close = closes[0]; i < order.length; i++) {
    scales[i] = (close * (bases[i] / closes[i - 1])) / bases[order[i]];
    close = scales[i] * closes[order[i]];
    units[i] = TENS[Math.min(TENS.length - 1, Math.max(0, DIGITS - Math.ceil(Math.log10(close))))];
  }
  return { scales, units };
}

function rescale(
  from: Float64Array,
  to: Float64Array,
  order: Int32Array,
  scales: Float64Array,
  units: Float64Array,
): void {
  for (let i = 1; i < order.length; i++) to[i] = Math.round(scales[i] * from[order[i]] * units[i]) / units[i];
}

/** The close before each bar, in the bar's own contract, less what its split and dividend take off. */
function basesOf({ bars, actions, joins = [] }: LoadedFeed): Float64Array {
  const bases = new Float64Array(bars.time.length);
  bases.set(bars.columns.close.subarray(0, -1), 1);
  for (const { time, newPrice } of joins) if (newPrice > 0) bases[firstAtLeast(bars.time, time)] = newPrice;
  for (const { time, split, dividend } of actions) {
    const bar = firstAtLeast(bars.time, time);
    const base = bases[bar] / split - dividend;
    if (base > 0) bases[bar] = base;
  }
  return bases;
}
