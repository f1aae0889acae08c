/*!
 * The exponential and logarithmic functions follow fdlibm. Copyright (C) 1993, 2004 by Sun Microsystems, Inc.
 * All rights reserved. Developed at SunSoft, a Sun Microsystems, Inc. business. Permission to use, copy, modify,
 * and distribute this software is freely granted, provided that this notice is preserved.
 */
const view = new DataView(new ArrayBuffer(8));

/** The engine's own functions, under a name that the build leaves alone. */
export const native = Math;

/** The natural logarithm of 2, in two parts. Multiples of the first are exact. */
export const [LN2_HIGH, LN2_LOW] = [0.6931471803691238, 1.9082149292705877e-10];

/** A number's upper 32 bits: its sign, its exponent and the start of its fraction. */
export function highWord(x: number): number {
  view.setFloat64(0, x);
  return view.getInt32(0);
}

export function withHighWord(x: number, high: number): number {
  view.setFloat64(0, x);
  view.setInt32(0, high);
  return view.getFloat64(0);
}

/** A number without its lower 32 bits, so that products of two such are exact. */
export function head(x: number): number {
  return withHighWord(0, highWord(x));
}

/** x times 2 to the power k, where that is a normal number. */
export function scaled(x: number, k: number): number {
  return withHighWord(x, highWord(x) + (k << 20));
}

/** c[0] + c[1] x + c[2] x² + … */
export function polynomial(x: number, coefficients: readonly number[]): number {
  return coefficients.reduceRight((sum, coefficient) => coefficient + x * sum);
}
