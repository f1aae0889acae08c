// Checks 1 to 4: every leak is caught by the check named, and no honest case by any.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import { feedOf, type Row, type Section, share, verified } from './section.js';
import { type Kind, makeSeries, toCsv, weeklyOf } from './series.js';
import { Candle, Leaky, type Peek, ReadsAhead, Trend } from './strategies.js';

type Case = (seed: number, folder: string) => bt.OptimizeOptions;
type Rest = Omit<bt.OptimizeOptions, 'strategy' | 'data'>;

const on =
  (strategy: bt.OptimizeOptions['strategy'], kind: Kind, rest: Rest = {}): Case =>
  (seed) => ({ strategy, data: feedOf(makeSeries(kind, seed)), ...rest });

const peeking =
  (peek: Peek): Case =>
  (seed) => ({
    strategy: Leaky,
    data: feedOf(makeSeries('noise', seed)).addfilter(ReadsAhead, { peek }),
    params: { leak: 'peek' },
  });

// Weeks dated Monday are a leak only if the feed says that its times are those of the closes.
const withWeeks =
  (dated: 'open' | 'close'): Case =>
  (seed) => {
    const days = makeSeries('noise', seed);
    const data = [feedOf(days), feedOf(weeklyOf(days, dated), { stamp: 'close' })];
    return { strategy: Leaky, data, params: { leak: 'slower' } };
  };

const readingTheFile: Case = (seed, folder) => {
  const file = join(folder, `noise-${seed}.csv`);
  writeFileSync(file, toCsv(makeSeries('noise', seed)));
  return { strategy: Leaky, data: file, params: { leak: 'file', file } };
};

const filteredCandles: Case = (seed) => ({
  strategy: Candle,
  data: feedOf(makeSeries('noise', seed)).addfilter(bt.filters.HeikinAshi),
  params: { follow: true },
});

const leak = (name: string, broker = {}): Rest => ({ params: { leak: name }, broker });
const AT_CLOSE = { broker: { cheat_on_close: true } };

/** `check` counts from 1, and an honest case has none. */
function row(label: string, options: Case, check?: number): Row {
  return {
    label,
    seeds: 20,
    async measure(seed, folder) {
      const { checks } = await verified(options(seed, folder), seed);
      const judges = check === undefined ? checks.slice(0, 4) : [checks[check - 1]];
      return { caught: Number(judges.some(({ status }) => status === 'fail')) };
    },
    cells: (samples) => [
      { text: String(check ?? 'any') },
      share(samples, 'caught', check ? [100, 100] : [0, 0]),
    ],
  };
}

export const leaks: Section = {
  title: 'Checks 1 to 4: the share of seeds that fail',
  heads: ['Case', 'Check', 'Caught'],
  rows: [
    row('Unseeded random numbers', on(Leaky, 'noise', leak('random')), 1),
    row('A filter that reads the next close', peeking('next'), 2),
    row('The same on one bar in twenty', peeking('rare'), 2),
    row('A mean of the whole file', peeking('mean'), 2),
    row('A centred average', peeking('centred'), 2),
    row("Today's close in `next_open`", on(Leaky, 'noise', leak('open', { cheat_on_open: true })), 2),
    row('Reading the price file', readingTheFile, 3),
    row("Tomorrow's return in a column", on(Leaky, 'columns', leak('tomorrow')), 3),
    row('The same, blurred', on(Leaky, 'columns', leak('hint')), 3),
    row('Weekly bars dated Monday', withWeeks('open'), 3),
    row('Cheat-on-close on `bounce`', on(Candle, 'bounce', AT_CLOSE), 4),
    row('Heikin-Ashi as a filter', filteredCandles, 4),
    row('Heikin-Ashi as a file', on(Candle, 'heikin', { params: { follow: true } }), 4),
    row('Honest: `Trend` on `trend`', on(Trend, 'trend')),
    row('Honest: `Candle` on `revert`', on(Candle, 'revert')),
    row('Honest: cheat-on-close on `noise`', on(Candle, 'noise', AT_CLOSE)),
    row('Honest: a harmless column beside leaky ones', on(Leaky, 'columns', leak('mood'))),
    row('Honest: weekly bars dated Friday', withWeeks('close')),
  ],
};
