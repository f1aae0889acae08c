// Checks 5, 7 and 8: luck passes seldom, a planted edge often, and the figures mean what they say.
import * as bt from 'cerebro-ts';
import {
  atLeast,
  atMost,
  type Bound,
  CASH,
  type Cell,
  feedOf,
  meanOf,
  type Row,
  type Sample,
  type Section,
  share,
  verified,
} from './section.js';
import { type Kind, makeSeries } from './series.js';
import { Candle, Trend } from './strategies.js';

function row(
  strategy: typeof Trend | typeof Candle,
  kind: Kind,
  seeds: number,
  luck: Bound,
  delay?: Bound,
): Row {
  const params = kind === 'drift' || kind === 'jackpot' ? { short: false } : {};
  return {
    label: `\`${strategy.name}\`, \`${kind}\``,
    seeds,
    async measure(seed) {
      const data = feedOf(makeSeries(kind, seed));
      const result = await verified({ strategy, data, params }, seed);
      const { headroom, delay_share, delay_t } = result.costs.figures as Sample;
      let missed = 0;
      if (headroom !== undefined) {
        const cerebro = new bt.Cerebro({ quiet: true }).adddata(data).addstrategy(strategy, params);
        cerebro.broker.setcash(CASH);
        cerebro.broker.setcommission({ commission: headroom });
        missed = Math.abs(cerebro.run()[0].journal.value.at(-1)! / CASH - 1);
      }
      return {
        ...(result.record.figures as Sample),
        luck: Number(result.luck.status === 'ok'),
        record: Number(result.record.status === 'ok'),
        delayed: Number(delay_share > 0.5 && delay_t >= 2),
        missed,
      };
    },
    cells(samples) {
      const sharpe = meanOf(samples, 'sharpe');
      const fresh = (i: number): Sample => samples[(i + 1) % samples.length];
      return [
        { text: sharpe.toFixed(2) },
        share(samples, 'luck', luck),
        share(samples, 'record'),
        share(samples, (each) => Boolean(each.luck && each.record)),
        share(samples, (each) => each.sharpe_low <= sharpe && sharpe <= each.sharpe_high, [84, 97]),
        share(samples, (each, i) => fresh(i).drawdown > each.drawdown_high, atMost(16)),
        worstMiss(samples),
        share(samples, 'delayed', delay),
      ];
    },
  };
}

function worstMiss(samples: Sample[]): Cell {
  const percent = 100 * Math.max(...samples.map(({ missed }) => missed));
  return { text: `${percent.toFixed(2)} %`, bound: '≤ 1 %', holds: percent <= 1 };
}

export const luck: Section = {
  title: 'Checks 5, 7 and 8',
  heads: [
    'Strategy, series',
    'Mean Sharpe',
    'Pass 5',
    'Pass 7',
    'Both',
    'Interval holds',
    'Fall passed',
    'Headroom misses by',
    'Delay fires',
  ],
  rows: [
    row(Trend, 'noise', 200, atMost(8)),
    row(Trend, 'rough', 200, atMost(9)),
    row(Trend, 'drift', 200, atMost(8)),
    row(Trend, 'jackpot', 100, atMost(8)),
    row(Trend, 'faint', 100, atLeast(45)),
    row(Trend, 'trend', 100, atLeast(95), atMost(5)),
    row(Candle, 'revert', 40, atLeast(95), atLeast(75)),
  ],
};
