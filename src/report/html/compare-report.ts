import { underwaterOf } from '../../analyzers/figures/drawdowns.js';
import { formatCount } from '../../base/text.js';
import { DAY } from '../../time/timeframe.js';
import type { TimedCurve } from '../files/equity-file.js';
import type { ComparePage } from './model/compare-page.js';
import { evenEdges, lastOf, lowestOf } from './model/groups.js';
import { pack, packTimes } from './model/packed.js';
import { renderPage } from './page.js';

/** Of all curves together. */
const MOST_POINTS = 100_000;
const MOST_TIMES = 25_000;
const DECIMALS = 8;

type Described = Pick<ComparePage, 'subtitle' | 'notices' | 'table'>;

/** The page of `bt compare`. A run without a curve is named as such. */
export function compareReport(
  described: Described,
  all: readonly { label: string; curve?: TimedCurve }[],
): string {
  const drawn = all.flatMap(({ label, curve }) => (curve ? [{ label, curve: onDays(curve) }] : []));
  const wall = timesOf(drawn.map(({ curve }) => curve));
  const size = Math.ceil(wall.length / Math.min(MOST_TIMES, MOST_POINTS / drawn.length)) || 1;
  const edges = evenEdges(0, wall.length, size);
  const data: ComparePage = {
    ...described,
    title: 'Comparison',
    wall: packTimes(lastOf(wall, edges)),
    intraday: drawn.some(({ curve }) => curve.intraday),
    curves: drawn.map(({ label, curve }) => {
      const returns = curve.values.map((value) => value / curve.start - 1);
      const drawdown = underwaterOf(curve).map((depth, i) => (Number.isNaN(returns[i]) ? NaN : -depth));
      return {
        label,
        returns: pack(lastOf(spread(returns, curve.wall, wall), edges), DECIMALS),
        drawdown: pack(lowestOf(spread(drawdown, curve.wall, wall), edges), DECIMALS),
      };
    }),
    notes: [
      ...(size > 1
        ? [`A point stands for ${formatCount(size)} steps: their last return and deepest drawdown.`]
        : []),
      ...all
        .filter(({ curve }) => !curve)
        .map(({ label }) => `${label} has no equity.csv, so it is not drawn.`),
    ],
  };
  return renderPage({ title: 'Comparison of backtests', entry: 'compare', data });
}

/** A stored run knows a daily step only by its date, so every run's is put at the end of its day. */
function onDays(curve: TimedCurve): TimedCurve {
  return curve.intraday
    ? curve
    : { ...curve, wall: curve.wall.map((time) => (Math.floor(time / DAY) + 1) * DAY - 1) };
}

/** Every time that any curve has, in order. */
function timesOf(curves: readonly TimedCurve[]): Float64Array {
  const times = new Float64Array(curves.reduce((sum, { wall }) => sum + wall.length, 0));
  curves.reduce((at, { wall }) => (times.set(wall, at), at + wall.length), 0);
  return times.sort().filter((time, i) => time !== times[i - 1]);
}

/** Values at their `own` times as they stood at each of `times`, and NaN before the first and after the last. */
function spread(values: Float64Array, own: Float64Array, times: Float64Array): Float64Array {
  let next = 0;
  return times.map((time) => {
    while (own[next] <= time) next++;
    return time <= own[own.length - 1] ? (values[next - 1] ?? NaN) : NaN;
  });
}
