import { requireWhole } from '../checks/values.js';
import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator, paramOf } from './built-in.js';
import { windowDeviation, windowSlope } from './kernels/window-moments.js';
import { windowMean } from './kernels/window-sum.js';

/** The least-squares fit of the first input to `slope` × the second + `intercept`, over `period` bars. */
export class OLS_Slope_InterceptN extends BuiltInIndicator<typeof OLS_Slope_InterceptN> {
  static params = { period: 10 };
  static inputs = 2;

  lines = fit(this);
}

/** The first input's distance from that fit, and the distance's mean, deviation and z-score over `period` bars. */
export class OLS_TransformationN extends BuiltInIndicator<typeof OLS_TransformationN> {
  static params = { period: 10 };
  static inputs = 2;

  lines = transformation(this);
}

interface Owner {
  datas: readonly Line[];
  p: { period: number };
}

/** The inputs at one pace, so that their windows cover the same bars. */
function paired({ datas: [y, x] }: Owner): Line[] {
  return [0, 1].map((which) =>
    derive([y, x], 1, (out, inputs) => (from, to) => out.set(inputs[which].subarray(from, to), from)),
  );
}

function fit(owner: Owner, [y, x] = paired(owner)): { slope: Line; intercept: Line } {
  const period = requireWhole(paramOf(owner, 'period'), owner.p.period, 2);
  const slope = windowSlope(y, x, period);
  return { slope, intercept: windowMean(y, period).sub(slope.mul(windowMean(x, period))) };
}

function transformation(
  owner: Owner,
): Record<'spread' | 'spread_mean' | 'spread_std' | 'zscore' | 'slope' | 'intercept', Line> {
  const [y, x] = paired(owner);
  const { slope, intercept } = fit(owner, [y, x]);
  const spread = y.sub(slope.mul(x).add(intercept));
  const spread_mean = windowMean(spread, owner.p.period);
  const spread_std = windowDeviation(spread, owner.p.period);
  return {
    spread,
    spread_mean,
    spread_std,
    zscore: spread.sub(spread_mean).div(spread_std),
    slope,
    intercept,
  };
}
