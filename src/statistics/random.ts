// Seeded random numbers, the same on every machine.

const { floor } = Math;

/** Gives numbers from 0 up to but not including 1. */
export type Random = () => number;

/**
 * The generator sfc32. Each `stream` of a seed is a sequence of its own, so that work which is shared out between
 * threads can give each piece its number and come out the same in any order.
 */
export function seededRandom(seed: number, stream = 0): Random {
  let [a, b, c, counter] = [seed | 0, (seed / 2 ** 32) | 0, stream | 0, 1];
  const random = (): number => {
    const next = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + next) | 0;
    return (next >>> 0) / 2 ** 32;
  };
  // Neighbouring seeds start alike.
  for (let round = 0; round < 20; round++) random();
  return random;
}

/** A whole number from 0 up to but not including `count`. */
export function randomIndex(random: Random, count: number): number {
  return floor(random() * count);
}

/** Puts a list in random order, in place. */
export function shuffle<List extends { length: number; [index: number]: unknown }>(
  list: List,
  random: Random,
): List {
  for (let last = list.length - 1; last > 0; last--) {
    const pick = randomIndex(random, last + 1);
    [list[last], list[pick]] = [list[pick], list[last]];
  }
  return list;
}
