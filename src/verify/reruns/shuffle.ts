// Histories with the drift and the fat tails of the real one, and none of its timing.
import { firstAtLeast } from '../../base/search.js';
import { type LoadedFeed, mapColumns } from '../../feeds/bars.js';
import { TENS } from '../../money/money.js';
import { type Random, shuffle } from '../../statistics/random.js';
import { DAY, isIntraday } from '../../time/timeframe.js';
import { Zone } from '../../time/zone.js';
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
export function swappingGroups({ bars, timeframe, session }: LoadedFeed): Int32Array[] {
  const wall = isIntraday(timeframe) ? Zone.named(session.tz).wallColumn(bars.time) : undefined;
  // A bar carries the time of its end, and an evening session belongs to the next day.
  const turn = session.start >= session.end ? session.end + 1 : 1;
  const dayOf = (time: number): number => Math.floor((time - turn) / DAY);
  const [openers, others]: number[][] = [[], []];
  for (let i = 1; i < bars.time.length; i++)
    (wall && dayOf(wall[i]) !== dayOf(wall[i - 1]) ? openers : others).push(i);
  return [Int32Array.from(openers), Int32Array.from(others)];
}

/** For each place, the bar that goes there. */
export function drawOrder(groups: readonly Int32Array[], random: Random): Int32Array {
  const order = new Int32Array(groups.reduce((count, group) => count + group.length, 1));
  for (const group of groups) shuffle(group.slice(), random).forEach((bar, i) => (order[group[i]] = bar));
  return order;
}

/**
 * Chains the bars up in `order`, each as its four ratios to the close before it. A split or a dividend keeps its date,
 * and so does the drop in price that it makes.
 */
export function reorder(feed: LoadedFeed, order: Int32Array): LoadedFeed {
  const { time, columns: real } = feed.bars;
  const columns = mapColumns(real, (column, name) => {
    const copy = column.slice();
    const stays = isPrice(name) || (feed.actions.length > 0 && ACTION_COLUMNS.includes(name));
    if (!stays) for (let i = 1; i < copy.length; i++) copy[i] = column[order[i]];
    return copy;
  });
  const bases = basesOf(feed);
  const [from, to] = [real, columns].map((each) => PRICES.map((name) => each[name]));
  for (let i = 1, close = real.close[0]; i < order.length; i++) {
    const bar = order[i];
    const scale = (close * (bases[i] / real.close[i - 1])) / bases[bar];
    close = scale * real.close[bar];
    const unit = TENS[Math.min(TENS.length - 1, Math.max(0, DIGITS - Math.ceil(Math.log10(close))))];
    for (let line = 0; line < to.length; line++)
      to[line][i] = Math.round(scale * from[line][bar] * unit) / unit;
  }
  const actions = feed.actions.map((action) => {
    const before = Math.max(0, firstAtLeast(time, action.time) - 1);
    return { ...action, dividend: (action.dividend * columns.close[before]) / real.close[before] };
  });
  return { ...feed, bars: { ...feed.bars, columns }, actions };
}

/** The close before each bar, less what the bar's split and dividend take off it. */
function basesOf({ bars, actions }: LoadedFeed): Float64Array {
  const bases = new Float64Array(bars.time.length);
  bases.set(bars.columns.close.subarray(0, -1), 1);
  for (const { time, split, dividend } of actions) {
    const bar = firstAtLeast(bars.time, time);
    const base = bases[bar] / split - dividend;
    if (base > 0) bases[bar] = base;
  }
  return bases;
}
