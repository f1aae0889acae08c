import { mustBe } from '../checks/values.js';
import { remembering } from '../lines/kernel.js';
import { derive, type Line } from '../lines/line.js';
import { BuiltInIndicator, MovingAverage, paramOf } from './built-in.js';

/** Ehlers's four-stage filter. A higher `gamma` is smoother. The stages start at 0, so early values are low. */
export class LaguerreFilter extends MovingAverage<typeof LaguerreFilter> {
  static params = { period: 1, gamma: 0.5 };

  lines = { lfilter: fromStages(this, ({ a, b, c, d }) => (a + 2 * b + 2 * c + d) / 6) };
}

/** An RSI from 0 to 1, of the steps between the stages of the Laguerre filter. */
export class LaguerreRSI extends BuiltInIndicator<typeof LaguerreRSI> {
  static params = { period: 6, gamma: 0.5 };

  lines = { lrsi: fromStages(this, shareOfRises) };
}

type Stages = Record<'a' | 'b' | 'c' | 'd', number>;

function shareOfRises({ a, b, c, d }: Stages): number {
  const up = Math.max(0, a - b) + Math.max(0, b - c) + Math.max(0, c - d);
  const down = Math.max(0, b - a) + Math.max(0, c - b) + Math.max(0, d - c);
  return up + down === 0 ? 1 : up / (up + down);
}

function fromStages(
  owner: { data: Line; p: { period: number; gamma: number } },
  result: (stages: Stages) => number,
): Line {
  const { period, gamma } = owner.p;
  if (gamma < 0 || gamma >= 1) throw mustBe(paramOf(owner, 'gamma'), 'at least 0 and under 1', gamma);
  return derive([owner.data], period, (out, [input]) => {
    const stages: Stages = { a: 0, b: 0, c: 0, d: 0 };
    return remembering(stages, (from, to) => {
      for (let i = from; i < to; i++) {
        out[i] = NaN;
        if (!Number.isFinite(input[i])) continue;
        const { a, b, c, d } = stages;
        stages.a = (1 - gamma) * input[i] + gamma * a;
        stages.b = -gamma * stages.a + a + gamma * b;
        stages.c = -gamma * stages.b + b + gamma * c;
        stages.d = -gamma * stages.c + c + gamma * d;
        out[i] = result(stages);
      }
    });
  });
}
