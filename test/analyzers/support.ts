import * as bt from 'cerebro-ts';
import { play, type Script } from '../support.js';

/** The same numbers to about ten significant digits, for `toEqual` and `toMatchObject`. */
export function near(want: any): any {
  if (typeof want === 'number') {
    return expect.closeTo(want, Math.abs(want) < 1e-3 ? 12 : 10 - Math.ceil(Math.log10(Math.abs(want))));
  }
  if (want === null || typeof want !== 'object') return want;
  if (Array.isArray(want)) return want.map(near);
  return Object.fromEntries(Object.entries(want).map(([key, value]) => [key, near(value)]));
}

interface Setting {
  script?: Script;
  params?: object;
  cash?: number;
  setUp?: (cerebro: bt.Cerebro) => unknown;
}

/** Runs one analyzer on a script, and gives its result and the messages and kinds of its own notices. */
export function analyze(
  Class: bt.AnalyzerClass,
  feeds: bt.DataFeed | bt.DataFeed[],
  { script, params, cash = 1000, setUp }: Setting = {},
) {
  const strategy = play(feeds, script, (cerebro) => {
    cerebro.broker.setcash(cash);
    cerebro.addanalyzer(Class, { _name: 'it', ...params });
    setUp?.(cerebro);
  });
  const prefix = 'The analyzer "it": ';
  return {
    strategy,
    result: strategy.analyzers.it.get_analysis() as any,
    warnings: strategy.warnings
      .filter((each) => each.startsWith(prefix))
      .map((each) => each.slice(prefix.length)),
    kinds: strategy.notices
      .filter(({ message }) => message.startsWith(prefix))
      .map(({ level, code }) => `${level} ${code}`),
  };
}

/** A script of market orders: the signed size to order on each step. They fill at the next open. */
export function orders(sizes: Record<number, number>): Script {
  return Object.fromEntries(
    Object.entries(sizes).map(([step, size]) => [
      step,
      (strategy: bt.Strategy) => (size > 0 ? strategy.buy({ size }) : strategy.sell({ size: -size })),
    ]),
  );
}

/** Each built-in analyzer once, without its aliases. */
export const ANALYZERS = [...new Set(Object.values(bt.analyzers))].map(
  (Class) => [Class.name, Class] as [string, any],
);
