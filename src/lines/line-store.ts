import type { Series } from './line.js';

/** Once the store holds this much, it takes no more. */
const MOST_BYTES = 2 ** 25;

/** Lines that the runs of a sweep share. Most combinations of params need the same few averages of the same prices. */
export class LineStore {
  /** A number for each array that never changes: a feed's column, or a stored line. */
  private readonly ids = new WeakMap<Float64Array, number>();
  private readonly lines = new Map<string, Float64Array>();
  private lastId = 0;
  private bytes = 0;

  /** What a line is stored under. There is no key if an input is its run's own, whose array may be used again. */
  keyOf(formula: string, inputs: readonly Series[]): string | undefined {
    let key = formula;
    for (const { values, cursor, clock } of inputs) {
      if (cursor === clock.bar && !this.ids.has(values)) this.ids.set(values, ++this.lastId);
      if (!this.ids.has(values)) return undefined;
      key += ` ${this.ids.get(values)}`;
    }
    return key;
  }

  /** The stored values, which `compute` fills the first time. Nothing if there is no room for them. */
  get(key: string, length: number, compute: (values: Float64Array) => void): Float64Array | undefined {
    const stored = this.lines.get(key);
    if (stored || this.bytes + 8 * length > MOST_BYTES) return stored;
    const values = new Float64Array(length);
    compute(values);
    this.bytes += values.byteLength;
    this.ids.set(values, ++this.lastId);
    this.lines.set(key, values);
    return values;
  }
}
