import * as bt from 'cerebro-ts';
import { daily, play } from '../support.js';

const roundTrip = { 1: (s) => s.buy({ size: 10 }), 2: (s) => s.close() };

describe("a user's own rules", () => {
  test('a fee scheme', () => {
    class MinimumFee extends bt.CommInfoBase<typeof MinimumFee> {
      static params = { minimum: 1, commission: 0.1 };
      _getcommission(size: number, price: number) {
        return Math.max(this.p.minimum, Math.abs(size) * price * this.p.commission);
      }
    }
    const { journal, broker } = play(daily([100, 100, 300]), roundTrip, (c) =>
      c.broker.addcommissioninfo(new MinimumFee({ minimum: 2 })),
    );
    expect(journal.fills.map((fill) => fill.comm)).toEqual([2, 3]);
    expect(broker.getcash()).toBe(11_995);
  });

  test('a fee that is not a number stops the run', () => {
    class Broken extends bt.CommInfoBase {
      _getcommission() {
        return NaN;
      }
    }
    expect(() => play(daily([1, 1]), roundTrip, (c) => c.broker.addcommissioninfo(new Broken()))).toThrow(
      /fee .*finite/,
    );
  });

  test('slippage', () => {
    const { journal } = play(daily([100, [100, 110, 90, 100], [100, 104, 96, 100]]), roundTrip, (c) =>
      c.broker.set_slippage({ distance: (_order, _price, bar) => (bar.high - bar.low) / 4 }),
    );
    expect(journal.fills.map((fill) => fill.price)).toEqual([105, 98]);
  });

  test('a filler', () => {
    const { events, position } = play(daily([1, 1, 1, 1]), { 1: (s) => s.buy({ size: 1 }) }, (c) =>
      c.broker.set_filler({ size: () => 0.4 }),
    );
    expect(events.slice(2)).toEqual(['2:1:Partial', '3:1:Partial', '4:1:Completed']);
    expect(position.size).toBe(1);
  });

  test('a fill model', () => {
    const mustTradeThrough: bt.FillModel = {
      price: (order, bar, standard) => (order.exectype === 'Limit' && bar.low === standard ? null : standard),
    };
    const { events } = play(
      daily([100, [100, 100, 95, 100], [100, 100, 94, 100]]),
      { 1: (s) => s.buy({ exectype: 'Limit', price: 95 }) },
      (c) => c.broker.set_fill_model(mustTradeThrough),
    );
    expect(events.at(-1)).toBe('3:1:Completed');
  });

  test('a sizer, which can use indicators', () => {
    class ByAverage extends bt.Sizer<typeof ByAverage> {
      static params = { amount: 0 };
      average = new bt.indicators.SMA(this.data, { period: 2 });
      _getsizing() {
        return this.p.amount / this.average.get(0);
      }
    }
    const { position } = play(daily([10, 30, 30]), { 2: (s) => s.buy() }, (c) =>
      c.addsizer(ByAverage, { amount: 100 }),
    );
    expect(position.size).toBe(5);
  });
});

test('tranches split the stake', () => {
  const script = { 1: (s) => s.buy() };
  expect(
    play(daily([1, 1]), script, (c) => c.addsizer(bt.sizers.FixedSize, { stake: 10, tranches: 3 })).position
      .size,
  ).toBe(3);

  const scaleIn = (s) => s.order_target_size({ target: s.getsizing() });
  const { journal } = play(daily([1, 1, 1, 1]), { 1: scaleIn, 2: scaleIn, 3: scaleIn }, (c) =>
    c.addsizer(bt.sizers.FixedSizeTarget, { stake: 10, tranches: 2 }),
  );
  expect(journal.fills.map((fill) => fill.size)).toEqual([5, 5]);
});

test('a negative automargin is the price times mult', () => {
  const { broker } = play(daily([100, 100]), { 1: (s) => s.buy({ size: 2 }) }, (c) =>
    c.broker.setcommission({ automargin: -1, mult: 10 }),
  );
  expect([broker.getcash(), broker.getvalue(), broker.getvalue(['data0'])]).toEqual([8000, 10_000, 2000]);
});

test('a fund that is emptied keeps its share value for the next deposit', () => {
  const { broker, journal } = play(daily([100, 100, 90.37, 1, 1]), {
    1: (s) => s.buy({ size: 77 }),
    2: (s) => s.close(),
    3: (s) => s.broker.add_cash(-s.broker.getcash()),
    4: (s) => s.broker.add_cash(1000),
  });
  for (const value of [...journal.fundvalues().slice(2), broker.fundvalue])
    expect(value).toBeCloseTo(92.5849, 9);
});

test('a fund that starts empty takes its first deposit at the starting share value', () => {
  const { broker, journal } = play(daily([1, 1, 1]), { 1: (s) => s.broker.add_cash(500) }, (c) =>
    c.broker.setcash(0),
  );
  expect([broker.fundvalue, broker.fundshares]).toEqual([100, 5]);
  expect([...journal.fundvalues()]).toEqual([100, 100, 100]);
});

test.each<[(broker: any) => unknown, RegExp]>([
  [(b) => b.setcommission({ commission: -0.001 }), /commission must be a number, 0 or more/],
  [(b) => b.setcommission({ commission: 2 }), /fraction.*COMM_FIXED/],
  [(b) => b.setcommission({ comission: 0.1 }), /Did you mean "commission"/],
  [(b) => b.setcommission(0.001), /by name in one object/],
  [(b) => b.setcommission({ leverage: 0 }), /leverage must be a number above 0/],
  [(b) => b.setcommission({ stocklike: false }), /Give it a margin/],
  [(b) => b.setcash(NaN), /cash must be/],
  [(b) => b.setcash('100'), /cash must be/],
  [(b) => b.add_cash(Infinity), /finite/],
  [(b) => b.set_slippage_perc(5), /fraction/],
  [(b) => b.set_slippage_fixed(1, { slip_opn: true }), /Did you mean "slip_open"/],
  [(b) => b.set_filler(bt.fillers.FixedSize), /object with a size\(\) method/],
  [(b) => b.set_fundmode(true, 0), /fundstartval must be a number above 0/],
  [() => new bt.fillers.FixedBarPerc({ perc: 150 }), /up to 100/],
])('refused at the call: %s', (call, message) => {
  expect(() => call(new bt.Cerebro().broker)).toThrow(message);
});

test('a scheme for a feed that does not exist stops the run from starting', () => {
  expect(() =>
    play(daily([1], { name: 'gold' }), {}, (c) => c.broker.setcommission({ margin: 1, name: 'glod' })),
  ).toThrow(/Unknown feed: "glod". Did you mean "gold"/);
});

test('the terms of a held feed cannot change', () => {
  const script = { 1: (s) => s.buy(), 2: (s) => s.broker.setcommission({ margin: 5 }) };
  expect(() => play(daily([1, 1]), script)).toThrow(/cannot change while it is held/);
});

test.each(['profitandloss', 'getvaluesize'])(
  'a scheme whose %s the ledger would ignore is refused',
  (name) => {
    class Own extends bt.CommissionInfo {}
    Object.assign(Own.prototype, { [name]: () => 0 });
    expect(() => new Own()).toThrow(`Own.${name}() would not change what is booked`);
  },
);

test('a deposit never moves the share value, not even by its rounding', () => {
  const script = { 1: (s) => s.buy({ size: 7 }), 2: (s) => s.close() };
  for (let step = 3; step < 30; step++) script[step] = (s) => s.broker.add_cash(step * 101.37);
  const { journal, broker } = play(daily([10, 10, ...Array(28).fill(13.37)]), script);
  expect(new Set(journal.fundvalues().subarray(2))).toEqual(new Set([broker.fundvalue]));
});
