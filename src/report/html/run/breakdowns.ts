import type { PerformanceResult } from '../../../analyzers/figures/performance-result.js';
import { plural } from '../../../base/text.js';
import type { Costs } from '../../../broker/ledger.js';
import { formatCell } from '../model/format.js';
import type { Breakdown } from '../model/run-page.js';
import { MONEY, PERCENT, PROFIT } from '../model/styles.js';

/** The closed trades of each side. `results` has one entry for each of `names`. */
export function sidesOf(results: readonly PerformanceResult[], names: readonly string[]): Breakdown[] {
  const parts = results.flatMap((result, i) =>
    (result.trades > 0 ? (['long', 'short'] as const) : []).map((side) => {
      const [count, won] = [result[`${side}_trades`], result[`${side}_win_rate`]];
      const label = side === 'long' ? 'Long' : 'Short';
      return {
        label: names.length > 1 ? `${label}: ${names[i]}` : label,
        value: count > 0 ? result[`${side}_profit`] : null,
        ...PROFIT,
        detail: count > 0 ? `${plural(count, 'trade')}, ${formatCell(won, PERCENT)} won` : 'No trades',
      };
    }),
  );
  return parts.length > 0
    ? [{ heading: 'Long against short', parts, note: 'The net profit of closed trades.' }]
    : [];
}

export function costsOf({ fees, spread, slippage, funding, interest }: Costs, netProfit: number): Breakdown {
  const amounts = Object.entries({
    Fees: fees,
    Spread: spread,
    Slippage: slippage,
    Funding: funding,
    Interest: interest,
  });
  if (amounts.every(([, amount]) => amount === 0))
    return {
      heading: 'Costs',
      parts: [],
      note: 'This run paid none. A real account would pay fees, a spread and slippage.',
    };
  const total = amounts.reduce((sum, [, amount]) => sum + amount, 0);
  const sentences = [
    `${formatCell(total, MONEY)} in all. The net profit plus these is ${formatCell(netProfit + total, PROFIT)}.`,
    amounts.some(([, amount]) => amount < 0) && 'What was earned is negative.',
  ];
  return {
    heading: 'Costs',
    parts: amounts.map(([label, value]) => ({ label, value, ...MONEY })),
    note: sentences.filter(Boolean).join(' '),
  };
}
