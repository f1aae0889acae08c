import type { Line } from '../lines/line.js';
import {
  ExponentialMovingAverage,
  MovingAverageSimple,
  repeatedAverages,
  requireWeights,
} from './averages.js';
import { averageOf, BuiltInIndicator, type MovingAverageClass, paramOf } from './built-in.js';
import { ownLine } from './input.js';
import { change, relativeChange } from './kernels/changes.js';
import { blend, percentOf } from './kernels/pointwise.js';
import { windowSum } from './kernels/window-sum.js';
import { averagesApart } from './macd.js';
import { midpoint, trueLow, trueRange, wilderRange } from './prices.js';

const SMA: MovingAverageClass = MovingAverageSimple;
const EMA: MovingAverageClass = ExponentialMovingAverage;

/** Bill Williams's fast average of the bars' midpoints less a slow one. */
export class AwesomeOscillator extends BuiltInIndicator<typeof AwesomeOscillator> {
  static params = { fast: 5, slow: 34, movav: SMA };

  lines = { ao: averagesApart(midpoint(this.data), this.p.movav, this.p.fast, this.p.slow) };
}

/** The standard AwesomeOscillator less its own average. */
export class AccelerationDecelerationOscillator extends BuiltInIndicator<
  typeof AccelerationDecelerationOscillator
> {
  static params = { period: 5, movav: SMA };

  readonly #awesome = new AwesomeOscillator(this.data);
  lines = { accde: this.#awesome.sub(averageOf(this.#awesome, this.p.movav, this.p.period)) };
}

/** The input less its average of ceil(`period` / 2) − 1 bars ago. */
export class DetrendedPriceOscillator extends BuiltInIndicator<typeof DetrendedPriceOscillator> {
  static params = { period: 20, movav: SMA };

  readonly #average = averageOf(this.data, this.p.movav, this.p.period);
  lines = { dpo: this.data.sub(this.#average.delay(Math.ceil(this.p.period / 2) - 1)) };
}

/** The close's distance from its average, in ATRs. */
export class PrettyGoodOscillator extends BuiltInIndicator<typeof PrettyGoodOscillator> {
  static params = { period: 14, _movav: SMA };

  readonly #distance = this.data.sub(averageOf(this.data, this.p._movav, this.p.period));
  lines = { pgo: this.#distance.div(wilderRange(this.data, this.p.period)) };
}

/** Pring's sum of four smoothed rates of change, weighted by `rfactors`, and its average. */
export class KnowSureThing extends BuiltInIndicator<typeof KnowSureThing> {
  static params = {
    rp1: 10,
    rp2: 15,
    rp3: 20,
    rp4: 30,
    rma1: 10,
    rma2: 10,
    rma3: 10,
    rma4: 10,
    rsignal: 9,
    rfactors: [1, 2, 3, 4] as readonly number[],
    _rmovav: SMA,
    _smovav: SMA,
  };

  readonly #kst = blend(
    ([1, 2, 3, 4] as const).map((n) =>
      averageOf(relativeChange(this.data, this.p[`rp${n}`], 100), this.p._rmovav, this.p[`rma${n}`]),
    ),
    requireWeights(paramOf(this, 'rfactors'), this.p.rfactors, 4),
  );
  lines = { kst: this.#kst, signal: averageOf(this.#kst, this.p._smovav, this.p.rsignal) };
}

/** The change, in percent, of a thrice-smoothed EMA. */
export class Trix extends BuiltInIndicator<typeof Trix> {
  static params = { period: 15, _rocperiod: 1, _movav: EMA };

  lines = { trix: trix(this.data, this.p) };
}

/** Trix and its average. */
export class TrixSignal extends BuiltInIndicator<typeof TrixSignal> {
  static params = { ...Trix.params, sigperiod: 9 };

  readonly #trix = trix(this.data, this.p);
  lines = { trix: this.#trix, signal: averageOf(this.#trix, this.p._movav, this.p.sigperiod) };
}

/** Blau's twice-smoothed change, as a percentage of the twice-smoothed size of the change. */
export class TrueStrengthIndicator extends BuiltInIndicator<typeof TrueStrengthIndicator> {
  static params = { period1: 25, period2: 13, pchange: 1, _movav: EMA };

  lines = { tsi: this.#strength() };

  #strength(): Line {
    const { period1, period2, pchange, _movav } = this.p;
    const twice = (line: Line): Line => averageOf(averageOf(line, _movav, period1), _movav, period2);
    const move = change(ownLine(this.data), pchange);
    return percentOf(twice(move), twice(move.abs()));
  }
}

/** Larry Williams's share of the true range that closes win, over three periods weighted 4, 2 and 1. */
export class UltimateOscillator extends BuiltInIndicator<typeof UltimateOscillator> {
  static params = { p1: 7, p2: 14, p3: 28, upperband: 70, lowerband: 30 };

  lines = { uo: this.#pressure() };

  #pressure(): Line {
    const { p1, p2, p3 } = this.p;
    const [won, range] = [this.data.close.sub(trueLow(this.data)), trueRange(this.data)];
    const shares = [p1, p2, p3].map((period) => windowSum(won, period).div(windowSum(range, period)));
    return blend(shares, [400, 200, 100], 7);
  }
}

function trix(line: Line, p: typeof Trix.params): Line {
  return relativeChange(repeatedAverages(line, p, 3)[2], p._rocperiod, 100);
}
