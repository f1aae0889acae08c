// The binary numbers of Parquet and Arrow as the numbers that a text file would give.
import { TENS } from '../../money/money.js';
import { DAY } from '../../time/timeframe.js';
import { type EpochUnit, millisecondsIn } from '../csv/epochs.js';

export type Cells = Float64Array | unknown[];

/** Room for a column's values. */
export function cellsFor(numeric: boolean, count: number): Cells {
  return numeric ? new Float64Array(count) : new Array<unknown>(count).fill('');
}

/** Copies any typed array of numbers into `numbers`, which is as long. */
export function copyNumbers(values: ArrayLike<unknown>, numbers: Float64Array): void {
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    joinHalves(new Int32Array(values.buffer, values.byteOffset, 2 * values.length), numbers);
    return;
  }
  numbers.set(values as ArrayLike<number>);
  if (values instanceof Float32Array) shorten(numbers);
}

/** Reading 64-bit integers in halves spares making a BigInt of each. */
function joinHalves(halves: Int32Array, numbers: Float64Array): void {
  for (let i = 0; i < numbers.length; i++) {
    const low = halves[2 * i];
    // `low >>> 0` would have V8 compile the loop again when it first passes 2³¹.
    numbers[i] = halves[2 * i + 1] * 2 ** 32 + ((low >>> 31) * 2 ** 32 + low);
  }
}

/** Makes each 32-bit float the shortest decimal that it stands for: 150.2, and not 150.1999969482422. */
function shorten(numbers: Float64Array): void {
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    for (let places = 0; places < TENS.length && Number.isFinite(value); places++) {
      const short = Math.round(value * TENS[places]) / TENS[places];
      if (Math.fround(short) !== value) continue;
      numbers[i] = short;
      break;
    }
  }
}

/** Turns counts of a unit into milliseconds, in place. */
export function toMilliseconds(counts: Float64Array, unit: EpochUnit | 'days'): Float64Array {
  if (unit === 'ms') return counts;
  if (unit === 'days') for (let i = 0; i < counts.length; i++) counts[i] *= DAY;
  else for (let i = 0; i < counts.length; i++) counts[i] = millisecondsIn(counts[i], unit);
  return counts;
}

/** pandas calls an index that has no name `__index_level_0__`. */
export function columnName(name: string): string {
  return /^__index_level_\d+__$/.test(name) ? '' : name;
}
