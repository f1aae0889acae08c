import { casesOf, differences } from './cases.js';
import { playBacktest } from './play-backtest.js';

describe.each(['core', 'analyzers', 'orders', 'costs', 'strategy', 'feeds'])(
  'agrees with backtrader: %s',
  (group) => {
    test.each(casesOf(group))('%s', (_name, spec) => {
      expect([...differences(spec.expected, playBacktest(spec))].slice(0, 5)).toEqual([]);
    });
  },
);
