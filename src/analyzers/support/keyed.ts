import { BacktestError } from '../../base/errors.js';
import type { Analyzer } from '../../components/analyzer.js';
import type { Journal } from '../../components/journal.js';
import type { Periods } from '../../components/periods.js';
import { rets_on_demand } from '../exports.js';

/** Past 2^23 − 1 keys, V8 renumbers all of an object's for each new one, which takes seconds. One is left for headers. */
export const MOST_KEYS = 2 ** 23 - 2;

/** Refuses a result with more entries than an object can take. */
export function requireRoom(count: number): void {
  if (count <= MOST_KEYS) return;
  const [has, most] = [count, MOST_KEYS].map((each) => each.toLocaleString('en-US'));
  throw new BacktestError(
    `A result keyed by time holds at most ${most} entries, and this one would have ${has}. ` +
      'Use a coarser timeframe, such as Days: set it as the param timeframe, or where the analyzer has an entry for ' +
      'each step, resample the feed. The columns of strategy.journal have no such limit.',
  );
}

/** The same before the run, for an entry on each step or in each of some periods. */
export function requireRoomAhead({ total_steps }: Journal, periods?: Periods): void {
  if (total_steps > MOST_KEYS) requireRoom(periods?.total() ?? total_steps);
}

/** A result keyed by time. Entries are counted from 0, and get their string keys only when it is read. */
export class Keyed<Value> {
  private done = 0;

  constructor(
    private readonly keyOf: (index: number) => string,
    private readonly entryOf: (index: number) => Value,
    private readonly result: Record<string, Value> = {},
  ) {}

  /** The result with `count` entries. The newest is always made again, since its period may have gone on. */
  upTo(count: number, from = this.done): Record<string, Value> {
    requireRoom(count);
    for (let i = from; i < count; i++) this.result[this.keyOf(i)] = this.entryOf(i);
    this.done = Math.max(0, count - 1);
    return this.result;
  }
}

/** Makes `rets` a figure for each step, from the journal's value and cash. */
export function retsPerStep<Figure>(
  analyzer: Analyzer<unknown, Record<string, Figure>>,
  figure: (value: number, cash: number) => Figure,
): void {
  const { journal } = analyzer.strategy;
  requireRoomAhead(journal);
  const keyed = new Keyed(
    (step) => journal.key(step),
    (step) => figure(journal.value[step], journal.cash[step]),
  );
  rets_on_demand(analyzer, () => keyed.upTo(journal.steps));
}
