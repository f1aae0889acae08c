// Invented prices whose truth is known.

export type Bar = { datetime: string; open: number; high: number; low: number; close: number } & {
  [column: string]: number | string;
};

const DAY = 86_400_000;
/** The deviation of a day's return. */
const SIGMA = 0.01;
/** The share of its variance that falls between a close and the next open. */
const GAP_SHARE = 0.2;
/** The moves inside a bar, which make its high and low. */
const MOVES = 4;
export const BARS = 1260;

interface Recipe {
  rough?: boolean;
  /** A daily mean. */
  drift?: number;
  /** A daily mean that changes its sign every 60 bars on average. */
  regime?: number;
  /** The share of the day before that open to close repeats. */
  echo?: number;
  bounce?: number;
  jump?: number;
  columns?: boolean;
  heikin?: boolean;
}

export const KINDS = {
  // Nothing can time these three.
  noise: {},
  rough: { rough: true }, // Fat tails and clustered volatility.
  drift: { drift: 0.0008 }, // About 20 % a year for whoever holds it.
  // Planted edges.
  trend: { regime: 0.0025 },
  faint: { regime: 0.0015 },
  revert: { echo: -0.15 },
  // Traps.
  bounce: { bounce: 0.004 }, // The close is a bid or an ask, and the next open is not.
  jackpot: { jump: 0.6 }, // Noise, but for one rise in the middle.
  columns: { columns: true }, // Noise, with `mood` (harmless), `tomorrow` (a leak) and `hint` (a blurred leak).
  heikin: { heikin: true }, // Noise, written as Heikin-Ashi candles.
} satisfies Record<string, Recipe>;

export type Kind = keyof typeof KINDS;

/** A Weyl sequence through an integer hash. It is not the product's generator, so the two cannot be in step. */
export function randomOf(seed: number): { uniform(): number; normal(): number } {
  let state = Math.imul(seed, 0x2c1b3c6d) ^ 0x297a2d39;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  };
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}

/** The date so many weekdays after Monday 2001-01-01. */
export function weekday(index: number): string {
  return new Date(Date.UTC(2001, 0, 1) + (7 * Math.floor(index / 5) + (index % 5)) * DAY)
    .toISOString()
    .slice(0, 10);
}

/** The bar of a price that takes this path. */
export function barOf(datetime: string, path: number[]): Bar {
  const [open, close] = [path[0], path.at(-1)!];
  return { datetime, open, high: Math.max(...path), low: Math.min(...path), close, volume: 1_000_000 };
}

/** Cuts every number to the seven digits that a file would have. */
export function rounded(bars: Bar[]): Bar[] {
  for (const bar of bars)
    for (const key in bar) if (key !== 'datetime') bar[key] = Number((bar[key] as number).toPrecision(7));
  return bars;
}

/** Daily bars. `noise` with the seed 1 ends on a close of 53.5836. */
export function makeSeries(kind: Kind, seed: number, count = BARS): Bar[] {
  const {
    rough,
    drift = 0,
    regime = 0,
    echo = 0,
    bounce = 0,
    jump = 0,
    columns,
    heikin,
  }: Recipe = KINDS[kind];
  const { uniform, normal } = randomOf(seed);
  // Student's t with 5 degrees of freedom, scaled to a variance of 1, is a normal times this.
  const tail = (): number => Math.sqrt(3 / [0, 0, 0, 0, 0].reduce((sum) => sum + normal() ** 2, 0));

  const bars: Bar[] = [];
  let [price, variance, last, side] = [100, SIGMA ** 2, 0, uniform() < 0.5 ? -1 : 1];
  for (let i = 0; i < count; i++) {
    if (uniform() < 1 / 60) side = -side;
    const sigma = Math.sqrt(variance) * (rough ? tail() : 1);
    const mean = drift + side * regime + echo * last;
    const before = price;
    // Simple returns with a mean of 0 make the price a fair game.
    price *= 1 + sigma * Math.sqrt(GAP_SHARE) * normal() + (i === count >> 1 ? jump : 0);
    const path = [price];
    for (let move = 0; move < MOVES; move++)
      path.push((price *= 1 + mean / MOVES + sigma * Math.sqrt((1 - GAP_SHARE) / MOVES) * normal()));
    path.push(price * (1 + (uniform() < 0.5 ? -bounce : bounce)));
    last = price / before - 1;
    if (rough) variance = 0.02 * SIGMA ** 2 + 0.08 * last ** 2 + 0.9 * variance;
    bars.push(barOf(weekday(i), path));
  }

  bars.forEach((bar, i) => {
    if (columns) {
      const tomorrow = i + 1 < count ? bars[i + 1].close / bar.close - 1 : 0;
      Object.assign(bar, { mood: normal(), tomorrow, hint: tomorrow + 2 * SIGMA * normal() });
    }
    if (heikin) {
      const { open, close } = bars[i - 1] ?? bar;
      bar.close = (bar.open + bar.high + bar.low + bar.close) / 4;
      bar.open = (open + close) / 2;
      bar.high = Math.max(bar.high, bar.open);
      bar.low = Math.min(bar.low, bar.open);
    }
  });
  return rounded(bars);
}

/** Weekly bars. Stamped 'close' they carry Friday's date, and stamped 'open' Monday's. */
export function weeklyOf(bars: Bar[], stamp: 'open' | 'close' = 'close'): Bar[] {
  return Array.from({ length: Math.floor(bars.length / 5) }, (_, i) => {
    const week = bars.slice(5 * i, 5 * i + 5);
    const path = week.flatMap(({ open, high, low, close }) => [open, high, low, close]);
    return { ...barOf(week[stamp === 'open' ? 0 : 4].datetime, path), volume: 5_000_000 };
  });
}

export function toCsv(bars: Bar[]): string {
  return [Object.keys(bars[0]), ...bars.map(Object.values)].map((row) => `${row.join(',')}\n`).join('');
}
