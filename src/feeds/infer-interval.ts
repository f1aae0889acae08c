import { commonest } from '../statistics/sample.js';
import { DAY, HOUR, type Interval, MINUTE, SECOND } from '../time/timeframe.js';

/** Enough gaps to see the pattern. They are taken in runs from all over the data. */
const SAMPLE_RUNS = 25;
const RUN_LENGTH = 80;

/** Daily bars can be less than a day apart: clocks change, and markets close early. */
const LONGEST_INTRADAY = 12 * HOUR;

/** The length of a bar, from the gaps between rising wall times. */
export function inferInterval(wall: Float64Array): Interval {
  const gaps = sampleGaps(wall);
  if (gaps.length === 0) return { timeframe: wall[0] % DAY ? 'Minutes' : 'Days', compression: 1 };
  // A stray extra bar does not make a daily file intraday.
  const short = gaps.filter((gap) => gap <= LONGEST_INTRADAY);
  if (short.length * 10 >= gaps.length) return intradayInterval(short);
  // Weekends and holidays only lengthen gaps, so a low quantile is the bar's own length.
  const days = gaps[Math.floor(gaps.length / 4)] / DAY;
  if (days < 4.5) return { timeframe: 'Days', compression: 1 };
  if (days < 26) return { timeframe: 'Weeks', compression: Math.max(1, Math.round(days / 7)) };
  if (days < 350) return { timeframe: 'Months', compression: Math.round(days / 30.4) };
  return { timeframe: 'Years', compression: Math.round(days / 365.25) };
}

function intradayInterval(gaps: Float64Array): Interval {
  if (gaps.some((gap) => gap % SECOND !== 0)) return { timeframe: 'Ticks', compression: 1 };
  const usual = commonest(gaps);
  // In thin trading most bars are missing, but every gap is still a multiple of the shortest.
  const multiples = gaps.every((gap) => gap % gaps[0] === 0);
  const thin = multiples && gaps.filter((gap) => gap === usual).length <= gaps.length / 2;
  const length = thin ? gaps[0] : usual;
  return length % MINUTE === 0
    ? { timeframe: 'Minutes', compression: length / MINUTE }
    : { timeframe: 'Seconds', compression: length / SECOND };
}

function sampleGaps(wall: Float64Array): Float64Array {
  const gaps: number[] = [];
  const stride = Math.max(RUN_LENGTH, Math.ceil(wall.length / SAMPLE_RUNS));
  for (let start = 1; start < wall.length; start += stride) {
    for (let i = start; i < Math.min(wall.length, start + RUN_LENGTH); i++) {
      if (wall[i] > wall[i - 1]) gaps.push(wall[i] - wall[i - 1]);
    }
  }
  return Float64Array.from(gaps).sort();
}
