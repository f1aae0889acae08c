import type { Formula } from '../core/kernel.js';

/** The sum of the last `period` values over `divisor`. An error term keeps the sum correctly rounded. */
export function windowSum(period: number, divisor = 1): Formula {
  return (out, [input], first) => {
    // The state covers the bars from `oldest` up to but not including `settled`.
    const state = { sum: 0, error: 0, gaps: 0, oldest: first, settled: first };
    return (from, to) => {
      let { sum, error, gaps, oldest, settled } = state;
      for (let i = from; i < to; i++) {
        while (settled < i || oldest <= i - period) {
          const entering = settled < i;
          const term = entering ? input[settled++] : -input[oldest++];
          if (term - term !== 0) gaps += entering ? 1 : -1;
          else {
            const next = sum + term;
            const part = next - sum;
            error += sum - (next - part) + (term - part);
            sum = next;
          }
        }
        const total = sum + input[i];
        const part = total - sum;
        out[i] = gaps > 0 ? NaN : (total + (error + (sum - (total - part) + (input[i] - part)))) / divisor;
      }
      Object.assign(state, { sum, error, gaps, oldest, settled });
    };
  };
}
