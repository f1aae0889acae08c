// Changes that a strategy cannot notice in time, unless it reads ahead.
import { type Bars, type LoadedFeed, mapColumns } from '../../feeds/bars.js';

export const PRICES = ['open', 'high', 'low', 'close'] as const;

export function isPrice(column: string): boolean {
  return (PRICES as readonly string[]).includes(column);
}

export function hasPositivePrices({ columns }: Bars): boolean {
  return PRICES.every((name) => columns[name].every((price) => price > 0));
}

/** Mirrors every column from a bar on, about its value on the bar before: what rose falls. */
export function mirrorFrom(feed: LoadedFeed, from: number): LoadedFeed {
  const { bars } = feed;
  const prices = mirroredPrices(bars, from, bars.columns.close[from - 1] ?? bars.columns.open[0]);
  const columns = mapColumns(bars.columns, (column, name) => {
    if (isPrice(name)) return prices[name];
    const pivot = column.subarray(0, from).findLast(Number.isFinite) ?? 0;
    // Whatever is never negative in the file may be refused if it is, as a spread or a volume would be.
    const floor = column.some((value) => value < 0) ? -Infinity : 0;
    return mirrored(column, from, (value) => Math.max(floor, 2 * pivot - value));
  });
  return { ...feed, bars: { ...bars, columns } };
}

/** Mirrors the prices from a bar on, about that bar's open. */
export function mirrorFromOpen(feed: LoadedFeed, from: number): LoadedFeed {
  const { bars } = feed;
  const columns = { ...bars.columns, ...mirroredPrices(bars, from, bars.columns.open[from]) };
  return { ...feed, bars: { ...bars, columns } };
}

export function reverseColumn(feed: LoadedFeed, name: string): LoadedFeed {
  const columns = mapColumns(feed.bars.columns, (column, each) =>
    each === name ? column.toReversed() : column,
  );
  return { ...feed, bars: { ...feed.bars, columns } };
}

function mirroredPrices(bars: Bars, from: number, pivot: number): Record<string, Float64Array> {
  const { open, high, low, close } = bars.columns;
  const image = hasPositivePrices(bars)
    ? (price: number): number => pivot * (pivot / price)
    : (price: number): number => 2 * pivot - price;
  return {
    open: mirrored(open, from, image),
    high: mirrored(high, from, image, low),
    low: mirrored(low, from, image, high),
    close: mirrored(close, from, image),
  };
}

function mirrored(
  column: Float64Array,
  from: number,
  image: (value: number) => number,
  source = column,
): Float64Array {
  const copy = column.slice();
  for (let i = from; i < copy.length; i++) copy[i] = image(source[i]);
  return copy;
}
