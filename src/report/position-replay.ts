import type { Journal } from '../components/journal.js';
import { decimal_sum } from '../statistics/index.js';

/** What rounding leaves of a position that was split and then closed, as a share of it. */
const DUST = 1e-13;

export type Change = Journal['actions' | 'fills'][number];

/** The size of one position. It is asked for ever later steps. */
export class PositionReplay {
  private size = 0;
  private next = 0;

  /** On one step a split comes before the fills, so list the actions first. */
  constructor(private readonly changes: Change[]) {
    changes.sort((a, b) => a.step - b.step);
  }

  sizeAt(step: number): number {
    const { changes } = this;
    while (this.next < changes.length && changes[this.next].step <= step) {
      const change = changes[this.next++];
      const size = 'split' in change ? this.size * change.split : decimal_sum(this.size, change.size);
      this.size = Math.abs(size) < DUST * Math.abs(this.size) ? 0 : size;
    }
    return this.size;
  }
}
