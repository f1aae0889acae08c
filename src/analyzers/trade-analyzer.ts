// Counts, net profits and lengths of closed trades, in all and by side and outcome. Net profit ≥ 0 is a win.
import type { Trade } from '../broker/trade.js';
import { Analyzer } from '../components/analyzer.js';

interface Sum {
  total: number;
  average: number;
}

/** `max` is the one furthest from zero: for losses, the worst. */
interface Profits extends Sum {
  max: number;
}

/** In bars. `min` is null while there is no such trade. */
interface Lengths extends Sum {
  max: number;
  min: number | null;
}

interface ByOutcome<Figures> {
  won: Figures;
  lost: Figures;
}

interface Side extends ByOutcome<number> {
  total: number;
  pnl: Sum & ByOutcome<Profits>;
}

type SideLengths = Lengths & ByOutcome<Lengths>;

/** The result of `TradeAnalyzer`. It has every key from the start. Profits are net unless marked gross. */
export interface TradeAnalyzerResult extends ByOutcome<{ total: number; pnl: Profits }> {
  total: { total: number; open: number; closed: number };
  streak: ByOutcome<{ current: number; longest: number }>;
  pnl: { gross: Sum; net: Sum };
  long: Side;
  short: Side;
  len: SideLengths & { long: SideLengths; short: SideLengths };
}

// Plain literals, since a sweep makes these for every run and a spread is several times slower.
const sum = (): Sum => ({ total: 0, average: 0 });
const profits = (): Profits => ({ total: 0, average: 0, max: 0 });
const lengths = (): Lengths => ({ total: 0, average: 0, max: 0, min: null });
const side = (): Side => ({
  total: 0,
  won: 0,
  lost: 0,
  pnl: { total: 0, average: 0, won: profits(), lost: profits() },
});
const sideLengths = (): SideLengths => ({
  total: 0,
  average: 0,
  max: 0,
  min: null,
  won: lengths(),
  lost: lengths(),
});

function emptyResult(): TradeAnalyzerResult {
  return {
    total: { total: 0, open: 0, closed: 0 },
    streak: { won: { current: 0, longest: 0 }, lost: { current: 0, longest: 0 } },
    pnl: { gross: sum(), net: sum() },
    won: { total: 0, pnl: profits() },
    lost: { total: 0, pnl: profits() },
    long: side(),
    short: side(),
    len: Object.assign(sideLengths(), { long: sideLengths(), short: sideLengths() }),
  };
}

/** `count` includes this value. */
function addToSum(sum: Sum, value: number, count: number): void {
  sum.total += value;
  sum.average = sum.total / count;
}

function addProfit(profits: Profits, profit: number, count: number): void {
  addToSum(profits, profit, count);
  if (Math.abs(profit) > Math.abs(profits.max)) profits.max = profit;
}

function addLength(lengths: Lengths, bars: number, count: number): void {
  lengths.total += bars;
  lengths.average = lengths.total / count;
  lengths.max = Math.max(lengths.max, bars);
  lengths.min = Math.min(lengths.min ?? bars, bars);
}

function addClosed(result: TradeAnalyzerResult, { pnl, pnlcomm, barlen, long }: Trade): void {
  const { total, streak, len } = result;
  const won = pnlcomm >= 0;
  const outcome = won ? result.won : result.lost;
  const side = long ? result.long : result.short;
  const sideLen = long ? len.long : len.short;

  const run = won ? streak.won : streak.lost;
  run.longest = Math.max(run.longest, ++run.current);
  (won ? streak.lost : streak.won).current = 0;

  total.open -= 1;
  addToSum(result.pnl.gross, pnl, ++total.closed);
  addToSum(result.pnl.net, pnlcomm, total.closed);
  addLength(len, barlen, total.closed);

  addProfit(outcome.pnl, pnlcomm, ++outcome.total);
  addLength(won ? len.won : len.lost, barlen, outcome.total);

  addToSum(side.pnl, pnlcomm, ++side.total);
  addLength(sideLen, barlen, side.total);

  const alike = won ? ++side.won : ++side.lost;
  addProfit(won ? side.pnl.won : side.pnl.lost, pnlcomm, alike);
  addLength(won ? sideLen.won : sideLen.lost, barlen, alike);
}

/** Statistics of the trades. */
export class TradeAnalyzer extends Analyzer<unknown, TradeAnalyzerResult> {
  rets = emptyResult();

  notify_trade(trade: Trade): void {
    if (trade.isclosed) return addClosed(this.rets, trade);
    this.rets.total.total += 1;
    this.rets.total.open += 1;
  }
}
