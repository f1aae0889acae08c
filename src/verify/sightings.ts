import { Analyzer } from '../components/analyzer.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Line } from '../lines/line.js';

const UNWATCHED = ['datetime', 'open', 'high', 'low'];

/** One feed as the strategy saw it, with an entry for each step. */
export class Sighting {
  /** The close, and each column besides the prices. */
  readonly columns = new Map<string, number[]>();
  readonly position: number[] = [];
  private readonly lengths: number[] = [];
  private readonly watched: [Line, number[]][] = [];

  constructor(readonly data: DataFeed) {
    for (const [name, line] of Object.entries(data.lines)) {
      if (UNWATCHED.includes(name)) continue;
      this.columns.set(name, []);
      this.watched.push([line, this.columns.get(name)!]);
    }
  }

  take(position: number): void {
    const { length } = this.data;
    this.lengths.push(length);
    this.position.push(position);
    for (const [line, values] of this.watched) values.push(length > 0 ? line.get(0) : NaN);
  }

  /** On each step, a column's value on the feed's bar before. */
  earlier(column: string): number[] {
    const values = this.columns.get(column)!;
    let before = NaN;
    return this.lengths.map((length, step) =>
      step > 0 && length !== this.lengths[step - 1] ? (before = values[step - 1]) : before,
    );
  }
}

/** Notes what each feed showed on each step. */
export class Sightings extends Analyzer {
  feeds: Sighting[] = [];

  start(): void {
    this.feeds = this.strategy.datas.map((data) => new Sighting(data));
  }

  next(): void {
    for (const feed of this.feeds) feed.take(this.strategy.getposition(feed.data).size);
  }
}
