import { formatCount } from '../../base/text.js';
import { LABEL_WIDTH, percent, plain } from '../../report/summary.js';
import type { Figures } from './messages.js';

const SHOWN: Record<string, (figures: Figures) => string> = {
  Bars: ({ bars, end }) => `${formatCount(bars)} (to ${end})`,
  'End value': ({ end_value }) => plain(end_value),
  'Total return': ({ total_return }) => percent(total_return),
  'Sharpe ratio': ({ sharpe }) => plain(sharpe),
  'Maximum drawdown': ({ max_drawdown }) => percent(max_drawdown),
  'Closed trades': ({ trades }) => formatCount(trades),
  Fees: ({ fees }) => plain(fees),
};

/** The figures that differ between two runs, for a terminal. */
export function movesBetween(before: Figures, after: Figures): string[] {
  const moves = Object.entries(SHOWN)
    .filter(([, shown]) => shown(before) !== shown(after))
    .map(([label, shown]) => `${label.padEnd(LABEL_WIDTH)}${shown(before)} → ${shown(after)}`);
  return moves.length > 0 ? ['Since the last run', ...moves] : ['Nothing moved since the last run.'];
}
