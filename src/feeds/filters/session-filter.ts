import { BacktestError } from '../../base/errors.js';
import { DAY } from '../../time/timeframe.js';
import { END_OF_DAY, startOfDay } from '../../time/wall-time.js';
import { Zone } from '../../time/zone.js';
import type { Bar } from '../bar-rows.js';
import { Filter } from '../filter.js';

/** Drops the bars outside the feed's `sessionstart` and `sessionend`. The session may span midnight. */
export class SessionFilter extends Filter {
  *filter(bars: Iterable<Bar>): Iterable<Bar> {
    const { sessionstart, sessionend, tz, stamp } = this.feed;
    if (sessionstart === 0 && sessionend === END_OF_DAY) {
      throw new BacktestError(
        'SessionFilter would drop nothing. Give the feed a sessionstart or a sessionend.',
      );
    }
    const zone = Zone.named(tz);
    const length = (sessionend - sessionstart + DAY) % DAY;
    for (const bar of bars) {
      // A bar known to have opened earlier is outside if it ends just as the session starts.
      const sinceStart = zone.toWall(bar.datetime) - sessionstart - (stamp === 'open' ? 1 : 0);
      if (sinceStart - startOfDay(sinceStart) <= length) yield bar;
    }
  }
}
