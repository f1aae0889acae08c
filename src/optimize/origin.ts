// The search, the data and the costs of a sweep, in words.
import { formatCount, plural } from '../base/text.js';
import type { Strategy } from '../components/strategy.js';
import type { Figure } from '../report/html/model/table.js';
import { brokerBlock } from '../report/html/run/settings.js';
import type { RunSetup } from '../setup/run-spec.js';
import { describeInterval } from '../time/timeframe.js';
import { describeParams, describeValue } from './describe.js';
import type { SweepOptions } from './options.js';
import type { Origin } from './outline.js';
import type { Space } from './space.js';

const MOST_LISTED = 8;

/** `idle` is a run of the setup over all steps. */
export function originOf(
  setup: RunSetup,
  space: Space,
  options: SweepOptions,
  idle: Strategy,
  command?: string,
): Origin {
  const { constraint, samples, search = 'random', seed = 1, min_trades, require } = options;
  const { sizer } = setup;
  const feeds = idle.datas.map(
    (feed) =>
      [
        feed.name,
        `${plural(feed.load().bars.time.length, 'bar')}, ${describeInterval(feed.load())}`,
      ] as const,
  );
  const settings = {
    Search: figuresOf([
      ...Object.entries(space.axes).map(([name, values]) => [name, describeAxis(values)] as const),
      ['Constraint', typeof constraint === 'function' ? 'a function' : constraint],
      [
        'Tried',
        samples === undefined ? 'every combination' : `${formatCount(space.count)}, ${search}, seed ${seed}`,
      ],
      ['Fewest trades', min_trades],
      ['Required', require],
    ]),
    Data: figuresOf([
      ...feeds.slice(0, MOST_LISTED),
      ['More feeds', feeds.length > MOST_LISTED ? feeds.length - MOST_LISTED : undefined],
      ['From', idle.journal.key(0)],
      ['To', idle.journal.key(idle.journal.steps - 1)],
    ]),
    'Account and costs': [
      ...(brokerBlock(idle).figures ?? []),
      ...figuresOf([
        ['Sizer', sizer && `${sizer.source.name} ${describeParams(sizer.params, Object.keys(sizer.params))}`],
      ]),
    ],
  };
  return { command, given: Object.keys(space.axes), settings };
}

function figuresOf(entries: readonly (readonly [string, string | number | undefined])[]): Figure[] {
  return entries.flatMap(([label, value]) => (value === undefined ? [] : { label, value }));
}

function describeAxis(values: readonly unknown[]): string {
  if (values.length <= MOST_LISTED) return values.map(describeValue).join(', ');
  return `${describeValue(values[0])} to ${describeValue(values.at(-1))}, ${plural(values.length, 'value')}`;
}
