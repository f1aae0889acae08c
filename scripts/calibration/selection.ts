// Check 6: the share of sweeps whose winner, by Sharpe ratio, is called real.
import * as bt from 'cerebro-ts';
import {
  atLeast,
  atMost,
  type Bound,
  CASH,
  feedOf,
  meanOf,
  type Row,
  type Section,
  share,
} from './section.js';
import { type Kind, makeSeries } from './series.js';
import { Candle, Trend } from './strategies.js';

const AVERAGES = { fast: [2, 5, 10, 15, 20], slow: [25, 30, 40, 50, 60, 80, 100, 150] };

function row(strategy: typeof Trend | typeof Candle, kind: Kind, truth: string, bound: Bound): Row {
  const params = strategy === Candle ? { follow: [false, true] } : { ...AVERAGES, short: kind !== 'drift' };
  return {
    label: `\`${strategy.name}\`, \`${kind}\``,
    seeds: 200,
    async measure(seed) {
      const { overfitting } = await bt.optimize({
        strategy: strategy as bt.OptimizeOptions['strategy'],
        data: feedOf(makeSeries(kind, seed)),
        params,
        broker: { cash: CASH },
        analyzers: { sharpe: ['SharpeRatio', { timeframe: 'Days', riskfreerate: 0 }] },
        maximize: 'sharpe.sharperatio',
        seed,
      });
      const { p_value, deflated_sharpe, pbo } = overfitting;
      return {
        real: Number((p_value ?? 1) <= 0.05),
        deflated: Number((deflated_sharpe ?? 0) >= 0.95),
        pbo: pbo ?? NaN,
      };
    },
    cells: (samples) => [
      { text: truth },
      share(samples, 'real', bound),
      share(samples, 'deflated'),
      { text: meanOf(samples, 'pbo').toFixed(2) },
    ],
  };
}

export const selection: Section = {
  title: 'Check 6: the share of sweeps whose winner is called real',
  heads: ['Strategy, series', 'Truth', 'Pass 6', 'Deflated Sharpe ≥ 0.95', 'Mean PBO'],
  rows: [
    row(Trend, 'noise', 'no edge', atMost(7)),
    row(Trend, 'rough', 'no edge', atMost(7)),
    row(Trend, 'drift', 'no timing', atMost(7)),
    row(Trend, 'faint', 'edge', atLeast(35)),
    row(Trend, 'trend', 'edge', atLeast(94)),
    row(Candle, 'revert', 'edge', atLeast(94)),
  ],
};
