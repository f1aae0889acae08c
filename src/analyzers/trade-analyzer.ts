// Counts, net profits and lengths of closed trades, in all and by side and outcome. Net profit ≥ 0 is a win.
import type { Trade } from '../broker/trade.js';
import { Analyzer } from '../engine/analyzer.js';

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

function emptyResult(): TradeAnalyzerResult {
  const both = <Figures>(make: () => Figures): ByOutcome<Figures> => ({ won: make(), lost: make() });
  const sum = (): Sum => ({ total: 0, average: 0 });
  const profits = (): Profits => ({ ...sum(), max: 0 });
  const lengths = (): Lengths => ({ ...profits(), min: null });
  const side = (): Side => ({ total: 0, won: 0, lost: 0, pnl: { ...sum(), ...both(profits) } });
  const sideLengths = (): SideLengths => ({ ...lengths(), ...both(lengths) });
  return {
    total: { total: 0, open: 0, closed: 0 },
    streak: both(() => ({ current: 0, longest: 0 })),
    pnl: { gross: sum(), net: sum() },
    ...both(() => ({ total: 0, pnl: profits() })),
    long: side(),
    short: side(),
    len: { ...sideLengths(), long: sideLengths(), short: sideLengths() },
  };
}

/** `count` includes this value. */
function addTo(figures: Sum | Profits | Lengths, value: number, count: number): void {
  figures.total += value;
  figures.average = figures.total / count;
  if ('max' in figures && Math.abs(value) > Math.abs(figures.max)) figures.max = value;
  if ('min' in figures) figures.min = Math.min(figures.min ?? value, value);
}

function addClosed(result: TradeAnalyzerResult, { pnl, pnlcomm, barlen, long }: Trade): void {
  const outcome = pnlcomm >= 0 ? 'won' : 'lost';
  const direction = long ? 'long' : 'short';
  const { streak, len, [direction]: side } = result;

  streak[outcome].longest = Math.max(streak[outcome].longest, ++streak[outcome].current);
  streak[outcome === 'won' ? 'lost' : 'won'].current = 0;

  result.total.open -= 1;
  addTo(result.pnl.gross, pnl, ++result.total.closed);
  addTo(result.pnl.net, pnlcomm, result.total.closed);
  addTo(len, barlen, result.total.closed);

  addTo(result[outcome].pnl, pnlcomm, ++result[outcome].total);
  addTo(len[outcome], barlen, result[outcome].total);

  addTo(side.pnl, pnlcomm, ++side.total);
  addTo(len[direction], barlen, side.total);

  addTo(side.pnl[outcome], pnlcomm, ++side[outcome]);
  addTo(len[direction][outcome], barlen, side[outcome]);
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
