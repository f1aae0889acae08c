import { firstAtLeast } from '../base/search.js';
import type { CorporateAction } from '../feeds/bars.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { Account } from './position.js';

/** A dividend or split that took effect. */
export interface AppliedAction {
  /** The index of the step, as in the journal's columns. */
  readonly step: number;
  readonly data: DataFeed;
  /** Cash per unit, or 0 for a split. */
  readonly dividend: number;
  /** New units per old one, or 1 for a dividend. */
  readonly split: number;
  /** What was credited. It is negative on a short position. */
  readonly cash: number;
}

/** One feed's dividends and splits that are still to come. */
export class ActionSchedule {
  private readonly byTick = new Map<number, CorporateAction[]>();

  constructor(readonly account: Account) {
    const { feed, ticks } = account.playback;
    for (const action of feed.actions) {
      const tick = firstAtLeast(ticks.time, action.time);
      this.byTick.set(tick, [...(this.byTick.get(tick) ?? []), action]);
    }
    // Nothing can be held before the first bar.
    this.byTick.delete(0);
  }

  /** The actions that take effect at the open of this step's bar. */
  due(): CorporateAction[] | undefined {
    const { clock, tick } = this.account.playback;
    return clock.moved ? this.byTick.get(tick) : undefined;
  }
}
