// Random runs over several feeds and strategies, with every kind of instrument, account and order.
import * as bt from 'cerebro-ts';
import fc from 'fast-check';
import { barAt, day, scripted } from '../support.js';

export const BARS = 16;
const upTo = (max: number) => fc.integer({ min: 0, max });
const seldom = fc.constantFrom(false, false, false, true);

export const TERMS = {
  stock: {},
  leveraged: { scheme: { leverage: 2.5, interest: 0.05 } },
  future: { scheme: { margin: 200, mult: 3, commission: 0.5 } },
  automargin: { scheme: { automargin: 0.3 } },
  spot: { instrument: { contract: 2, lot: 0.25, tick: 0.05, taker: 0.002, min_fee: 1, spread: 0.1 } },
  foreign: { instrument: { fx: 'rate' }, scheme: { commission: 0.001 } },
  linear: { instrument: { type: 'linear', contract: 3, maker: -0.0002, taker: 0.0005, funding: 'funding' } },
  inverse: { instrument: { type: 'inverse', contract: 20_000, lot: 0.5, taker: 0.0005, funding: 'funding' } },
};

const feed = fc.record({
  terms: fc.constantFrom(...Object.keys(TERMS)),
  moves: fc.array(fc.tuple(upTo(8), upTo(12), upTo(4), upTo(4), upTo(11)), {
    minLength: BARS,
    maxLength: BARS,
  }),
  length: fc.constantFrom(BARS, BARS, 9),
  split: fc.constantFrom(1, 1, 2, 0.5),
  dividend: fc.constantFrom(0, 0.75),
});

const KINDS = [
  'Market',
  'Market',
  'Close',
  'Limit',
  'Stop',
  'StopLimit',
  'StopTrail',
  'bracket',
  'bracket',
  'close',
  'exit',
  'target',
  'rebalance',
  'cancel',
  'deposit',
];

const action = fc.record({
  step: fc.integer({ min: 1, max: BARS - 1 }),
  by: upTo(1),
  feed: upTo(2),
  kind: fc.constantFrom(...KINDS),
  side: fc.constantFrom(1, -1),
  size: fc.constantFrom(1, 2.5, 10, 30, 70),
  away: upTo(8).map((n) => n - 4),
  valid: fc.constantFrom(null, null, { days: 2 }, bt.Order.DAY),
  linked: seldom,
  fit: seldom,
});

export const scenario = fc.record({
  feeds: fc.array(feed, { minLength: 1, maxLength: 3 }),
  actions: fc.oneof(fc.array(action, { maxLength: 4 }), fc.array(action, { maxLength: 30, size: 'max' })),
  strategies: fc.constantFrom(1, 1, 2),
  account: fc.constantFrom(
    null,
    { type: 'cash', cash_rate: 0.02 },
    { type: 'margin', max_leverage: 4, maintenance: 0.2, loan_rate: 0.08 },
  ),
  cheat: fc.constantFrom(null, null, 'close', 'open'),
  slippage: fc.constantFrom(0, 0.003),
  filler: seldom,
});

export type Scenario = typeof scenario extends fc.Arbitrary<infer Value> ? Value : never;

export const SPLIT_DAY = 6;
export const rateOn = (i: number) => 1 + (i % 4) / 8;

/** A feed with holidays and halts. The first has a bar on every day. */
function feedOf({ moves, length, split, dividend }: Scenario['feeds'][number], place: number): bt.DataFeed {
  let close = 100;
  const dataname = moves.slice(0, place === 0 ? BARS : length).flatMap(([gap, move, up, down, luck], i) => {
    const ordinary = i === 0 || i === SPLIT_DAY;
    if (luck === 10 && place > 0 && !ordinary) return [];
    const halted = luck === 11 && !ordinary;
    const open = halted ? close : Math.max(20, close + gap - 4);
    close = halted ? close : Math.max(20, open + move - 6);
    const range = halted ? [close, close] : [Math.max(open, close) + up, Math.min(open, close) - down];
    const prices = [open, ...range, close].map((price) => price / (i < SPLIT_DAY ? 1 : split));
    return [{ ...barAt(day(i), [...prices, halted ? 0 : 5 + 5 * luck]), funding: (gap - 4) / 1000 }];
  });
  const splits = split === 1 ? [] : [{ date: day(SPLIT_DAY), ratio: split }];
  const dividends = dividend === 0 ? [] : [{ date: day(4), amount: dividend }];
  return new bt.feeds.ArrayData({ dataname, name: `f${place}`, timeframe: 'Days', splits, dividends });
}

function act(s: bt.Strategy, { feed, kind, side, size, away, valid, linked, fit }, canShort: boolean) {
  const data = s.datas[feed % s.datas.length];
  const [price, verb] = [data.get(0) + away, side > 0 ? 'buy' : 'sell'];
  const open = s.journal.orders.filter((order) => order.alive());
  const weight = (size / 70) * (canShort ? side : 1);
  if (kind === 'close') return s.close({ data });
  if (kind === 'cancel') return s.cancel(open[feed] ?? null);
  if (kind === 'deposit') return s.broker.add_cash(size * 10);
  if (kind === 'target') return s.order_target_percent({ data, target: weight, fit });
  if (kind === 'rebalance') return s.rebalance({ f0: 1 - Math.abs(weight), [data.name]: weight });
  if (kind === 'exit')
    return s[verb]({ data, size, exectype: fit ? 'Market' : 'Stop', price, reduce_only: true });
  const exits = { stopprice: price - 3 * side, limitprice: price + 3 * side };
  if (kind === 'bracket')
    return s[`${verb}_bracket`]({
      data,
      size,
      price,
      valid,
      fit,
      exectype: linked ? 'Market' : 'Limit',
      ...exits,
    });
  const more = { StopLimit: { plimit: price + away / 4 }, StopTrail: { trailamount: 3 } }[kind];
  return s[verb]({
    data,
    size,
    valid,
    fit,
    exectype: kind,
    price,
    oco: linked ? open.at(-1) : null,
    ...more,
  });
}

/** A cash account cannot hold what borrows. */
export function termsOf({ feeds, account }: Scenario, place: number): string {
  const { terms } = feeds[place];
  return account?.type === 'cash' && ['leveraged', 'linear', 'inverse'].includes(terms) ? 'stock' : terms;
}

export function cerebroOf(given: Scenario, rules: 'market' | 'backtrader' = 'market'): bt.Cerebro {
  const cerebro = new bt.Cerebro({ rules, quiet: true, cheat_on_open: given.cheat === 'open' });
  const { broker } = cerebro;
  given.feeds.forEach((each, place) => {
    const data = feedOf(each, place);
    const { scheme = {}, instrument = {} } = TERMS[termsOf(given, place)];
    const rates = () => Array.from({ length: BARS }, (_, i) => barAt(day(i), rateOn(i)));
    const fx = instrument.fx && new bt.feeds.ArrayData({ dataname: rates() });
    cerebro.adddata(data);
    broker.setcommission({ name: data.name, ...scheme });
    broker.setinstrument({ name: data.name, ...instrument, fx });
  });
  if (given.account) broker.setaccount(given.account as bt.AccountOptions);
  if (given.slippage) broker.set_slippage_perc(given.slippage);
  if (given.filler) broker.set_filler(new bt.fillers.FixedSize());
  broker.set_coc(given.cheat === 'close');
  broker.set_int2pnl(false);
  return cerebro;
}

export function playScenario(given: Scenario, rules?: 'market' | 'backtrader') {
  const cerebro = cerebroOf(given, rules);
  for (let id = 0; id < given.strategies; id++) {
    const due = (s: bt.Strategy, atOpen: boolean) => {
      for (const each of given.actions) {
        const mine = each.step === s.datetime.length && each.by % given.strategies === id;
        if (mine && atOpen === (given.cheat === 'open' && each.step % 2 === 0))
          act(s, each, given.account?.type !== 'cash');
      }
    };
    cerebro.addstrategy(
      class extends scripted({}) {
        next() {
          due(this, false);
        }
        next_open() {
          due(this, true);
        }
      },
    );
  }
  return cerebro.run() as InstanceType<ReturnType<typeof scripted>>[];
}
