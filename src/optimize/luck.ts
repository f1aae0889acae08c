import type { Strategy } from '../components/strategy.js';
import { WasmModule } from '#platform/wasm';
import { heldValuesOf } from '../report/comparison.js';
import { LANES, type Summing } from '../statistics/block-sums.js';
import { RESAMPLES } from '../statistics/bootstrap.js';
import { RealityCheck } from '../statistics/reality-check.js';
import type { Outcome } from './job.js';
import { returnsOf, summariseReturns } from './return-summary.js';

const SUMMING = new WasmModule<Summing>('block-sums');

/** Takes from each run on one thread what the verdict on luck needs. */
export class LuckMeter {
  private readonly check: RealityCheck;
  private readonly returns: Float64Array;
  private readonly highest = new Float64Array(RESAMPLES).fill(-Infinity);
  /** The run that has each highest. Done again, as after a lost reply, it tells of it again. */
  private readonly holders = new Float64Array(RESAMPLES).fill(-1);
  private readonly waiting: number[] = [];
  private records = new Map<number, Record<number, number>>();

  /** `idle` is a run over all steps. */
  constructor(idle: Strategy, seed: number) {
    const held = heldValuesOf(idle);
    const returns = held.map((value, step) => (held[step - 1] > 0 && value / held[step - 1] - 1) || 0);
    this.check = new RealityCheck(returns, seed, SUMMING);
    this.returns = new Float64Array(held.length);
  }

  measure(id: number, { journal }: Strategy): Pick<Outcome, 'returns' | 'excess'> {
    const { returns } = this;
    // A run that starts once its indicators are warm earns nothing before.
    returnsOf(journal, returns.fill(0).subarray(Math.max(0, returns.length - journal.total_steps)));
    const excess = this.check.add(returns);
    if (excess !== null && this.waiting.push(id) === LANES) this.settle();
    return { returns: summariseReturns(returns), excess };
  }

  /** By id, the `luck` of the runs that were measured since the last call and have any to tell. */
  takeRecords(): Map<number, Outcome['luck']> {
    this.settle();
    const { records } = this;
    this.records = new Map();
    return records;
  }

  private settle(): void {
    const { highest, holders } = this;
    if (this.waiting.length === 0) return;
    const lucks = this.check.resample();
    for (const [lane, id] of this.waiting.splice(0).entries()) {
      let own: Record<number, number> | undefined;
      for (let i = 0; i < RESAMPLES; i++) {
        const luck = lucks[LANES * i + lane];
        if (luck <= highest[i] && holders[i] !== id) continue;
        (own ??= {})[i] = highest[i] = luck;
        holders[i] = id;
      }
      if (own) this.records.set(id, own);
    }
  }
}
