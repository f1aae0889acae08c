// The binary numbers of Parquet and Arrow as the numbers that a text file would give.
import { TENS } from '../../money/money.js';
import { DAY } from '../../time/timeframe.js';
import { epochOf, type EpochUnit } from '../csv/epochs.js';

/** 64-bit integers, read as two halves, which spares making a BigInt of each. */
function fromInt64(values: BigInt64Array | BigUint64Array): Float64Array {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0);
  return numbers;
}

/** Each as the shortest decimal that it stands for: 150.2, and not 150.1999969482422. */
function fromFloat32(values: Float32Array): Float64Array {
  const numbers = new Float64Array(values);
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    for (let places = 0; places < TENS.length && Number.isFinite(value); places++) {
      const short = Math.round(value * TENS[places]) / TENS[places];
      if (Math.fround(short) !== value) continue;
      numbers[i] = short;
      break;
    }
  }
  return numbers;
}

/** Any typed array of numbers. One of 64-bit floats is not copied. */
export function numbersFrom(values: ArrayLike<unknown>): Float64Array {
  if (values instanceof Float64Array) return values;
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) return fromInt64(values);
  return values instanceof Float32Array ? fromFloat32(values) : new Float64Array(values as ArrayLike<number>);
}

/** Turns counts of a unit into milliseconds, in place. */
export function toMilliseconds(counts: Float64Array, unit: EpochUnit | 'days'): Float64Array {
  if (unit === 'ms') return counts;
  if (unit === 'days') for (let i = 0; i < counts.length; i++) counts[i] *= DAY;
  else for (let i = 0; i < counts.length; i++) counts[i] = epochOf(counts[i], unit);
  return counts;
}

/** pandas calls an index that has no name `__index_level_0__`. */
export function columnName(name: string): string {
  return /^__index_level_\d+__$/.test(name) ? '' : name;
}
