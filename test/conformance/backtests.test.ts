import { isCorrection } from '../../src/base/rules.js';
import { casesOf, differences, exported, groups } from './cases.js';
import { playBacktest } from './play-backtest.js';

describe.each(groups().filter((group) => !['indicators', 'functions', 'names'].includes(group)))(
  '%s',
  (group) => {
    test.each(casesOf(group))(
      "%s agrees with backtrader, and under the market's rules differs only with a notice",
      (_name, spec) => {
        const faultsOf = (outcome) => [...differences(spec.expected, outcome)].slice(0, 5);
        expect(faultsOf(playBacktest(spec, 'backtrader'))).toEqual([]);
        const market = playBacktest(spec, 'market');
        expect(market.notices.some(({ code }) => isCorrection(code)) ? [] : faultsOf(market)).toEqual([]);
      },
    );
  },
);

test.each(casesOf('names'))("backtrader's names: %s", (_name, { expected }) => {
  for (const [alias, name] of Object.entries<string>(expected.names)) {
    expect(exported(name)).toBeDefined();
    expect([alias, exported(alias) === exported(name)]).toEqual([alias, true]);
  }
});
