import { tradeListOf, type TradeRow } from '../../../analyzers/figures/trade-list.js';
import type { Fill } from '../../../broker/fill.js';
import type { Strategy } from '../../../components/strategy.js';
import { timeOn } from './columns.js';
import { type ExitLevel, exitLevelsOf } from './exit-levels.js';

export interface ListedTrade extends TradeRow {
  readonly strategy: string;
  readonly open: boolean;
  /** The units that are left, without sign. */
  readonly held: number;
  readonly first: Fill;
  readonly last: Fill;
  /** Whether its last order went on to open a trade the other way. */
  readonly reversed: boolean;
  readonly levels: readonly ExitLevel[];
}

/** The trades of all strategies, in the order in which they opened. `names` are the strategies'. */
export function listTrades(strategies: readonly Strategy[], names: readonly string[]): ListedTrade[] {
  const trades = strategies.flatMap((strategy, i) => {
    const { closed, open } = tradeListOf(strategy);
    const { time, intraday, fills } = strategy.journal;
    const [firsts, lasts]: Fill[][] = [[], []];
    for (const fill of fills) {
      firsts[fill.trade] ??= fill;
      lasts[fill.trade] = fill;
    }
    const openers = new Map(Object.values(firsts).map(({ order, trade }) => [order.ref, trade]));
    const held = new Map(strategy.journal.open_trades().map(({ ref, size }) => [ref, Math.abs(size)]));
    const levels = exitLevelsOf(strategy.journal);
    return [...closed, ...open].map((row, at) => {
      const [first, last] = [firsts[row.ref], lasts[row.ref]];
      return {
        ...row,
        entry_time: timeOn(first.data, time[row.entry_step], intraday),
        exit_time: timeOn(first.data, time[row.exit_step], intraday),
        strategy: names[i],
        open: at >= closed.length,
        held: held.get(row.ref) ?? 0,
        first,
        last,
        reversed: (openers.get(last.order.ref) ?? row.ref) !== row.ref,
        levels: levels.get(row.ref) ?? [],
      };
    });
  });
  return trades.sort((a, b) => a.entry_step - b.entry_step || a.ref - b.ref);
}
