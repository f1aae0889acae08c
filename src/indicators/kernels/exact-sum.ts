/** What rounding lost when `a + b` gave `sum`. The result is exact. */
export function roundingError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** The sum as if it were added up without rounding, and then rounded once (Shewchuk's method). */
export function exactSum(terms: Iterable<number>): number {
  // Smallest first. They share no binary digit, and add up to exactly the terms so far.
  const parts: number[] = [];
  for (let carry of terms) {
    let kept = 0;
    for (const part of parts) {
      const sum = carry + part;
      const error = roundingError(carry, part, sum);
      if (error !== 0) parts[kept++] = error;
      carry = sum;
    }
    parts[kept] = carry;
    parts.length = kept + 1;
  }
  return rounded(parts);
}

function rounded(parts: number[]): number {
  let total = 0;
  while (parts.length > 0) {
    const part = parts.pop()!;
    const sum = total + part;
    const error = roundingError(total, part, sum);
    total = sum;
    if (error === 0) continue;
    // Halfway between two numbers, the smaller parts decide.
    const neighbour = total + 2 * error;
    const leansOver = Math.sign(parts.at(-1) ?? 0) === Math.sign(error);
    return leansOver && neighbour - total === 2 * error ? neighbour : total;
  }
  return total;
}
