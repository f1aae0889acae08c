// What holds for every instrument and account. BROKER_RUNS asks for more runs, from a new seed.
import * as bt from 'cerebro-ts';
import fc from 'fast-check';
import { scripted } from '../support.js';
import {
  BARS,
  cerebroOf,
  playScenario,
  rateOn,
  type Scenario,
  scenario,
  SPLIT_DAY,
  termsOf,
} from './scenarios.js';

const RUNS = process.env.BROKER_RUNS
  ? { numRuns: Number(process.env.BROKER_RUNS), endOnFailure: true }
  : { seed: 20_240_202, numRuns: 60 };
const always = (check: (given: Scenario) => void) => () => fc.assert(fc.property(scenario, check), RUNS);
const total = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);

/** What a fill has made by the last close, from its price alone. */
function profitOf(
  given: Scenario,
  { data, step, size, price, notional },
  { contract, type }: bt.Instrument,
): number {
  const place = Number(data.name.slice(1));
  const last = data.get(0) * (step < SPLIT_DAY ? given.feeds[place].split : 1);
  if (termsOf(given, place) === 'foreign') return size * last * rateOn(BARS - 1) - notional;
  return size * contract * (type === 'inverse' ? 1 / price - 1 / last : last - price);
}

test(
  'value is deposits plus profit less every cost',
  always((scenario) => {
    // A split means nothing to an inverse contract.
    const given = {
      ...scenario,
      feeds: scenario.feeds.map((feed) => (feed.terms === 'inverse' ? { ...feed, split: 1 } : feed)),
    };
    const strategies = playScenario(given);
    const [{ journal, broker, datas }] = strategies;
    const fills = strategies.flatMap((each) => each.journal.fills);
    const profit = total(fills.map((fill) => profitOf(given, fill, journal.instrument(fill.data))));
    const paidIn = total([
      ...journal.deposits.map(({ amount }) => amount),
      ...journal.actions.map(({ cash }) => cash),
    ]);
    const { fees, funding, interest } = journal.costs;
    expect(broker.getvalue()).toBeCloseTo(10_000 + paidIn + profit - fees - funding - interest, 6);
    expect(total(fills.map(({ comm }) => comm))).toBeCloseTo(fees, 8);
    const open = strategies.flatMap((each) => each.journal.open_trades());
    for (const data of datas)
      expect(total(open.filter((trade) => trade.data === data).map(({ size }) => size))).toBeCloseTo(
        broker.getposition(data).size,
        9,
      );
  }),
);

test(
  'an exit is never refused, and never opens a position',
  always((given) => {
    for (const { orders, journal } of playScenario(given)) {
      for (const { reduce_only, status, reason, size, executed, parent } of orders) {
        if (given.account?.type === 'cash') expect(executed.psize).toBeGreaterThanOrEqual(0);
        if (!reduce_only) continue;
        // A bracket's exit looks at its own trade, which another strategy may have traded against.
        const mayOpen = parent !== null && given.strategies > 1;
        // Then a cash account has to pay for what it buys.
        if (!(mayOpen && size > 0 && given.account?.type === 'cash'))
          expect([status, reason]).not.toContain('Margin');
        if (!mayOpen) expect(executed.psize * size).toBeLessThanOrEqual(0);
      }
      const openers = new Map(journal.fills.toReversed().map(({ trade, order }) => [trade, order]));
      if (given.strategies === 1)
        expect([...openers.values()].filter((order) => order.reduce_only)).toEqual([]);
    }
  }),
);

test(
  'a rebalance is never refused',
  always((given) => {
    const actions = given.actions.map((each) => ({ ...each, kind: 'rebalance' }));
    const [{ journal }] = playScenario({ ...given, actions, strategies: 1 });
    expect(
      journal.orders
        .filter(({ status }) => status === 'Margin' || status === 'Rejected')
        .map(({ reason }) => reason),
    ).toEqual([]);
  }),
);

test('a repeated target does nothing', () => {
  const targets = fc.tuple(
    fc.constantFrom('size', 'value', 'percent'),
    fc.double({ min: -0.4, max: 0.4, noNaN: true }),
  );
  const check = (given: Scenario, [kind, share]) => {
    const target =
      Math.round(share * { size: 50, value: 1e4, percent: 1e4 }[kind]) / (kind === 'percent' ? 1e4 : 1);
    const again: unknown[] = [];
    const twice = (s: bt.Strategy) => {
      for (const data of s.datas) s[`order_target_${kind}`]({ data, target });
      for (const data of s.datas) again.push(s[`order_target_${kind}`]({ data, target }));
    };
    cerebroOf(given)
      .addstrategy(scripted({ 1: twice, 2: twice, 5: twice, 8: twice }))
      .run();
    expect(again.filter((order) => order !== null)).toEqual([]);
  };
  fc.assert(fc.property(scenario, targets, check), RUNS);
});

test('the two sets of rules agree unless a correction is named', () => {
  const runs = { same: 0, named: 0 };
  const check = (given: Scenario) => {
    const [market, backtrader] = (['market', 'backtrader'] as const).map((rules) => {
      const strategies = playScenario(given, rules);
      const events = strategies.map(({ events, journal }) => [
        events,
        journal.fills.map(({ size, price }) => [size, price]),
        [...journal.value],
      ]);
      const named = strategies[0].notices
        .filter(({ message }) => message.includes('--rules'))
        .map(({ code }) => code);
      return { events, named };
    });
    // Both meet the first difference in the same state.
    expect([market.named.length > 0, market.named.some((code) => backtrader.named.includes(code))]).toEqual(
      Array(2).fill(backtrader.named.length > 0),
    );
    if (market.named.length === 0) expect(backtrader.events).toEqual(market.events);
    runs[market.named.length === 0 ? 'same' : 'named'] += 1;
  };
  fc.assert(fc.property(scenario, check), RUNS);
  expect(Math.min(runs.same, runs.named)).toBeGreaterThan(RUNS.numRuns / 5);
});
