import type { Clock } from '../lines/clock.js';
import { BacktestError, HookError } from '../base/errors.js';
import { linesIn } from '../lines/fields.js';
import { type Line, SERIES, type Series } from '../lines/line.js';
import { OutputSeries } from '../lines/output-line.js';
import { overrides } from '../checks/subclasses.js';
import type { IndicatorRegistry, Schedulable } from './registry.js';

export const HOOKS = ['prenext', 'nextstart', 'next'] as const;

type Owner = Record<(typeof HOOKS)[number], () => void> & {
  readonly datas: readonly Line[];
  readonly lines: Readonly<Record<string, Line>>;
};

/** Calls an indicator's `next()` on each bar, after the lines that it reads and before those that read it. */
export class Stepper implements Schedulable {
  private readonly outputs: OutputSeries[] = [];
  private lookback = 0;
  /** The lines in the owner's fields when it was scheduled, if it has hooks. */
  private earlier: Map<Line, string> | undefined = undefined;
  private scheduled = false;
  private running = false;

  constructor(
    private readonly owner: Owner,
    private readonly Base: { prototype: object },
    private readonly clock: Clock,
    private readonly registry: IndicatorRegistry,
  ) {}

  private get name(): string {
    return this.owner.constructor.name;
  }

  private get hasHooks(): boolean {
    return HOOKS.some((hook) => overrides(this.owner, this.Base, hook));
  }

  addOutput(period: number): OutputSeries {
    this.requireUnscheduled('line()');
    this.lookback = Math.max(this.lookback, period - 1);
    const output = new OutputSeries(this.clock, this.clock.computed);
    output.beforeUse = () => this.registry.schedule(this);
    this.outputs.push(output);
    return output;
  }

  holdBack(bars: number): void {
    this.requireUnscheduled('addminperiod()');
    this.lookback += bars;
  }

  schedule(): void {
    const { owner, clock } = this;
    const { graph } = this.registry;
    this.scheduled = true;
    if (!this.hasHooks) return;
    this.earlier = linesIn(owner);
    for (const line of this.earlier.keys()) line[SERIES].beforeUse?.();
    const longest = (lines: Iterable<Line>): number =>
      Math.max(1, ...Array.from(lines, (line) => graph.minperiodOn(line, clock)));
    const minperiod = Math.max(longest(owner.datas) + this.lookback, longest(this.earlier.keys()));
    for (const output of this.outputs) output.minperiod = minperiod;
    graph.need(clock, minperiod);
    if (this.lookback > 0) graph.lookBack(clock);
    graph.onStep(clock, (index) => this.step(index, minperiod));
  }

  neverANumber(): string | undefined {
    const empty = Object.values(this.owner.lines).every((line) => {
      const { values, minperiod, cursor } = line[SERIES];
      return cursor.index + 1 >= minperiod && values.subarray(0, cursor.index + 1).every(Number.isNaN);
    });
    return empty ? this.name || 'without a name' : undefined;
  }

  /** Checks the owner, now that it is complete. */
  check(): void {
    if (this.outputs.length > 0 && !overrides(this.owner, this.Base, 'next')) {
      throw new BacktestError(
        `${this.name} makes a line with this.line(), but has no next() to set it. Add one.`,
      );
    }
    if (!this.earlier) return;
    const known = [...this.outputs, ...this.owner.datas, ...this.earlier.keys()];
    const ready = new Set(known.map((line) => line[SERIES].values));
    for (const [line, path] of linesIn(this.owner)) {
      const series = line[SERIES];
      const isComputed = series.stepped && series.cursor === series.clock.computed;
      if (isComputed && !ready.has(series.values)) this.refuseEarlyReads(series, path);
    }
  }

  /** A line made after the owner was scheduled has no value yet while its `next()` runs. */
  private refuseEarlyReads(series: Series, path: string): void {
    const read = series.get.bind(series);
    series.get = (ago = 0) => {
      if (ago !== 0 || !this.running) return read(ago);
      throw new BacktestError(
        `this.${path} is computed after next(), so only its earlier bars can be read there. ` +
          "If it does not depend on this indicator's own lines, declare it above the fields that do.",
      );
    };
  }

  private requireUnscheduled(call: string): void {
    if (!this.scheduled) return;
    throw new BacktestError(
      `${this.name} calls ${call} too late. Call it before another line is computed from its own.`,
    );
  }

  private step(index: number, minperiod: number): void {
    const { owner, outputs } = this;
    const bar = index + 1;
    // A replayed bar starts afresh each time.
    for (let i = 0; i < outputs.length; i++) outputs[i].values[index] = NaN;
    this.running = true;
    try {
      if (bar > minperiod) owner.next();
      else if (bar === minperiod) owner.nextstart();
      else owner.prenext();
    } catch (error) {
      const when = `on bar ${bar} (${this.registry.feedOn(this.clock).datetime.date()})`;
      throw new HookError(
        `The indicator ${this.name}`,
        bar < minperiod ? 'prenext()' : 'next()',
        when,
        error,
      );
    }
    this.running = false;
  }
}
