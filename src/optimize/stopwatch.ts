/** A longer gap between readings means that the process was suspended, or busy. */
const LONGEST_GAP_MS = 1000;

/** Measures time that is read often, leaving out most of any time for which the process stood still. */
export class Stopwatch {
  private last = performance.now();
  private elapsed = 0;

  /** The milliseconds so far. */
  read(): number {
    const now = performance.now();
    this.elapsed += Math.min(now - this.last, LONGEST_GAP_MS);
    this.last = now;
    return this.elapsed;
  }
}
