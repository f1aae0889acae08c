/** What rounding lost when `a + b` gave `sum`. The result is exact. */
export function roundingError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** The sum as if it were added up without rounding, and then rounded once (Shewchuk's method). */
export function exactSum(terms: Iterable<number>): number {
  const parts: number[] = [];
  for (const term of terms) addExactly(parts, term);
  return roundedSum(parts);
}

/** `parts` are smallest first. They share no binary digit, and add up to exactly the terms so far. */
export function addExactly(parts: number[], term: number): void {
  let carry = term;
  let kept = 0;
  for (let i = 0; i < parts.length; i++) {
    const sum = carry + parts[i];
    const error = roundingError(carry, parts[i], sum);
    if (error !== 0) parts[kept++] = error;
    carry = sum;
  }
  parts[kept] = carry;
  while (parts.length > kept + 1) parts.pop();
}

export function roundedSum(parts: readonly number[]): number {
  let total = 0;
  for (let i = parts.length - 1; i >= 0; i--) {
    const sum = total + parts[i];
    const error = roundingError(total, parts[i], sum);
    total = sum;
    if (error === 0) continue;
    // Halfway between two numbers, the smaller parts decide.
    const neighbour = total + 2 * error;
    const leansOver = i > 0 && Math.sign(parts[i - 1]) === Math.sign(error);
    return leansOver && neighbour - total === 2 * error ? neighbour : total;
  }
  return total;
}
