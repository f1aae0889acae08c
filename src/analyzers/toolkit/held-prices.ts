// A feed's closes, dividends and splits, laid over the steps of a run.
import { firstAtLeast } from '../../base/search.js';
import type { Journal } from '../../components/journal.js';
import type { CorporateAction, LoadedFeed } from '../../feeds/bars.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { DAY, isIntraday } from '../../time/timeframe.js';
import { startOfDay } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import { Column } from '../support/column.js';

export interface HeldPrices {
  /** The closes of the steps that are settled, and NaN where one brought no bar. `over` says that no step follows. */
  closes(over: boolean): Float64Array;
  /** In the order of their steps. */
  readonly actions: { step: number; dividend: number; split: number }[];
}

/** Whoever holds joined contracts gets so many new ones for an old one. The gap between them is no return. */
function rollsOf({ joins = [] }: LoadedFeed): CorporateAction[] {
  return joins
    .filter(({ oldPrice, newPrice }) => oldPrice > 0 && newPrice > 0)
    .map(({ time, oldPrice, newPrice }) => ({ time, dividend: 0, split: oldPrice / newPrice }));
}

/** A feed of the run. Its dividends and splits are added as the journal shows them. */
export function pricesInRun(journal: Journal, feed: DataFeed): HeldPrices {
  const rolls = rollsOf(feed.load());
  const actions: HeldPrices['actions'] = [];
  const closes = (): Float64Array => {
    const prices = journal.sharedCloses(feed);
    while (rolls.length > 0) {
      let step = firstAtLeast(journal.time, rolls[0].time);
      while (Number.isNaN(prices[step])) step++;
      if (step === prices.length) break;
      actions.push({ ...rolls.shift()!, step });
      actions.sort((a, b) => a.step - b.step);
    }
    return prices;
  };
  return { closes, actions };
}

/** A feed that is not in the run, so that it cannot move the clock. */
export class PricesAlongside implements HeldPrices {
  readonly actions: HeldPrices['actions'] = [];
  private readonly column = new Column();
  private readonly zone: Zone;
  private readonly due: CorporateAction[];
  private bar = 0;
  private action = 0;

  constructor(
    private readonly journal: Journal,
    private readonly feed: LoadedFeed,
    /** Whether a date can have several steps. */
    private readonly crowded: boolean,
  ) {
    this.zone = Zone.named(feed.session.tz);
    this.due = [...feed.actions, ...rollsOf(feed)].sort((a, b) => a.time - b.time);
  }

  closes(over: boolean): Float64Array {
    const { column, journal } = this;
    const { time, walltime, steps } = journal;
    const intraday = isIntraday(this.feed.timeframe);
    if (column.length === 0 && steps > 0) {
      const midnight = startOfDay(walltime[0]);
      this.takeBars((intraday ? midnight + time[0] - walltime[0] : midnight) - 1, -1);
    }
    for (let step = column.length; step < steps; step++) {
      if (intraday) {
        column.push(this.takeBars(time[step], step));
        continue;
      }
      // A daily close goes with the run's last step of the same date, whatever the two feeds' sessions and zones.
      if (step + 1 === steps && this.crowded && !over) break;
      const day = startOfDay(walltime[step]);
      column.push(this.takeBars(step + 1 < steps && walltime[step + 1] < day + DAY ? day - DAY : day, step));
    }
    return column.values;
  }

  /** Gives the bars up to a time, or daily ones up to a date, to a step. The result is their last close, or NaN. */
  private takeBars(until: number, step: number): number {
    const { bars, timeframe } = this.feed;
    const actions = this.due;
    const from = this.bar;
    for (; this.bar < bars.time.length; this.bar++) {
      const epoch = bars.time[this.bar];
      if ((isIntraday(timeframe) ? epoch : startOfDay(this.zone.toWall(epoch))) > until) break;
    }
    while (this.action < actions.length && firstAtLeast(bars.time, actions[this.action].time) < this.bar)
      this.actions.push({ ...actions[this.action++], step });
    return this.bar > from ? bars.columns.close[this.bar - 1] : NaN;
  }
}
