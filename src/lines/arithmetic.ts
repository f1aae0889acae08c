// Each operator has a loop of its own, so that the engine can compile it without a call per bar.
import type { Formula } from './kernel.js';

export const add: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = a[i] + b[i];
  };

export const subtract: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = a[i] - b[i];
  };

export const multiply: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = a[i] * b[i];
  };

export const divide: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = b[i] === 0 ? NaN : a[i] / b[i];
  };

export const absolute: Formula =
  (out, [a]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.abs(a[i]);
  };

/** Gives `less`, `equal` or `greater` by how the first input compares with the second, and NaN if either is. */
export function comparison(less: number, equal: number, greater: number): Formula {
  return (out, [a, b]) =>
    (from, to) => {
      for (let i = from; i < to; i++)
        out[i] = a[i] < b[i] ? less : a[i] > b[i] ? greater : a[i] === b[i] ? equal : NaN;
    };
}

export function delayed(bars: number): Formula {
  return (out, [a]) =>
    (from, to) => {
      for (let i = from; i < to; i++) out[i] = a[i - bars];
    };
}

export const maximum: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.max(a[i], b[i]);
  };

export const minimum: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.min(a[i], b[i]);
  };

export const both: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.min(truth(a[i]), truth(b[i]));
  };

export const either: Formula =
  (out, [a, b]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Math.max(truth(a[i]), truth(b[i]));
  };

export const choice: Formula =
  (out, [test, yes, no]) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = Number.isNaN(test[i]) ? NaN : test[i] === 0 ? no[i] : yes[i];
  };

/** 0 for 0, NaN for NaN, and 1 for anything else. */
function truth(value: number): number {
  return Math.abs(Math.sign(value));
}
