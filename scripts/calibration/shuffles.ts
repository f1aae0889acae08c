// Check 5 on several feeds and on sessions, and where it must be skipped.
import type * as bt from 'cerebro-ts';
import { aboutZero, makePair, makeSessions } from './more-series.js';
import { atLeast, atMost, type Bound, feedOf, type Row, type Section, share, verified } from './section.js';
import { type Bar, makeSeries, weeklyOf } from './series.js';
import { Follower, OneContract, Overnight, Pair, Trend } from './strategies.js';

/** A test at 5 % passes over 9 % of 200 seeds about one time in 170. */
const NO_TIMING = { truth: 'no timing', seeds: 200, passes: atMost(9), skips: [0, 0] as Bound };
const EDGE = { truth: 'edge', seeds: 40, passes: atLeast(90), skips: [0, 0] as Bound };
/** These have an edge too, which must not be called real without the check. */
const UNFIT = { truth: 'edge', seeds: 20, passes: [0, 0] as Bound, skips: [100, 100] as Bound };

function row(
  label: string,
  { truth, seeds, passes, skips }: typeof EDGE,
  strategy: bt.OptimizeOptions['strategy'],
  series: (seed: number) => Bar[][],
  broker = {},
): Row {
  return {
    label,
    seeds,
    async measure(seed) {
      const { luck, verdict } = await verified(
        { strategy, data: series(seed).map((bars) => feedOf(bars)), broker },
        seed,
      );
      return {
        passed: Number(luck.status === 'ok'),
        skipped: Number(luck.status === 'skipped' && verdict === 'unproven'),
        broken: Number(verdict === 'broken'),
      };
    },
    cells: (samples) => [
      { text: truth },
      share(samples, 'passed', passes),
      share(samples, 'skipped', skips),
      share(samples, 'broken', [0, 0]),
    ],
  };
}

const trend = (seed: number): Bar[] => makeSeries('trend', seed);

export const shuffles: Section = {
  title: 'Check 5 on several feeds and on sessions',
  heads: ['Case', 'Truth', 'Pass 5', 'Skipped', 'Fail 1 to 4'],
  rows: [
    row('`Pair`, two correlated feeds', NO_TIMING, Pair, (seed) => makePair(seed)),
    row('`Pair`, one rising faster', NO_TIMING, Pair, (seed) => makePair(seed, { drift: 0.0004 })),
    row('`Follower`, one lagging the other', EDGE, Follower, (seed) => makePair(seed, { lag: 0.15 })),
    row('`Trend`, hourly noise', NO_TIMING, Trend, (seed) => [makeSessions(seed)]),
    row('`Overnight`, rising by night', NO_TIMING, Overnight, (seed) => [
      makeSessions(seed, { night: 0.003 }),
    ]),
    row('`Trend`, hourly trends', EDGE, Trend, (seed) => [makeSessions(seed, { regime: 0.0013 })]),
    row('Days beside weeks', UNFIT, Trend, (seed) => [trend(seed), weeklyOf(trend(seed))]),
    row('A feed with other holidays', UNFIT, Trend, (seed) => [
      trend(seed),
      makeSeries('noise', 1000 + seed).filter((_, i) => i % 50 !== 49),
    ]),
    row('Prices about 0', UNFIT, OneContract, (seed) => [aboutZero(trend(seed))], {
      margin: 1000,
      mult: 100,
    }),
  ],
};
