// The standard normal distribution, good to about 13 significant digits far into the tails.

const SERIES_LIMIT = 2;
const FRACTION_TERMS = 120;

function density(x: number): number {
  return Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

/** The probability of a value at or under `x`. */
export function normalCdf(x: number): number {
  if (Math.abs(x) < SERIES_LIMIT) {
    // 1/2 + density × (x + x³/3 + x⁵/(3 × 5) + …)
    let sum = 0;
    for (let term = x, odd = 3; sum + term !== sum; term *= (x * x) / odd, odd += 2) sum += term;
    return 0.5 + density(x) * sum;
  }
  // The tail is density / (x + 1/(x + 2/(x + 3/…))).
  const distance = Math.abs(x);
  let fraction = distance;
  for (let n = FRACTION_TERMS; n > 0; n--) fraction = distance + n / fraction;
  const tail = density(x) / fraction;
  return x < 0 ? tail : 1 - tail;
}

/** The value that has probability `p` at or under it. Outside 0 to 1 it is NaN. */
export function normalQuantile(p: number): number {
  if (p === 0.5) return 0;
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0) return -Infinity;
  // Newton's method on the logarithm, which is concave, climbs to the root from below without overshooting.
  let x = -Math.sqrt(-2 * Math.log(p));
  for (let change = Infinity; change > 1e-10; x += change) {
    const below = normalCdf(x);
    change = (Math.log(p / below) * below) / density(x);
  }
  return x;
}
