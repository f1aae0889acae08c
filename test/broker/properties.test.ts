import * as bt from 'cerebro-ts';
import fc from 'fast-check';
import { daily, play, type Script } from '../support.js';

const RUNS = { seed: 20_240_101, numRuns: 300 };
const cents = (most: number) => fc.integer({ min: 0, max: most });

const prices = fc
  .array(fc.tuple(cents(400), cents(600), cents(300), cents(300), cents(60)), {
    minLength: 5,
    maxLength: 40,
    size: 'max',
  })
  .map((moves) => {
    let close = 20_000;
    return moves.map(([gap, move, up, down, volume]) => {
      const open = close + gap - 200;
      close = open + move - 300;
      return [
        open / 100,
        (Math.max(open, close) + up) / 100,
        (Math.min(open, close) - down) / 100,
        close / 100,
        volume,
      ];
    });
  });

const action = fc.record({
  step: fc.integer({ min: 1, max: 30 }),
  kind: fc.constantFrom(
    'Market',
    'Close',
    'Limit',
    'Stop',
    'StopLimit',
    'StopTrail',
    'StopTrailLimit',
    'bracket',
    'close',
    'cancel',
    'deposit',
  ),
  side: fc.constantFrom('buy', 'sell'),
  size: fc.oneof(
    fc.integer({ min: 1, max: 60 }),
    cents(3000).map((n) => (n + 1) / 700),
  ),
  away: cents(800).map((n) => n / 100 - 4),
  valid: fc.constantFrom(null, { days: 3 }),
  tradeid: fc.constantFrom(0, 0, 1),
  linked: fc.boolean(),
});

const scenario = fc.record({
  prices,
  actions: fc.array(action, { maxLength: 40, size: 'max' }),
  commission: fc.constantFrom(0, 0.0013),
  leverage: fc.constantFrom(1, 3),
  interest: fc.constantFrom(0, 0.07),
  slippage: fc.constantFrom(0, 0.004),
  filler: fc.boolean(),
  checksubmit: fc.boolean(),
});

function act(strategy: bt.Strategy, { kind, side, size, away, valid, tradeid, linked }) {
  const price = strategy.data.close.get(0) + away;
  const open = strategy.broker.get_orders_open();
  if (kind === 'close') return strategy.close();
  if (kind === 'cancel') return strategy.cancel(open[Math.floor(size) % open.length]);
  if (kind === 'deposit') return strategy.broker.add_cash(away * 100);
  if (kind === 'bracket') {
    const reach = side === 'buy' ? 3 : -3;
    return strategy[`${side}_bracket`]({
      size,
      price,
      stopprice: price - reach,
      limitprice: price + reach,
      valid,
      tradeid,
    });
  }
  return strategy[side]({
    size,
    valid,
    tradeid,
    exectype: kind,
    oco: linked ? open.at(-1) : null,
    price: kind === 'Market' || kind === 'Close' ? undefined : price,
    plimit: /^Stop.*Limit$/.test(kind) ? price + away / 4 : undefined,
    trailamount: kind.includes('Trail') ? 2.5 : undefined,
  });
}

function run(
  { prices, actions, commission, leverage, interest, slippage, filler, checksubmit },
  more: Script = {},
) {
  const script: Script = { ...more };
  for (const { step } of actions)
    script[step] ??= (s) => actions.filter((each) => each.step === step).map((each) => act(s, each));
  return play(daily(prices), script, ({ broker }) => {
    broker.setcommission({ commission, leverage, interest });
    broker.set_slippage_perc(slippage);
    broker.set_checksubmit(checksubmit);
    if (filler) broker.set_filler(new bt.fillers.FixedSize());
  });
}

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

test('value is starting cash plus deposits plus realised and open profit less costs', () => {
  fc.assert(
    fc.property(scenario, (given) => {
      const { journal, broker, position, data } = run(given);
      const realised = total(journal.orders.map((order) => order.executed.pnl));
      const open = position.size * (data.close.get(0) - position.price);
      const fees = total(journal.fills.map(({ size, price }) => Math.abs(size) * price * given.commission));
      const deposits = total(journal.deposits.map((deposit) => deposit.amount));
      expect(broker.getvalue()).toBeCloseTo(10_000 + deposits + realised + open - fees - journal.interest, 7);

      const trades = [...journal.closed_trades, ...journal.open_trades()];
      const byTrade = total(trades.map(({ pnl, size, price }) => pnl + size * (data.close.get(0) - price)));
      expect(byTrade).toBeCloseTo(realised + open, 7);
    }),
    RUNS,
  );
});

test('no fill lies outside its bar, or exceeds its order', () => {
  let fills = 0;
  fc.assert(
    fc.property(scenario, (given) => {
      for (const { step, price, order } of run(given).journal.fills) {
        const [, high, low] = given.prices[step];
        expect([price >= low, price <= high, Math.abs(order.executed.size) <= Math.abs(order.size)]).toEqual([
          true,
          true,
          true,
        ]);
        fills += 1;
      }
    }),
    RUNS,
  );
  expect(fills).toBeGreaterThan(1000);
});

test('statuses change only as the table allows', () => {
  const working = ['Partial', 'Completed', 'Canceled', 'Expired', 'Margin'];
  const allowed = {
    Created: ['Submitted', 'Accepted'],
    Submitted: ['Accepted', 'Canceled', 'Margin', 'Rejected'],
    Accepted: working,
    Partial: working,
  };
  const seen = new Set<string>();
  fc.assert(
    fc.property(scenario, (given) => {
      const latest = new Map<number, string>();
      for (const { ref, status } of run(given).orders) {
        expect(allowed[latest.get(ref) ?? 'Created']).toContain(status);
        latest.set(ref, status);
        seen.add(status);
      }
    }),
    RUNS,
  );
  expect(seen.size).toBe(8);
});

test('a closed position is exactly zero', () => {
  fc.assert(
    fc.property(scenario, (given) => {
      const last = given.prices.length;
      const closeAll = (s: bt.Strategy) => {
        s.broker.get_orders_open().forEach((order) => s.cancel(order));
        s.broker.set_filler(null);
        s.broker.set_checksubmit(false);
        s.close();
      };
      const actions = given.actions.filter(({ step }) => step < last - 1);
      const { position, broker } = run({ ...given, actions }, { [last - 1]: closeAll });
      expect(position).toEqual({ size: 0, price: 0 });
      expect(broker.getvalue()).toBe(broker.getcash());
    }),
    RUNS,
  );
});

test('cutting the data short never changes an earlier event', () => {
  fc.assert(
    fc.property(scenario, fc.integer({ min: 2, max: 39 }), (given, bars) => {
      const whole = run(given);
      const cut = run({ ...given, prices: given.prices.slice(0, bars) });
      expect(cut.events).toEqual(whole.events.filter((event) => parseInt(event) <= bars));
      expect(JSON.stringify(cut.orders)).toBe(JSON.stringify(whole.orders.slice(0, cut.orders.length)));
      expect(JSON.stringify(cut.trades)).toBe(JSON.stringify(whole.trades.slice(0, cut.trades.length)));
      expect(cut.journal.value).toEqual(whole.journal.value.slice(0, bars));
    }),
    RUNS,
  );
});
