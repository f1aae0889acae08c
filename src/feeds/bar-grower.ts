import { firstAtLeast } from '../base/search.js';
import { type Bars, type LoadedFeed, mapColumns } from './bars.js';

const COMBINED = ['open', 'high', 'low', 'volume'];

/** Builds longer bars from a source's, one source bar at a time. */
export class BarGrower {
  readonly bars: Bars;
  /** The index of the bar that is growing. */
  index = -1;
  /** Pairs of columns in which the latest source value stands for the bar. */
  private readonly latest: [Float64Array, Float64Array][];
  private readonly splits = new Map<number, number>();

  constructor(
    private readonly source: LoadedFeed,
    private readonly starts: readonly number[],
  ) {
    const { time, columns } = source.bars;
    const empty = (): Float64Array => new Float64Array(starts.length);
    this.bars = { time: empty(), columns: mapColumns(columns, empty) };
    this.latest = Object.keys(columns)
      .filter((name) => !COMBINED.includes(name))
      .map((name) => [columns[name], this.bars.columns[name]]);
    this.latest.push([time, this.bars.time]);
    for (const { time: when, split } of source.actions) {
      if (split !== 1) this.splits.set(firstAtLeast(time, when), split);
    }
  }

  /** Takes in the source bar `from`, which must follow the one taken before. */
  take(from: number): void {
    const source = this.source.bars.columns;
    const { open, high, low, volume } = this.bars.columns;
    if (from === this.starts[this.index + 1]) {
      const at = ++this.index;
      open[at] = source.open[from];
      high[at] = source.high[from];
      low[at] = source.low[from];
      volume[at] = source.volume[from];
    } else {
      // A bar with a split inside it is priced wholly in the new units.
      const split = this.splits.size > 0 ? (this.splits.get(from) ?? 1) : 1;
      const at = this.index;
      open[at] /= split;
      high[at] = Math.max(high[at] / split, source.high[from]);
      low[at] = Math.min(low[at] / split, source.low[from]);
      volume[at] = volume[at] * split + source.volume[from];
    }
    for (const pair of this.latest) pair[1][this.index] = pair[0][from];
  }
}
