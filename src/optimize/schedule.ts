// Decides which runs are due.
import type { Params, Task } from './job.js';
import type { Outline } from './outline.js';
import type { Space } from './space.js';
import type { Tally } from './tally.js';

/**
 * A sweep is one search on all bars, and one on each training window, which must learn nothing from the others.
 * They go in rounds, and a round depends only on the scores of earlier ones. So the runs are the same on any number of
 * threads, and after resuming.
 */
export class Schedule {
  /** For each search, its combinations so far. */
  private readonly chosen: (readonly Params[])[] = [];

  constructor(
    private readonly space: Space,
    private readonly outline: Outline,
    private readonly tally: Tally,
  ) {}

  /** The runs that each round lacks. They must all be in the tally before the next round is asked for. */
  *rounds(): Generator<{ tasks: Iterable<Task>; count: number }> {
    const { count, windows, goal } = this.outline;
    const sign = goal.direction === 'maximize' ? 1 : -1;
    const searches = Array.from({ length: 1 + windows }, () => this.space.search());
    for (let start = 0; start < count; start = this.chosen[0].length) {
      searches.forEach((search, i) => {
        const scores = this.tally.scores.subarray(i * count, i * count + start);
        this.chosen[i] = search.extend(scores.map((score) => sign * score));
      });
      let lacking = 0;
      for (const missing = this.missing(start); !missing.next().done;) lacking++;
      yield { tasks: this.missing(start), count: lacking };
    }
  }

  /** A run's params with their own values, where its outcome has only what JSON can hold. */
  paramsOf(id: number): Params {
    const { count } = this.outline;
    return this.chosen[Math.floor(id / count)][id % count];
  }

  private *missing(start: number): Generator<Task, void> {
    for (const [search, combinations] of this.chosen.entries()) {
      for (let place = start; place < combinations.length; place++) {
        const id = search * this.outline.count + place;
        if (!this.tally.has(id))
          yield { id, params: combinations[place], window: search > 0 ? search - 1 : undefined };
      }
    }
  }
}
