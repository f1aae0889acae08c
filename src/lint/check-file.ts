import { messageOf } from '../base/errors.js';
import type { Notice } from '../base/notices.js';
import { Cerebro } from '../cerebro/cerebro.js';
import type { Strategy, StrategyClass } from '../components/strategy.js';
import { ArrayData } from '../feeds/array-data.js';
import type { Bundle } from '../setup/bundle.js';
import { classesIn } from '../setup/class-source.js';
import { loadBundle, locationsOf } from '../setup/load-bundle.js';
import { distinct, slipsIn } from './slips.js';

const FEEDS = 4;
const BARS = ['2024-01-02', '2024-01-03', '2024-01-04'].map((datetime) => ({
  datetime,
  ...{ open: 100, high: 101, low: 99, close: 100, volume: 1000 },
}));

/** The slips in a file, found without prices: its strategies are set up on made-up bars, and none of their hooks runs. */
export async function checkFile(bundle: Bundle): Promise<Notice[]> {
  const notices: Notice[] = [];
  const say = (code: string, level: Notice['level'], error: unknown, lead = ''): void => {
    const [place] = locationsOf(error);
    const where = place ? `${place.file}:${place.line}` : bundle.file;
    notices.push({ code, level, message: `${where}: ${lead}${messageOf(error)}`, count: 1 });
  };
  let classes: StrategyClass[] = [];
  try {
    // A file without exports is a program, which a check must not start.
    if (/^export /m.test(bundle.code)) classes = classesIn('strategy', await loadBundle(bundle));
  } catch (error) {
    say('set-up', 'warning', error);
  }
  const made = classes.map((Class) => {
    const { strategy, error } = setUp(Class);
    // Fields may need feeds that only the real run has. What the library refuses after them is wrong on any.
    if (error && strategy) say('set-up', 'warning', error);
    if (error && !strategy)
      say('unchecked', 'note', error, `Without its prices, ${Class.name} is only partly checked: `);
    return error ? undefined : strategy;
  });
  const slips = (made.length > 0 ? made : [undefined]).flatMap((strategy) =>
    slipsIn(bundle, strategy, false),
  );
  return distinct([...slips, ...notices]);
}

function setUp(Class: StrategyClass): { strategy?: Strategy; error?: unknown } {
  const seen: { strategy?: Strategy; started?: boolean } = {};
  class Stopped extends Class {
    constructor() {
      super();
      seen.strategy = this;
    }

    start(): never {
      seen.started = true;
      throw new Error('The set-up is all that is wanted.');
    }
  }
  Object.defineProperty(Stopped, 'name', { value: Class.name });
  const cerebro = new Cerebro({ quiet: true }).addstrategy(Stopped);
  for (let i = 0; i < FEEDS; i++) cerebro.adddata(new ArrayData({ dataname: BARS, name: `data${i}` }));
  try {
    cerebro.run();
  } catch (error) {
    if (!seen.started) return { strategy: seen.strategy, error };
  }
  // The checks ask which class the strategy is of.
  return { strategy: Object.setPrototypeOf(seen.strategy, Class.prototype) as Strategy };
}
