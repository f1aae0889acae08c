import { type Formula, remembering } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { DAY } from '../time/timeframe.js';
import type { Playback } from '../feeds/playback.js';
import { BuiltInIndicator } from './built-in.js';
import { feedOf, lookBack } from './input.js';
import { signOf } from './kernels/branchless.js';
import { type Direction, DOWN, UP } from './kernels/changes.js';
import { percentOf } from './kernels/pointwise.js';
import { runningTotal } from './kernels/recursive.js';
import { windowSum } from './kernels/window-sum.js';
import { typicalPrice } from './prices.js';

/** The volume of every bar that closed higher, less that of every bar that closed lower. It starts at 0. */
export class OnBalanceVolume extends BuiltInIndicator {
  lines = { obv: runningTotal(derive([this.data.close, this.data.volume], 1, signedVolume)) };
}

/** The money traded on bars whose typical price rose, as a percentage of that on bars where it rose or fell. */
export class MoneyFlowIndex extends BuiltInIndicator<typeof MoneyFlowIndex> {
  static params = { period: 14 };

  lines = { mfi: this.#index() };

  #index(): Line {
    const inputs = [typicalPrice(this.data), this.data.volume];
    const flow = (direction: Direction): Line =>
      windowSum(derive(inputs, 2, moneyFlow(direction)), this.p.period);
    const inflow = flow(UP);
    return percentOf(inflow, inflow.add(flow(DOWN)));
  }
}

/** The mean typical price of the session so far, weighted by volume. */
export class VolumeWeightedAveragePrice extends BuiltInIndicator {
  static plotinfo = { subplot: false };

  lines = {
    vwap: derive(
      [typicalPrice(this.data), this.data.volume, this.data.datetime],
      1,
      sessionMean(sessionNumbers(feedOf(this.data).playback)),
    ),
  };
}

/** Larry Williams's accumulation and distribution: the sum of closes' moves from the true low or true high. */
export class WilliamsAD extends BuiltInIndicator {
  lines = { ad: runningTotal(lookBack([this.data.close, this.data.high, this.data.low], 1, accumulation)) };
}

const signedVolume: Formula =
  (out, [close, volume], first) =>
  (from, to) => {
    for (let i = from; i < to; i++) out[i] = signOf(close[i] - close[Math.max(first, i - 1)]) * volume[i];
  };

function moneyFlow(direction: Direction): Formula {
  return (out, [price, volume]) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        // Equal typical prices can come from different highs and lows, and then differ by rounding alone.
        const move = direction * (price[i] - price[i - 1]) - 4 * Number.EPSILON * Math.abs(price[i]);
        out[i] = Number.isNaN(move) ? NaN : +(move > 0) * price[i] * volume[i];
      }
    };
}

/** Numbers the sessions: a day in the feed's zone, which for an overnight session begins at its start. */
function sessionNumbers({ zone, feed }: Playback): (time: number) => number {
  const { start, end } = feed.session;
  const dayStart = start > end ? start : 0;
  return (time) => Math.floor((zone.toWall(time) - dayStart - (feed.openStamped ? 1 : 0)) / DAY);
}

function sessionMean(sessionAt: (time: number) => number): Formula {
  return (out, [price, volume, time]) => {
    const state = { session: NaN, money: 0, units: 0 };
    return remembering(state, (from, to) => {
      for (let i = from; i < to; i++) {
        const session = sessionAt(time[i]);
        if (session !== state.session) Object.assign(state, { session, money: 0, units: 0 });
        const money = price[i] * volume[i];
        out[i] = Number.isNaN(money) ? NaN : (state.money += money) / (state.units += volume[i]);
      }
    });
  };
}

const accumulation: Formula =
  (out, [close, high, low]) =>
  (from, to) => {
    for (let i = from; i < to; i++) {
      const previous = close[i - 1];
      if (close[i] > previous) out[i] = close[i] - Math.min(low[i], previous);
      else if (close[i] < previous) out[i] = close[i] - Math.max(high[i], previous);
      else out[i] = close[i] - previous;
    }
  };
