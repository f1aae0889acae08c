// Invented prices for the shuffles of several feeds and of sessions.
import { type Bar, barOf, BARS, randomOf, rounded, weekday } from './series.js';

const SIGMA = 0.01;

/**
 * Two daily feeds with a common factor, so that their returns have a correlation of 0.8. The second also repeats
 * `lag` of the first's return of the day before. With `drift` both rise, the second twice as fast.
 */
export function makePair(seed: number, { lag = 0, drift = 0 } = {}): [Bar[], Bar[]] {
  const { normal } = randomOf(seed);
  const pair: [Bar[], Bar[]] = [[], []];
  const prices = [100, 100];
  for (let i = 0, last = 0; i < BARS; i++) {
    const common = [0, 0, 0, 0, 0].map(normal);
    const means = [drift, 2 * drift + lag * last];
    last = prices[0];
    pair.forEach((bars, feed) => {
      // The gap, and then four moves.
      const path = common.map((shock, move) => {
        const noise = (Math.sqrt(0.8) * shock + Math.sqrt(0.2) * normal()) * (SIGMA / Math.sqrt(5));
        return (prices[feed] *= 1 + noise + (move > 0 ? means[feed] / 4 : 0));
      });
      bars.push(barOf(weekday(i), path));
    });
    last = prices[0] / last - 1;
  }
  return [rounded(pair[0]), rounded(pair[1])];
}

const SESSION_BARS = 7;
/** The deviation of an hour's return. */
const HOURLY = 0.003;

/**
 * Hourly bars that end at 10:00 to 16:00. The night's gap has three times an hour's deviation and the mean `night`,
 * and the first hour is twice as wild as the others. `regime` is an hourly mean that changes its sign every 60 bars.
 */
export function makeSessions(seed: number, { night = 0, regime = 0 } = {}): Bar[] {
  const { uniform, normal } = randomOf(seed);
  let [price, side] = [100, uniform() < 0.5 ? -1 : 1];
  const bars = Array.from({ length: BARS }, (_, i) => {
    const hour = i % SESSION_BARS;
    if (uniform() < 1 / 60) side = -side;
    if (hour === 0) price *= 1 + night + 3 * HOURLY * normal();
    const path = [price];
    for (let move = 0; move < 4; move++)
      path.push((price *= 1 + (side * regime) / 4 + (hour === 0 ? HOURLY : HOURLY / 2) * normal()));
    return barOf(`${weekday(Math.floor(i / SESSION_BARS))}T${10 + hour}:00:00`, path);
  });
  return rounded(bars);
}

/** The same moves about a level of 0, as a spread between two contracts has. */
export function aboutZero(bars: Bar[]): Bar[] {
  const level = bars[bars.length >> 1].close;
  const lowered = ({ datetime, open, high, low, close }: Bar): Bar =>
    barOf(
      datetime,
      [open, high, low, close].map((price) => price - level),
    );
  return rounded(bars.map(lowered));
}
