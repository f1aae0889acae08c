import type { Clock } from './clock.js';
import { inBlocks } from '../base/blocks.js';
import { BacktestError, show } from '../base/errors.js';
import type { Formula } from './kernel.js';
import { Line, type Operand, SERIES, Series } from './line.js';
import type { LineStore } from './line-store.js';
import { Spares } from './spares.js';
import { firstAtLeast } from '../base/search.js';

/** Work to do on each step that moves a clock. */
interface Update {
  readonly clock: Clock;
  readonly run: (index: number) => void;
}

/**
 * The computed lines of one run. A line whose inputs are all there is computed at once, in one pass;
 * the others are updated on each step, in the order in which they were made.
 */
export class LineGraph {
  readonly spares = new Spares();
  private readonly updates: Update[] = [];
  /** The longest minimum period on each clock, since it was last taken. */
  private needs = new Map<Clock, number>();
  private readonly lookingBack = new Set<Clock>();

  /** `stepAll` computes even preloaded lines step by step. */
  constructor(
    private readonly clocks: readonly Clock[],
    private readonly stepAll: boolean,
    private readonly store?: LineStore,
  ) {}

  derive(operands: Operand[], period: number, formula: Formula, mode?: 'stepped'): Series {
    const clock = this.paceOf(operands);
    const inputs = operands.map((operand) => this.onClock(operand, clock));
    const first = Math.max(...inputs.map((input) => input.minperiod)) - 1;
    const start = first + period - 1;
    const stepped = this.stepAll || mode === 'stepped' || inputs.some((input) => input.stepped);
    if (period > 1) this.lookBack(clock);
    const columns = inputs.map((input) => input.values);
    if (stepped) {
      const out = this.allocate(clock, start + 1, true);
      const kernel = formula(out.values, columns, first);
      this.onStep(clock, (index) => index >= start && kernel(index, index + 1));
      return out;
    }
    const { length } = clock.arrivals;
    const compute = (values: Float64Array): Float64Array => {
      inBlocks(start, length, formula(values.fill(NaN, 0, start), columns, first));
      return values;
    };
    const key = formula.key && this.store?.keyOf(`${formula.key} ${first} ${start} ${length}`, inputs);
    const stored = key ? this.store!.get(key, length, compute) : undefined;
    return this.seriesOf(stored ?? compute(this.spares.take(length)), clock, start + 1, false);
  }

  /** The clock of the fastest line among the operands. It also checks them. */
  paceOf(operands: readonly Operand[]): Clock {
    let fastest: Clock | undefined;
    for (const operand of operands) {
      if (typeof operand === 'number' && !Number.isNaN(operand)) continue;
      if (!(operand instanceof Line)) {
        throw new BacktestError(
          `Expected a feed, a line, an indicator or a number, but got ${show(operand)}. ` +
            "If it is a field, declare it above the field that uses it. An indicator's lines are under lines, as in macd.lines.signal.",
        );
      }
      const { clock, beforeUse } = operand[SERIES];
      beforeUse?.();
      if (!this.clocks.includes(clock)) {
        throw new BacktestError('This line belongs to a feed that is not in the run. Use one of this.datas.');
      }
      if (!fastest || clock.barLength < fastest.barLength) fastest = clock;
    }
    if (!fastest) throw new BacktestError('At least one input must be a feed, a line or an indicator.');
    return fastest;
  }

  /** The minimum period of a line, counted in the bars of `clock`. */
  minperiodOn(line: Line, clock: Clock): number {
    const series = line[SERIES];
    if (series.clock === clock) return series.minperiod;
    return firstAtLeast(clock.arrivals, series.clock.arrivals[series.minperiod - 1] ?? Infinity) + 1;
  }

  onStep(clock: Clock, run: (index: number) => void): void {
    this.updates.push({ clock, run });
  }

  need(clock: Clock, minperiod: number): void {
    this.needs.set(clock, Math.max(minperiod, this.needs.get(clock) ?? 1));
  }

  /** Notes that a line on a clock needs earlier bars. */
  lookBack(clock: Clock): void {
    this.lookingBack.add(clock);
  }

  /** Whether any line on a clock needs earlier bars. */
  looksBack(clock: Clock): boolean {
    return this.lookingBack.has(clock);
  }

  /** The minimum periods of the lines made since the last call. */
  takeNeeds(): Map<Clock, number> {
    const needs = this.needs;
    this.needs = new Map();
    return needs;
  }

  /** Brings every computed line up to its feed's current bar. */
  update(): void {
    const { clocks, updates } = this;
    for (let i = 0; i < clocks.length; i++) clocks[i].computed.index = clocks[i].bar.index;
    for (let i = 0; i < updates.length; i++) {
      const { clock, run } = updates[i];
      if (clock.moved) run(clock.computed.index);
    }
  }

  constant(value: number, clock: Clock): Series {
    const constant = this.allocate(clock, 1, false);
    constant.values.fill(value);
    return constant;
  }

  private onClock(operand: Operand, clock: Clock): Series {
    if (typeof operand === 'number') return this.constant(operand, clock);
    const source = operand[SERIES];
    if (source.clock === clock) return source;
    const sampled = this.allocate(clock, this.minperiodOn(source, clock), true);
    this.onStep(clock, (index) => (sampled.values[index] = source.get(0)));
    return sampled;
  }

  private allocate(clock: Clock, minperiod: number, stepped: boolean): Series {
    if (stepped) this.spares.keepAll();
    const values = this.spares.take(clock.arrivals.length).fill(NaN, 0, stepped ? Infinity : minperiod - 1);
    return this.seriesOf(values, clock, minperiod, stepped);
  }

  private seriesOf(values: Float64Array, clock: Clock, minperiod: number, stepped: boolean): Series {
    const series = new Series().bind(values, clock, clock.computed, stepped);
    series.minperiod = minperiod;
    this.need(clock, minperiod);
    return series;
  }
}
