// Bar-by-bar formulas that several families share. Each saves the lines in between that arithmetic would make.
import { derive, type Line } from '../../lines/line.js';

/** (`weights[0]` × `lines[0]` + `weights[1]` × `lines[1]` + …) / `divisor`. */
export function blend(lines: Line[], weights: readonly number[], divisor = 1): Line {
  return derive(lines, 1, (out, inputs) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = 0;
    for (let k = 0; k < inputs.length; k++) {
      const input = inputs[k];
      const weight = weights[k];
      for (let i = from; i < to; i++) out[i] += weight * input[i];
    }
    if (divisor !== 1) for (let i = from; i < to; i++) out[i] /= divisor;
  });
}

/** The mean of several lines. */
export function meanOf(...lines: Line[]): Line {
  const weights = lines.map(() => 1);
  return blend(lines, weights, lines.length);
}

/** `line` × `factor`. */
export function scaled(line: Line, factor: number): Line {
  return blend([line], [factor]);
}

/** 100 × `part` / `whole`, and NaN where `whole` is 0. */
export function percentOf(part: Line, whole: Line): Line {
  return derive([part, whole], 1, (out, [a, b]) => (from, to) => {
    for (let i = from; i < to; i++) out[i] = b[i] === 0 ? NaN : (100 * a[i]) / b[i];
  });
}

/** Where `line` is between `start` (0) and `end` (1), times `scale`. `whenEqual` stands in where the two meet. */
export function placeBetween(line: Line, start: Line, end: Line, scale: number, whenEqual = NaN): Line {
  return derive([line, start, end], 1, (out, [x, a, b]) => (from, to) => {
    for (let i = from; i < to; i++) {
      const undivided = a[i] === b[i] && !Number.isNaN(x[i]);
      out[i] = scale * (undivided ? whenEqual : (x[i] - a[i]) / (b[i] - a[i]));
    }
  });
}
