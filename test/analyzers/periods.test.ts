import * as bt from 'cerebro-ts';
import fc from 'fast-check';
import { lastSteps } from '../../src/analyzers/support/periods.js';
import { barAt, play } from '../support.js';

class Cuts extends bt.TimeFrameAnalyzerBase {
  lasts: number[] = [];
  on_dt_over() {
    if (this.data.length > 1) this.lasts.push(this.data.length - 2);
  }
  stop() {
    this.lasts.push(this.data.length - 1);
  }
}

test('the journal is cut just where on_dt_over runs, also when clocks go back', () => {
  const gaps = fc.array(fc.constantFrom(1, 1, 5, 7, 30, 60, 1440, 50_000), { minLength: 2, maxLength: 40 });
  const timeframes = fc.constantFrom<bt.TimeFrame>(
    'Minutes',
    'Minutes',
    'Days',
    'Weeks',
    'Months',
    'Years',
    'NoTimeFrame',
  );
  fc.assert(
    fc.property(gaps, timeframes, fc.constantFrom(1, 5, 7, 60), (minutes, timeframe, compression) => {
      let time = Date.parse('2024-11-03T05:30Z');
      const dataname = minutes.map((gap) => barAt(new Date((time += gap * 60_000)).toISOString(), 1));
      const feed = new bt.feeds.ArrayData({
        dataname,
        tz: 'America/New_York',
        timeframe: 'Minutes',
        compression: 1,
      });
      const { journal, analyzers } = play(feed, {}, (cerebro) =>
        cerebro.addanalyzer(Cuts, { timeframe, compression }),
      );
      expect([...lastSteps(journal.walltime, { timeframe, compression })]).toEqual(
        (analyzers.cuts as Cuts).lasts,
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});
