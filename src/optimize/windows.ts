// The training and test windows of a walk-forward.
import { mustBe, requireBoolean, requireKeys, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { firstAtLeast } from '../base/search.js';
import { formatCount, plural } from '../base/text.js';
import type { Journal } from '../components/journal.js';
import { addDuration, isDuration } from '../time/time-input.js';
import { DAY } from '../time/timeframe.js';
import { startOfDay } from '../time/wall-time.js';
import type { NamedFeed, Span } from './job.js';
import type { WalkForwardOptions } from './options.js';

/** The steps from `start` up to but not including `end`. */
export interface Window extends Span {
  readonly start: number;
  readonly end: number;
}

export interface WindowPair {
  readonly train: Window;
  readonly test: Window;
}

/** A count by unit of time. */
type Duration = Readonly<Record<string, number>>;

const UNITS: Record<string, string> = {
  y: 'years',
  mo: 'months',
  w: 'weeks',
  d: 'days',
  h: 'hours',
  m: 'minutes',
  min: 'minutes',
};

/** The test windows follow each other without a gap, up to the last step. The last may be short. */
export function planWindows(
  options: WalkForwardOptions,
  steps: Journal,
  feeds: readonly NamedFeed[],
): WindowPair[] {
  requireKeys('option of walk_forward', options, ['train', 'test', 'anchored', 'flat_windows']);
  requireBoolean('flat_windows', options.flat_windows ?? false);
  const anchored = requireBoolean('anchored', options.anchored ?? false);
  const train = readLength('a training window', options.train, 2);
  const test = readLength('a test window', options.test, 1);
  if (typeof train !== typeof test)
    throw new BacktestError('Give both windows in bars, as in 504:126, or both as durations, as in 2y:6mo.');
  const { time } = steps;
  const window = (start: number, end: number): Window => ({
    start,
    end,
    from: time[start],
    to: time[end - 1],
  });
  const edges =
    typeof train === 'number'
      ? byBars(time, train, test as number)
      : byCalendar(steps.walltime, train, test as Duration);
  const pairs = Array.from(edges, ([start, split, end]) => ({
    train: window(anchored ? 0 : start, split),
    test: window(split, end),
  }));
  if (pairs.length === 0) {
    throw new BacktestError(
      `A training window of ${describeLength(train)} leaves none of the ${formatCount(time.length)} ` +
        `${typeof train === 'number' ? '' : 'bars '}to test on. Shorten it, or load more bars.`,
    );
  }
  const empty = pairs.find((pair) => pair.train.end - pair.train.start < 2);
  if (empty) {
    throw new BacktestError(
      `The training window before ${steps.key(empty.test.start)} has under two bars. Lengthen it, or give it in bars.`,
    );
  }
  const { to, end } = pairs[0].train;
  const late = feeds.find(({ loaded }) => loaded.bars.time[0] > to);
  if (late) {
    throw new BacktestError(
      `The feed "${late.name}" has no bar in the first training window, which ends on ${steps.key(end - 1)}. ` +
        'Lengthen the window, or start all feeds later (--from).',
    );
  }
  return pairs;
}

function readLength(what: string, given: unknown, fewestBars: number): number | Duration {
  if (typeof given === 'number') return requireWhole(`The bars of ${what}`, given, fewestBars);
  const [, count, unit] = (typeof given === 'string' && /^(\d+)([a-z]+)$/.exec(given)) || [];
  const duration = Object.hasOwn(UNITS, unit)
    ? { [UNITS[unit]]: Number(count) }
    : isDuration(given) && (('toObject' in given ? given.toObject() : given) as Duration);
  if (duration && addDuration(what, 0, duration) >= 1) return duration;
  throw mustBe(
    `The length of ${what}`,
    'a number of bars, or a duration such as 2y, 6mo, 4w, 10d, 12h or 30m',
    given,
  );
}

function describeLength(length: number | Duration): string {
  if (typeof length === 'number') return plural(length, 'bar');
  return Object.entries(length)
    .map(([unit, count]) => plural(count, unit.replace(/s$/, '')))
    .join(' and ');
}

/** The steps at which a training window starts, its test window starts, and that ends. */
type Edges = Generator<[start: number, split: number, end: number]>;

function* byBars(time: Float64Array, train: number, test: number): Edges {
  // Ticks of the same time stay in one window.
  const edge = (step: number): number => {
    while (step < time.length && time[step] === time[step - 1]) step++;
    return Math.min(step, time.length);
  };
  for (let split = edge(train); split < time.length; split = edge(split + test))
    yield [firstAtLeast(time, time[split - train]), split, edge(split + test)];
}

/** Every edge is counted from the first day, so that short months do not make the windows drift. */
function* byCalendar(wall: Float64Array, train: Duration, test: Duration): Edges {
  const origin = addDuration('a window', 0, train) >= DAY ? startOfDay(wall[0]) : wall[0];
  const edge = (trains: number, tests: number): number => {
    const units = Object.keys({ ...train, ...test });
    const sum = units.map((unit) => [unit, trains * (train[unit] ?? 0) + tests * (test[unit] ?? 0)]);
    return firstAtLeast(wall, addDuration('a window', origin, Object.fromEntries(sum) as Duration));
  };
  for (let tests = 0, split = edge(1, 0); split < wall.length; tests++) {
    const end = edge(1, tests + 1);
    if (end <= split) continue;
    yield [edge(0, tests), split, end];
    split = end;
  }
}
