import type { Strategy } from '../components/strategy.js';
import { heldValuesOf } from '../report/comparison.js';
import { RESAMPLES } from '../statistics/bootstrap.js';
import { RealityCheck } from '../statistics/reality-check.js';
import type { Outcome } from './job.js';
import { returnsOf, summariseReturns } from './return-summary.js';

/** Takes from each run on one thread what the verdict on luck needs. */
export class LuckMeter {
  private readonly check: RealityCheck;
  private readonly returns: Float64Array;
  private readonly highest = new Float64Array(RESAMPLES).fill(-Infinity);
  /** The run that has each highest. Done again, as after a lost reply, it tells of it again. */
  private readonly holders = new Float64Array(RESAMPLES).fill(-1);

  /** `idle` is a run over all steps. */
  constructor(idle: Strategy, seed: number) {
    const held = heldValuesOf(idle);
    const returns = held.map((value, step) => (held[step - 1] > 0 && value / held[step - 1] - 1) || 0);
    this.check = new RealityCheck(returns, seed);
    this.returns = new Float64Array(held.length);
  }

  measure(id: number, { journal }: Strategy): Pick<Outcome, 'returns' | 'excess' | 'luck'> {
    const returns = returnsOf(journal, this.returns.fill(0));
    const excess = this.check.rate(returns);
    return {
      returns: summariseReturns(returns),
      excess,
      luck: excess === null ? undefined : this.records(id),
    };
  }

  private records(id: number): Outcome['luck'] {
    const { highest, holders } = this;
    const { luck } = this.check;
    let records: Record<number, number> | undefined;
    for (let i = 0; i < RESAMPLES; i++) {
      if (luck[i] <= highest[i] && holders[i] !== id) continue;
      (records ??= {})[i] = highest[i] = luck[i];
      holders[i] = id;
    }
    return records;
  }
}
