// The corrections and warnings that have a mirror image. Each is played long and short, on three clocks, under both rules.
import * as bt from 'cerebro-ts';
import { daily, type Prices, type Script, timed } from '../support.js';
import { codesOf, fillsOf, halt, noticesOf, run, type Setup, type Side, SIDES, thin } from './support.js';

interface Case extends Setup {
  bars: Prices[];
  script: (side: Side) => Script;
  fills: number[][];
  /** The correction that applies, and backtrader's fills. */
  differs?: [string, number[][]];
  /** Codes under both rules. */
  warns?: string[];
  /** Whether it counts days. */
  days?: boolean;
}

const hourly = (bars: Prices[]) =>
  timed(Object.fromEntries(bars.map((bar, i) => [`2024-01-01T${10 + i}:00`, bar])));
const CLOCKS = [
  (bars: Prices[]) => [daily(bars)],
  (bars: Prices[]) => [daily(bars), daily(bars.map(() => 7))],
  (bars: Prices[]) => [hourly(bars)],
];

const bracket =
  (options = {}, later: (side: Side) => Script = () => ({})) =>
  (side: Side): Script => ({
    1: (s) => side.bracket(s, { exectype: 'Market', stopprice: 95, limitprice: 110, ...options }),
    ...later(side),
  });
const dip = { exectype: 'Limit', price: 98 };
const breakout = { exectype: 'Stop', price: 104, stopprice: 101 };
const stop = { exectype: 'Stop', price: 95 };
const target = { exectype: 'Limit', price: 110 };
/** Enters on the first step, and goes on as given. */
const holding =
  (later: (side: Side) => Script) =>
  (side: Side): Script => ({ 1: (s) => side.enter(s), ...later(side) });
const IN = [2, 10, 100];

const CASES: Record<string, Case> = {
  'a stop that is touched exactly': {
    bars: [100, 100, [100, 100, 95, 99]],
    script: holding(({ leave }) => ({ 2: (s) => leave(s, stop) })),
    fills: [IN, [3, -10, 95]],
  },
  'a stop-limit that is touched exactly': {
    bars: [100, 100, [100, 100, 95, 99]],
    script: holding(({ leave }) => ({
      2: (s) => leave(s, { exectype: 'StopLimit', price: 95, plimit: 94 }),
    })),
    fills: [IN, [3, -10, 95]],
  },
  'a bracket that its entry bar leaves alone': {
    bars: [100, [100, 109, 96, 100], [100, 110, 100, 100]],
    script: bracket(),
    fills: [IN, [3, -10, 110]],
  },
  'an entry at the open, then the stop': {
    bars: [100, [100, 100, 94, 99], 99],
    script: bracket(),
    fills: [IN, [2, -10, 95]],
    differs: ['entry-bar', [IN]],
  },
  'an entry at the open, then the target': {
    bars: [100, [100, 111, 99, 99], 99],
    script: bracket(),
    fills: [IN, [2, -10, 110]],
    differs: ['entry-bar', [IN]],
  },
  'an entry at an open beyond the stop': {
    bars: [100, [90, 99, 90, 99], 99],
    script: bracket(dip),
    fills: [
      [2, 10, 90],
      [2, -10, 90],
    ],
    differs: ['entry-bar', [[2, 10, 90]]],
  },
  'a stop further on the way to the entry': {
    bars: [100, [100, 100, 94, 99], 99],
    script: bracket(dip),
    fills: [
      [2, 10, 98],
      [2, -10, 95],
    ],
    differs: ['entry-bar', [[2, 10, 98]]],
  },
  'a target further on the way to the entry': {
    bars: [103, [103, 111, 102, 105], 105],
    script: bracket(breakout),
    fills: [
      [2, 10, 104],
      [2, -10, 110],
    ],
    differs: ['entry-bar', [[2, 10, 104]]],
  },
  'a close beyond the target, which the open was too': {
    bars: [100, [112, 112, 97, 111], 100],
    script: bracket(dip),
    fills: [
      [2, 10, 98],
      [2, -10, 110],
    ],
    differs: ['entry-bar', [[2, 10, 98]]],
  },
  'a close beyond the stop of a breakout': {
    bars: [100, [100, 105, 99, 100], 102],
    script: bracket(breakout),
    fills: [
      [2, 10, 104],
      [2, -10, 101],
    ],
    differs: ['entry-bar', [[2, 10, 104]]],
  },
  'a target that may have come before the entry': {
    bars: [100, [100, 111, 97, 100], 100],
    script: bracket(dip),
    fills: [[2, 10, 98]],
    warns: ['ambiguous'],
  },
  'both exits in one bar': {
    bars: [100, 100, [100, 111, 94, 100]],
    script: bracket(),
    fills: [IN, [3, -10, 95]],
    warns: ['ambiguous'],
  },
  'an entry at the close before': {
    bars: [100, [90, 91, 89, 90], 92],
    coc: true,
    script: bracket(),
    fills: [IN, [2, -10, 90]],
    differs: ['entry-bar', [IN, [3, -10, 92]]],
  },
  'a stop on the entry bar slips': {
    bars: [100, [100, 100, 90, 99], 99],
    slippage: 1,
    script: bracket(dip),
    fills: [
      [2, 10, 98],
      [2, -10, 94],
    ],
    differs: ['entry-bar', [[2, 10, 98]]],
  },
  'exits that have expired do not work on the entry bar': {
    bars: [100, [100, 100, 94, 99]],
    script: bracket({ valid: { minutes: 5 } }),
    fills: [IN],
    warns: ['unprotected'],
  },
  'an entry that expires alone': {
    bars: [100, 100, 100],
    script: bracket({ ...dip, valid: { minutes: 5 } }),
    fills: [],
  },
  'a gap through the target, then the stop': {
    bars: [100, 100, [112, 112, 94, 100]],
    script: bracket(),
    fills: [IN, [3, -10, 112]],
    differs: ['open-first', [IN, [3, -10, 95]]],
  },
  'a gap through the stop, then the target': {
    bars: [100, 100, [94, 112, 94, 100]],
    script: bracket(),
    fills: [IN, [3, -10, 94]],
  },
  'a gap through the younger of an OCO pair': {
    bars: [100, 100, [94, 112, 94, 100]],
    script: holding(({ leave }) => ({ 2: (s) => leave(s, { ...stop, oco: leave(s, target) }) })),
    fills: [IN, [3, -10, 94]],
    differs: ['open-first', [IN, [3, -10, 110]]],
  },
  'a gap through a partner that has expired': {
    bars: [100, 100, [94, 112, 94, 100]],
    script: holding(({ leave }) => ({
      2: (s) => leave(s, { ...stop, valid: { minutes: 5 }, oco: leave(s, target) }),
    })),
    fills: [IN, [3, -10, 110]],
  },
  'a gap past the limit of a stop-limit partner': {
    bars: [100, 100, [90, 112, 90, 100]],
    script: holding(({ leave }) => ({
      2: (s) => leave(s, { exectype: 'StopLimit', price: 95, plimit: 94, oco: leave(s, target) }),
    })),
    fills: [IN, [3, -10, 110]],
    warns: ['ambiguous'],
  },
  'exits after a close()': {
    bars: [100, 100, 100, 90],
    script: bracket({}, () => ({ 2: (s) => s.close() })),
    fills: [IN, [3, -10, 100]],
    differs: ['reduce-only', [IN, [3, -10, 100], [4, -10, 90]]],
  },
  'exits after part was sold': {
    bars: [100, 100, 100, 90],
    script: bracket({}, ({ leave }) => ({ 2: (s) => leave(s, { size: 4 }) })),
    fills: [IN, [3, -4, 100], [4, -6, 90]],
    differs: ['reduce-only', [IN, [3, -4, 100], [4, -6, 90], [4, -4, 90]]],
  },
  'a close() that a stop forestalls': {
    bars: [100, 100, 90],
    script: bracket({}, () => ({ 2: (s) => s.close() })),
    fills: [IN, [3, -10, 90]],
    differs: ['reduce-only', [IN, [3, -10, 90], [3, -10, 90]]],
  },
  "exits keep their entry's tradeid": {
    bars: [100, 100, 100, 90],
    script: bracket({ tradeid: 1 }, ({ leave }) => ({ 2: (s) => leave(s, { size: 4 }) })),
    fills: [IN, [3, -4, 100], [4, -6, 90], [4, -4, 90]],
  },
  'a part-filled entry that is cancelled': {
    bars: [100, thin(98, 4), 90],
    filler: true,
    script: bracket(dip, () => ({ 2: (s) => s.cancel(s.journal.orders[0]) })),
    fills: [
      [2, 4, 98],
      [3, -4, 90],
    ],
    differs: ['reduce-only', [[2, 4, 98]]],
  },
  'a part-filled entry that expires on the bar of the stop': {
    bars: [100, thin(98, 4), 90, 80],
    filler: true,
    days: true,
    script: bracket({ ...dip, oargs: { valid: { days: 1 } } }),
    fills: [
      [2, 4, 98],
      [3, -4, 90],
    ],
    differs: ['reduce-only', [[2, 4, 98]]],
  },
  'a triggered stop stays so': {
    bars: [100, 100, thin(94, 4), 99],
    filler: true,
    script: bracket(),
    fills: [IN, [3, -4, 94], [4, -6, 99]],
    differs: ['reduce-only', [IN, [3, -4, 94]]],
  },
  'a part-filled trailing stop': {
    bars: [100, 100, [100, 110, 95, 110, 4], [108, 108, 104, 104]],
    filler: true,
    script: holding(({ leave }) => ({ 2: (s) => leave(s, { exectype: 'StopTrail', trailamount: 5 }) })),
    fills: [IN, [3, -4, 95], [4, -6, 108]],
    differs: ['reduce-only', [IN, [3, -4, 95], [4, -6, 105]]],
  },
  'close() twice': {
    bars: [100, 100, 100],
    script: holding(() => ({ 2: (s) => [s.close({ size: 4 }), s.close()] })),
    fills: [IN, [3, -4, 100], [3, -6, 100]],
    differs: ['pending', [IN, [3, -4, 100], [3, -6, 100], [3, -4, 100]]],
  },
  'close() beside an order that adds': {
    bars: [100, 100, 100],
    script: holding(({ enter }) => ({ 2: (s) => [enter(s), s.close()] })),
    fills: [IN, [3, 10, 100], [3, -10, 100]],
  },
  'a size target twice': {
    bars: [100, 100],
    script: ({ sign }) => ({ 1: (s) => [1, 2].map(() => s.order_target_size({ target: 10 * sign })) }),
    fills: [IN],
    differs: ['pending', [IN, IN]],
  },
  'a percent target twice': {
    bars: [100, 100],
    script: ({ sign }) => ({ 1: (s) => [1, 2].map(() => s.order_target_percent({ target: 0.1 * sign })) }),
    fills: [IN],
    differs: ['pending', [IN, IN]],
  },
  'a target beside a limit order': {
    bars: [100, 100],
    script: ({ enter, sign }) => ({ 1: (s) => [enter(s, dip), s.order_target_size({ target: 10 * sign })] }),
    fills: [IN],
  },
  'a halt': {
    bars: [100, halt(100), 103],
    script: holding(() => ({})),
    fills: [[3, 10, 103]],
    differs: ['volume', [IN]],
  },
  'a feed that never had volume': { bars: [halt(100), halt(100)], script: holding(() => ({})), fills: [IN] },
  'no volume, but a range': { bars: [100, [100, 101, 99, 100, 0]], script: holding(() => ({})), fills: [IN] },
  'two orders in one volume': {
    bars: [100, thin(100, 15), 101],
    filler: true,
    script: ({ enter }) => ({ 1: (s) => [enter(s), enter(s)] }),
    fills: [IN, [2, 5, 100], [3, 5, 101]],
    differs: ['volume', [IN, IN]],
  },
  'two orders that the volume holds': {
    bars: [100, thin(100, 20)],
    filler: true,
    script: ({ enter }) => ({ 1: (s) => [enter(s), enter(s)] }),
    fills: [IN, IN],
  },
  'what a filler leaves of cheat-on-close': {
    bars: [thin(100, 6), thin(101, 6), 102],
    filler: true,
    coc: true,
    script: holding(() => ({})),
    fills: [
      [2, 6, 100],
      [3, 4, 102],
    ],
    differs: [
      'past-price',
      [
        [2, 6, 100],
        [3, 4, 100],
      ],
    ],
  },
  'slippage under cheat-on-close': {
    bars: [
      [100, 101, 99, 100],
      [95, 96, 94, 95],
    ],
    slippage: 2,
    coc: true,
    script: holding(() => ({})),
    fills: [[2, 10, 101]],
    differs: ['slippage-cap', [[2, 10, 96]]],
  },
  'slippage inside the bar': {
    bars: [100, [100, 101, 99, 100]],
    slippage: 2,
    script: holding(() => ({})),
    fills: [[2, 10, 101]],
  },
  'a day order after the close': {
    bars: [100, 97, 96],
    days: true,
    script: ({ enter }) => ({ 1: (s) => enter(s, { ...dip, valid: bt.Order.DAY }) }),
    fills: [[2, 10, 97]],
    differs: ['day-order', []],
  },
  'a day order lasts one session': {
    bars: [100, 99, 96],
    days: true,
    script: ({ enter }) => ({ 1: (s) => enter(s, { ...dip, valid: bt.Order.DAY }) }),
    fills: [],
    differs: ['day-order', []],
  },
  'a stop that outlives its position': {
    bars: [100, 100, 100, 90],
    script: holding(({ leave }) => ({ 2: (s) => [leave(s, stop), s.close()] })),
    fills: [IN, [3, -10, 100], [4, -10, 90]],
    warns: ['exit-opened'],
  },
  'one that was made with its entry': {
    bars: [100, 100, 100, 90],
    script: ({ enter, leave }) => ({ 1: (s) => [enter(s), leave(s, stop)], 2: (s) => s.close() }),
    fills: [IN, [3, -10, 100], [4, -10, 90]],
    warns: ['exit-opened'],
  },
  'a stop that reverses on purpose': {
    bars: [100, 100, 90],
    script: holding(({ leave }) => ({ 2: (s) => leave(s, { ...stop, size: 20 }) })),
    fills: [IN, [3, -10, 90], [3, -10, 90]],
  },
  'reduce_only after a close': {
    bars: [100, 100, 100, 100, 90],
    script: holding(({ enter, leave }) => ({
      2: (s) => [leave(s, { ...stop, reduce_only: true }), s.close()],
      3: (s) => enter(s),
    })),
    fills: [IN, [3, -10, 100], [4, 10, 100]],
  },
  'reduce_only for more than is held': {
    bars: [100, 100, 90, 90],
    script: holding(({ leave }) => ({ 2: (s) => leave(s, { ...stop, size: 25, reduce_only: true }) })),
    fills: [IN, [3, -10, 90]],
  },
  'reduce_only waits for its entry': {
    bars: [100, 100, 98, 90],
    script: ({ enter, leave }) => ({ 1: (s) => [leave(s, { ...stop, reduce_only: true }), enter(s, dip)] }),
    fills: [
      [3, 10, 98],
      [4, -10, 90],
    ],
  },
  'reduce_only takes no open from before its entry': {
    bars: [100, [112, 112, 97, 99], 99],
    script: ({ enter, leave }) => ({ 1: (s) => [enter(s, dip), leave(s, { ...target, reduce_only: true })] }),
    fills: [[2, 10, 98]],
    warns: ['ambiguous'],
  },
  'reduce_only beyond its entry on one bar': {
    bars: [100, [100, 100, 94, 99]],
    script: ({ enter, leave }) => ({ 1: (s) => [enter(s, dip), leave(s, { ...stop, reduce_only: true })] }),
    fills: [
      [2, 10, 98],
      [2, -10, 95],
    ],
  },
  'a stop that trails the extreme from the next bar on': {
    bars: [100, [100, 120, 100, 100], [100, 110, 99, 108], [108, 108, 104, 104]],
    script: holding(({ leave }) => ({
      2: (s) => leave(s, { exectype: 'StopTrail', trailamount: 5, trail_from: 'extreme' }),
    })),
    fills: [IN, [4, -10, 105]],
  },
  'a trail of 0 is not given': {
    bars: [100, 100, 90],
    script: holding(({ leave }) => ({
      2: (s) => leave(s, { exectype: 'StopTrail', trailamount: 5, trailpercent: 0 }),
    })),
    fills: [IN, [3, -10, 90]],
  },
  'a limit without a price': {
    bars: [100, 101, [101, 101, 99, 101]],
    script: ({ enter }) => ({ 1: (s) => enter(s, { exectype: 'Limit', trailamount: 0 }) }),
    fills: [[3, 10, 100]],
  },
  'a stop without a price': {
    bars: [100, 99, [99, 101, 99, 99]],
    script: ({ enter }) => ({ 1: (s) => enter(s, { exectype: 'Stop' }) }),
    fills: [[3, 10, 100]],
  },
  'a bracket without a price': {
    bars: [100, 101, [101, 101, 99, 101]],
    script: bracket({ exectype: undefined }),
    fills: [[3, 10, 100]],
  },
  'a spread on market orders': {
    bars: [100, 100, 100],
    instrument: { spread: 0.2 },
    script: holding(() => ({ 2: (s) => s.close() })),
    fills: [
      [2, 10, 100.1],
      [3, -10, 99.9],
    ],
  },
  'a spread keeps a limit out until it is touched': {
    bars: [100, [100, 100, 98.1, 100], [100, 100, 97.9, 100]],
    instrument: { spread: 0.4 },
    script: ({ enter }) => ({ 1: (s) => enter(s, { exectype: 'Limit', price: 98.1 }) }),
    fills: [[3, 10, 98.1]],
  },
  "a spread reaches a bracket's stop early": {
    bars: [100, [100, 100, 95.5, 99], 99],
    instrument: { spread: 1 },
    script: bracket(dip),
    fills: [
      [2, 10, 98],
      [2, -10, 95],
    ],
    differs: ['entry-bar', [[2, 10, 98]]],
  },
  'ticks: the limits to their safe side': {
    bars: [100, [100, 100, 97, 100], [100, 112, 100, 100]],
    instrument: { tick: 0.25 },
    script: bracket({ ...dip, price: 98.2, limitprice: 110.05 }),
    fills: [
      [2, 10, 98],
      [3, -10, 110.25],
    ],
  },
  'ticks: a stop and its slippage to the nearest': {
    bars: [100, 100, [100, 100, 90, 100]],
    instrument: { tick: 0.25 },
    slippage: 0.3,
    script: bracket({ stopprice: 95.2 }),
    fills: [IN, [3, -10, 95]],
  },
};

describe.each(SIDES)('%s', (_name, side) => {
  test.each(Object.entries(CASES))(
    '%s',
    (_case, { bars, script, fills, differs, warns = [], days, ...setup }) => {
      for (const clock of CLOCKS.slice(0, days ? 2 : 3)) {
        for (const rules of ['market', 'backtrader'] as const) {
          const strategy = run(clock(side.bars(bars)), script(side), { ...setup, rules });
          const market = rules === 'market';
          expect([rules, fillsOf(strategy)]).toEqual([
            rules,
            side.fills(market || !differs ? fills : differs[1]),
          ]);
          const levels = Object.fromEntries(noticesOf(strategy).map(({ code, level }) => [code, level]));
          const wanted = Object.fromEntries(warns.map((code) => [code, 'warning']));
          if (differs) wanted[differs[0]] = market ? 'note' : 'warning';
          // What backtrader's numbers lead to may be worth more warnings.
          if (differs && !market) expect(levels).toMatchObject(wanted);
          else expect(levels).toEqual(wanted);
        }
      }
    },
  );

  test('a trailing stop does not follow a bar from before it was made', () => {
    const gapped = timed({ '2024-01-01': side.price(110), '2024-01-04': side.price(100) });
    const script = { 1: (s) => side.leave(s, { exectype: 'StopTrail', price: 100, trailamount: 5 }) };
    const strategy = run([gapped, daily([1, 1, 1, 1])], script);
    expect([fillsOf(strategy), strategy.journal.orders[0].created.price, codesOf(strategy)]).toEqual([
      [],
      side.price(95),
      [],
    ]);
  });
});
