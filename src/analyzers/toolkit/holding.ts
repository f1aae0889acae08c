// value = the mean over the feeds of units × close / the first close. Units follow splits, rolls and reinvested dividends.
import { inBlocks } from '../../base/blocks.js';
import { mustBe, requireWhole } from '../../checks/values.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import { DataFeed } from '../../feeds/data-feed.js';
import { Column } from '../support/column.js';
import { type HeldPrices, PricesAlongside, pricesInRun } from './held-prices.js';
import { holdableFeedsOf } from './holdable.js';

/** One feed's part of a holding. Before its first bar it is cash, and after its last it stands still. */
class Part {
  /** NaN if its first close is not above zero. */
  private cost = NaN;
  private close = NaN;
  private units = 1;
  private action = 0;

  constructor(readonly prices: HeldPrices) {}

  /** Adds its worth, from 1, to each of `values` from the step `done`. It is bought no sooner than the step `from`. */
  addTo(values: Float64Array, closes: Float64Array, done: number, from: number): void {
    const { actions } = this.prices;
    for (let step = done; step < values.length;) {
      const wasHeld = !Number.isNaN(this.close);
      if (step >= from && !Number.isNaN(closes[step])) this.close = closes[step];
      if (!wasHeld && this.close > 0) this.cost = this.close;
      if (this.action < actions.length && actions[this.action].step <= step) this.takeActions(step, wasHeld);
      if (Number.isNaN(this.close)) values[step++] += 1;
      else {
        const to = Math.min(values.length, actions.at(this.action)?.step ?? Infinity);
        inBlocks(step, to, (start, end) => this.hold(values, closes, start, end));
        step = to;
      }
    }
  }

  /** The same for steps on which it is held, and its units stay as they are. */
  private hold(values: Float64Array, closes: Float64Array, from: number, to: number): void {
    const { units, cost } = this;
    let { close } = this;
    for (let step = from; step < to; step++) {
      if (!Number.isNaN(closes[step])) close = closes[step];
      values[step] += (units * close) / cost;
    }
    this.close = close;
  }

  private takeActions(step: number, wasHeld: boolean): void {
    const { actions } = this.prices;
    let cash = 0;
    for (; this.action < actions.length && actions[this.action].step <= step; this.action++) {
      if (!wasHeld) continue;
      this.units *= actions[this.action].split;
      cash += this.units * actions[this.action].dividend;
    }
    if (cash !== 0) this.units += cash / this.close;
  }
}

/** Equal sums put into some feeds at their first closes and held, with no fees, beside a run. */
export class Holding {
  /** What is held. */
  readonly feeds: readonly DataFeed[];
  readonly #journal: Journal;
  readonly #from: number;
  readonly #parts = new Map<DataFeed, Part>();
  readonly #values = new Column();
  #columns: readonly Float64Array[] = [];
  #actions = 0;
  #first = -1;
  #last = -1;

  /**
   * `feeds` are feeds, which need not be in the run, or the names of the run's. By default they are the run's own,
   * less resampled copies and those without prices. Nothing is bought before the step `from`.
   */
  constructor(
    strategy: Strategy,
    feeds: readonly (DataFeed | string)[] = holdableFeedsOf(strategy),
    from = 0,
  ) {
    const { journal, datas } = strategy;
    if (!Array.isArray(feeds) || feeds.length === 0) throw mustBe('What is held', 'a list of feeds', feeds);
    this.#journal = journal;
    this.#from = requireWhole('The first step', from, 0);
    this.feeds = feeds.map((each: unknown) => {
      if (typeof each === 'string') return strategy.getdatabyname(each);
      if (each instanceof DataFeed) return each;
      throw mustBe('data', "a feed, or the name of one of the run's", each);
    });
    const inRun = new Set(datas);
    for (const feed of this.feeds) {
      const prices = inRun.has(feed)
        ? pricesInRun(journal, feed)
        : new PricesAlongside(journal, feed.load(), journal.intraday || datas.length > 1);
      this.#parts.set(feed, new Part(prices));
    }
  }

  /** The feed's name, or for several "all 3 equally". */
  get name(): string {
    return this.#parts.size > 1 ? `all ${this.#parts.size} equally` : this.feeds[0].name;
  }

  /** The first step that brought a feed a bar, or −1. */
  get first(): number {
    return this.#first;
  }

  /** The last such step, or −1. */
  get last(): number {
    return this.#last;
  }

  /** For each step, 1 if it brought a feed a bar, and otherwise 0. */
  get bars(): Float64Array {
    return this.#values.values.map((_, step) => Number(this.has_bar(step)));
  }

  /** Whether a step that `update` has covered brought a feed a bar. */
  has_bar(step: number): boolean {
    const columns = this.#columns;
    if (step < this.#from || step >= this.#values.length) return false;
    for (let i = 0; i < columns.length; i++) if (!Number.isNaN(columns[i][step])) return true;
    return false;
  }

  /**
   * Catches up with the run, and gives what 1 has grown to on each step. A daily feed from outside the run has its
   * close on a date's last step, so where a date can have several, the latest waits until the run is `over`.
   */
  update(over = false): Float64Array {
    const { actions } = this.#journal;
    for (; this.#actions < actions.length; this.#actions++)
      this.#parts.get(actions[this.#actions].data)?.prices.actions.push(actions[this.#actions]);

    const parts = [...this.#parts.values()];
    const columns = (this.#columns = parts.map(({ prices }) => prices.closes(over)));
    const done = this.#values.length;
    const steps = columns.reduce((least, { length }) => Math.min(least, length), Infinity);
    const values = this.#values.growTo(steps);
    parts.forEach((part, i) => part.addTo(values, columns[i], done, this.#from));
    if (parts.length > 1) for (let step = done; step < steps; step++) values[step] /= parts.length;
    for (let step = done; step < steps && this.#first < 0; step++) if (this.has_bar(step)) this.#first = step;
    for (let step = steps - 1; step >= done && step > this.#last; step--)
      if (this.has_bar(step)) this.#last = step;
    return values;
  }
}
