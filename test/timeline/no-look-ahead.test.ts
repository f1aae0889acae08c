import * as bt from 'cerebro-ts';
import { isCorrection } from '../../src/base/rules.js';
import { Dice, drawWorld, priceAt, type Pricing, SLOT, timeOf, type World } from './worlds.js';

const SEEDS = Number(process.env.TIMELINE_SEEDS ?? 40);

type Cheat = 'open' | 'close' | undefined;

interface Played {
  /** Each step's time, and all that the strategy saw on it. */
  steps: { time: number; seen: number[] }[];
  faults: string[];
  fills: number;
  corrections: string[];
}

/** Orders at random, and judges each bar and fill by the time that its price tells. */
function play(
  world: World,
  seed: number,
  rules: bt.RuleSet,
  cheat: Cheat,
  pricing: Pricing = priceAt,
): Played {
  const played: Played = { steps: [], faults: [], fills: 0, corrections: [] };
  const dice = new Dice(seed);
  class Reader extends bt.Strategy {
    averages = this.datas.map((data) => new bt.ind.SMA(data, { period: 2 }).sub(this.data));
    /** The latest moment of which a price has been seen. */
    known = -Infinity;
    closes = this.datas.map(() => -Infinity);
    seen: number[] = [];

    prenext() {
      this.next();
    }
    prenext_open() {
      this.next_open();
    }
    next_open() {
      const fresh = world.members.filter((_, i) => this.datas[i].fresh);
      const pace = Math.min(...fresh.map((member) => member.pace));
      // The shortest new bar began no earlier than the one before it ended.
      const before = this.closes.filter((_, i) => this.datas[i].fresh && world.members[i].pace === pace);
      this.trade(Math.max(...before), (_, i) => this.closes[i] > -Infinity);
    }
    next() {
      const time = this.datetime.get(0);
      this.closes = this.datas.map((data) => (data.length > 0 ? timeOf(data.get(0)) : -Infinity));
      this.datas.forEach((data, i) => {
        if (this.closes[i] > time + 1) this.fault(`feed ${i} shows a later close`);
        if (data.fresh && world.members[i].punctual && this.closes[i] < this.known)
          this.fault(`feed ${i} brings a bar from before one that was seen`);
        this.seen.push(data.length, +data.open, +data.high, +data.low, +data.close, +this.averages[i]);
      });
      this.known = Math.max(this.known, ...this.closes);
      played.steps.push({
        time,
        seen: [...this.seen.splice(0), this.broker.getvalue(), this.broker.getcash()],
      });
      this.trade(this.known, (data) => data.length > 0);
    }
    trade(made: number, may: (data: bt.DataFeed, i: number) => boolean) {
      const [wanted, index, kind] = [
        dice.oneIn(this.journal.intraday ? 12 : 2),
        dice.under(this.datas.length),
        dice.under(6),
      ];
      const data = this.datas[index];
      if (!wanted || !may(data, index)) return;
      const exectype = (
        [
          'Market',
          'Market',
          'Market',
          world.members[index].timed ? 'Close' : 'Market',
          'Limit',
          'Stop',
        ] as const
      )[kind];
      const offered =
        cheat === 'close' && exectype === 'Market' ? this.datas.filter((each) => each.fresh).map(Number) : [];
      const price = kind > 3 ? priceAt(world.first) + dice.under(1500) : undefined;
      this[exectype === 'Limit' ? 'sell' : 'buy']({
        data,
        size: 1,
        exectype,
        price,
        info: { made, offered },
      });
    }
    notify_order({ ref, status, executed, data, info, exectype }: bt.Order) {
      if (status !== 'Completed') return;
      played.fills += 1;
      this.seen.push(ref, executed.price);
      const { made, offered } = info as { made: number; offered: number[] };
      if (timeOf(executed.price) > this.datetime.get(0) + 1)
        this.fault(`order ${ref} filled at a later price`);
      if (timeOf(executed.price) < made && !data.ended && !offered.includes(executed.price))
        this.fault(
          `${exectype} on feed ${this.datas.indexOf(data)}, made ${new Date(made).toISOString()}, filled at ${new Date(timeOf(executed.price)).toISOString()}`,
        );
    }
    fault(what: string) {
      played.faults.push(`${new Date(this.datetime.get(0)).toISOString()}: ${what}`);
    }
  }
  const cerebro = new bt.Cerebro({ rules, cheat_on_open: cheat === 'open' });
  world.add(cerebro, pricing);
  cerebro.broker.setcash(1e9);
  cerebro.broker.set_coc(cheat === 'close');
  const [{ notices }] = cerebro.addstrategy(Reader).run();
  played.corrections = notices
    .filter(({ code, message }) => isCorrection(code) && message.includes('--rules'))
    .map(({ code }) => code);
  return played;
}

const textOf = (steps: Played['steps']): string[] => steps.map(({ time, seen }) => `${time} ${seen}`);

let [fills, corrected, agreed, caught] = [0, 0, 0, 0];

test.each(Array.from({ length: SEEDS }, (_, i) => i + 1))('seed %i', (seed) => {
  const dice = new Dice(seed * 7919);
  const world = drawWorld(dice);
  const cheat = dice.pick<Cheat>([undefined, undefined, 'open', 'close']);
  const feeds = [cheat, ...world.members.map(({ description }) => description)];
  const market = play(world, seed, 'market', cheat);
  expect({ feeds, faults: market.faults.slice(0, 3) }).toEqual({ feeds, faults: [] });
  fills += market.fills;

  const moment = world.first + dice.under((world.last - world.first) / SLOT) * SLOT;
  const changed = play(world, seed, 'market', cheat, (time, edge) =>
    (edge === 'open' ? time >= moment : time > moment) ? priceAt(time) / 2 + (time % 7) : priceAt(time),
  );
  const before = ({ steps }: Played): string[] => textOf(steps.filter(({ time }) => time <= moment));
  expect({ feeds, steps: before(changed) }).toEqual({ feeds, steps: before(market) });

  const backtrader = play(world, seed, 'backtrader', cheat);
  expect({ feeds, named: backtrader.corrections.length > 0 }).toEqual({
    feeds,
    named: market.corrections.length > 0,
  });
  caught += Math.sign(backtrader.faults.length);
  if (market.corrections.length > 0) corrected += 1;
  else {
    agreed += 1;
    expect({ feeds, steps: textOf(backtrader.steps) }).toEqual({ feeds, steps: textOf(market.steps) });
  }
});

test('the seeds had fills, runs with and without corrections, and faults under the uncorrected rules', () => {
  expect(fills).toBeGreaterThan(10 * SEEDS);
  expect(Math.min(corrected, agreed, caught)).toBeGreaterThan(SEEDS / 10);
});
