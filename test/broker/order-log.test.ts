// A strategy that requotes must not keep its ended orders as objects.
import * as bt from 'cerebro-ts';
import { daily } from '../support.js';
import { run } from './support.js';

test('orders that were packed read back whole', () => {
  const COUNT = 101_000;
  const made: bt.Order[] = [];
  let early: readonly bt.Order[] = [];
  const requote = (s: bt.Strategy) => {
    early = s.journal.orders;
    made.push(
      ...s.buy_bracket({
        price: 5,
        stopprice: 4,
        limitprice: 6,
        valid: { days: 9 },
        tradeid: 2,
        info: { why: 'dip' },
      }),
    );
    s.cancel(made[0]);
  };
  const flood = (s: bt.Strategy) => {
    for (let i = 3; i < COUNT; i++) s.cancel(s.buy({ exectype: 'Limit', price: 1 }));
  };
  const cerebro = new bt.Cerebro({ quiet: true }).adddata(daily([10, 10, 10]));
  const [{ journal }] = cerebro
    .addstrategy(
      class extends bt.Strategy {
        next() {
          [requote, flood][this.data.length - 1]?.(this);
        }
      },
    )
    .run();
  const { orders } = journal;
  expect(made.map((order, i) => orders[i] === order)).toEqual([false, false, false]);
  expect(JSON.stringify(orders.slice(0, 3))).toBe(JSON.stringify(made));
  expect([orders.length, orders.at(-1)!.ref, early[1]]).toEqual([COUNT, COUNT, made[1]]);
  expect([early.length, early.filter(({ status }) => status === 'Canceled').length]).toEqual([
    COUNT,
    COUNT - 2,
  ]);
});

describe('a run with thousands of trades', () => {
  const BARS = 6000;
  const TRADE_FIELDS = 'ref tradeid long price commission pnl pnlcomm baropen barlen dtopen dtclose'.split(
    ' ',
  ) as 'ref'[];
  const prices = Array.from({ length: BARS }, (_, i) => 100 + ((i * 7) % 13) / 4);

  /** It first reads the journal's lists on the bar `readOn`. Until then they are packed. */
  function play(readOn: number) {
    const made: bt.Order[] = [];
    class Busy extends bt.Strategy {
      next() {
        const { journal, data } = this;
        if (data.length === readOn) void [journal.fills, journal.orders, journal.closed_trades];
        if (data.length === 1) made.push(this.buy({ exectype: 'StopLimit', price: 999, plimit: 1000 })!);
        const close = data.close.get(0);
        const exits = { stopprice: close - 1, limitprice: close + 1, tradeid: data.length };
        made.push(...this.buy_bracket({ exectype: 'Market', size: 0.5, ...exits }));
      }
      stop() {
        this.cancel(made[0]);
        made[1].addinfo({ late: true });
      }
    }
    const cerebro = new bt.Cerebro({ quiet: true }).adddata(daily(prices)).addstrategy(Busy);
    cerebro.broker.setcash(1e6);
    cerebro.broker.setcommission({ commission: 0.001 });
    const [strategy] = cerebro.addanalyzer(bt.analyzers.Performance).addanalyzer(bt.analyzers.SQN).run();
    return { made, journal: strategy.journal, results: bt.run_result(strategy).analyzers };
  }

  const text = (list: readonly object[]) =>
    JSON.stringify(list, (key, value) => (key === 'data' ? (value.name ?? value) : value));
  let whole: ReturnType<typeof play>;
  beforeAll(() => void (whole = play(1)));

  test.each([5000, Infinity])(
    'has the same journal and results when it is first read on bar %d',
    (readOn) => {
      const { made, journal, results } = play(readOn);
      expect(journal.closed_trade_count).toBeGreaterThan(5000);
      expect(journal.fill_at(7).order.ref).toBe(whole.journal.fills[7].order.ref);
      expect(journal.closed_trade_at(7).pnlcomm).toBe(whole.journal.closed_trades[7].pnlcomm);
      expect(results).toEqual(whole.results);
      for (const field of ['step', 'bar', 'trade', 'size', 'price', 'notional', 'comm'] as const)
        expect(journal.fill_column(field).join()).toBe(whole.journal.fills.map((fill) => fill[field]).join());
      for (const field of TRADE_FIELDS) {
        const all = whole.journal.closed_trades.map((trade) => Number(trade[field]));
        expect(journal.closed_trade_column(field, 5).join()).toBe(all.slice(5).join());
      }
      for (const list of ['orders', 'fills', 'closed_trades'] as const)
        expect(text(journal[list]) === text(whole.journal[list])).toBe(true);
      const { orders, fills } = journal;
      expect([orders[0] === made[0], orders[1] === made[1], orders[1].info]).toEqual([
        true,
        false,
        { late: true },
      ]);
      expect(fills.every(({ order }) => order === orders[order.ref - 1])).toBe(true);
      expect(orders.every(({ parent }) => !parent || parent === orders[parent.ref - 1])).toBe(true);
    },
  );

  test('keeps the very orders if it is read from the start', () => {
    expect(whole.journal.orders.every((order, i) => order === whole.made[i])).toBe(true);
    expect(() => whole.journal.fill_at(-1)).toThrow('from 0 to under');
    expect(() => whole.journal.fill_column('size', 3, 2)).toThrow('two rising whole numbers');
    expect(() => whole.journal.closed_trade_column('pnlcom' as 'pnl')).toThrow('pnlcomm');
  });
});

test('orders of every kind read back whole, among those of another strategy and however late they end', () => {
  const prices = Array.from({ length: 1500 }, (_, i) => 100 + ((i * 7) % 13) / 4);
  const made = new Map<bt.Strategy, bt.Order[]>();
  class Mixed extends bt.Strategy {
    next() {
      if (!made.has(this)) made.set(this, []);
      const orders = made.get(this)!;
      const close = this.data.close.get(0);
      // This one has waited for far longer than orders stay objects.
      if (orders.length > 500) this.cancel(orders.at(-500)!);
      orders.push(
        this.buy({ exectype: 'Limit', price: 1 })!,
        this.buy({
          exectype: 'StopLimit',
          price: close + 0.5,
          plimit: close + 1,
          valid: { days: 2 },
          size: 3,
        })!,
        this.sell({ exectype: 'StopTrail', trailamount: 1, size: 2, tradeid: 2 ** 40 })!,
        this.sell({ exectype: 'StopTrail', trailpercent: 0.01, reduce_only: true })!,
        this.buy({ size: 1e9 })!,
      );
    }
  }
  const cerebro = new bt.Cerebro({ quiet: true })
    .adddata(daily(prices))
    .addstrategy(Mixed)
    .addstrategy(Mixed);
  cerebro.broker.setcash(1e7);
  cerebro.broker.set_filler(new bt.fillers.FixedSize({ size: 2 }));
  for (const strategy of cerebro.run()) {
    const [{ orders }, own] = [strategy.journal, made.get(strategy)!];
    expect(JSON.stringify(orders) === JSON.stringify(own)).toBe(true);
    expect(new Set(own.map(({ status }) => status)).size).toBeGreaterThan(4);
    expect([own[6000].status, orders[6000] === own[6000]]).toEqual(['Canceled', false]);
  }
});

test('the broker lets go of orders that have ended', () => {
  let last: bt.Order | null = null;
  let state;
  const seen: number[] = [];
  const step = (s: bt.Strategy) => {
    const { orders } = state;
    seen.push(orders.submitted.length + orders.accepted.length + orders.held.length);
    s.cancel(s.buy({ exectype: 'Limit', price: 1, transmit: false }));
    last = s.buy({ exectype: 'Limit', price: 1, oco: last });
    const { oco } = orders.ticketOf(last);
    seen.push(oco?.length ?? 1);
    s.cancel(last);
  };
  const script = Object.fromEntries([1, 2, 3, 4].map((each) => [each, step]));
  const more = ({ broker }) => {
    const open = broker.open.bind(broker);
    broker.open = (...args) => {
      const simulator = open(...args);
      state = simulator.state;
      return simulator;
    };
  };
  run(daily([10, 10, 10, 10]), script, { more });
  expect(seen).toEqual([0, 1, 0, 1, 0, 1, 0, 1]);
});
