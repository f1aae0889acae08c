import { isPlainObject, mustBe, requireWhole } from '../core/checks.js';
import type { Clock } from '../core/clock.js';
import { BacktestError, HookError } from '../core/errors.js';
import { linesIn } from '../core/fields.js';
import { Line, type Operand, SERIES, type Series } from '../core/line.js';
import { type OutputLine, OutputSeries } from '../core/output-line.js';
import { type ParamsOf, resolveParams } from '../core/params.js';
import { overrides, refuseSlips } from '../core/slips.js';
import { plural } from '../core/text.js';
import { type IndicatorInput, toInput } from './input.js';
import { builtInIndicators, indicatorScope, type Unfinished } from './registry.js';

/** How a report draws an indicator. Set it in `static plotinfo`, or beside the params. */
export interface PlotInfo {
  /** Whether to draw it at all. Default: true. */
  plot?: boolean;
  /** True for a pane of its own, false to draw it over its input. By default its values decide. */
  subplot?: boolean;
  /** Its label. Default: the name of the strategy's field. */
  plotname?: string;
}

/** An indicator's arguments: its inputs, then perhaps its params. With no input it reads the first feed. */
export type IndicatorArgs<Params> = Operand[] | [...Operand[], Partial<Params> & PlotInfo];

const HOOKS = ['prenext', 'nextstart', 'next'];

/**
 * Lines computed from other lines. A subclass sets `lines`, either to lines composed from other indicators,
 * or to `this.line()`s that its `next()` fills. As a line it stands for the first of them.
 */
export abstract class Indicator<Class = unknown> extends Line {
  /** The defaults for drawing this class. */
  static plotinfo: PlotInfo = {};
  /** How many inputs the class reads, where that is fixed. Any other number is refused. */
  static inputs: number | undefined;

  /** The results by name. */
  abstract readonly lines: Readonly<Record<string, Line>>;

  readonly #registry = indicatorScope.current;
  readonly #params: Readonly<ParamsOf<Class>>;
  readonly #plotinfo: PlotInfo;
  readonly #datas: readonly IndicatorInput[];
  readonly #clock: Clock;
  readonly #outputs: OutputSeries[] = [];
  readonly #entry: Unfinished = { schedule: () => this.#schedule(), check: () => this.#check() };
  #lookback = 0;
  #scheduled = false;
  #first: Series | undefined;

  constructor(...args: IndicatorArgs<ParamsOf<Class>>) {
    super();
    const registry = this.#registry;
    const { name, inputs } = new.target;
    const operands = [...args] as Operand[];
    const options = isPlainObject(args.at(-1)) ? (operands.pop() as PlotInfo) : {};
    const { plot, subplot, plotname, ...params } = { ...new.target.plotinfo, ...options };
    this.#plotinfo = { plot, subplot, plotname };
    this.#params = resolveParams(new.target, params);

    if (operands.length === 0) operands.push(registry.defaultInput(name));
    if (inputs !== undefined && operands.length !== inputs) throw wrongInputCount(name, inputs, operands);
    this.#clock = registry.graph.paceOf(operands);
    for (const line of linesIn(params).keys()) line[SERIES].beforeUse?.();
    this.#datas = operands.map((operand) => {
      const line = typeof operand === 'number' ? registry.graph.constant(operand, this.#clock) : operand;
      return toInput(line, registry.feedOn(line[SERIES].clock), name);
    });
    registry.add(this.#entry, new.target, operands[0]);
  }

  /** The values of the params. */
  get p(): Readonly<ParamsOf<Class>> {
    return this.#params;
  }

  /** The same as `p`. */
  get params(): Readonly<ParamsOf<Class>> {
    return this.#params;
  }

  /** The first input. */
  get data(): IndicatorInput {
    return this.#datas[0];
  }

  /** All the inputs. */
  get datas(): readonly IndicatorInput[] {
    return this.#datas;
  }

  /** How a report draws this indicator. */
  get plotinfo(): PlotInfo {
    return this.#plotinfo;
  }

  /** @internal */
  get [SERIES](): Series {
    return (this.#first ??= this.#checkedLines()[0][SERIES]);
  }

  /** The first line's value, now or `ago` bars back. */
  get(ago = 0): number {
    return (this.#first ?? this[SERIES]).get(ago);
  }

  /** Makes a line for `next()` to fill. `next()` first runs once the inputs have `period` values. */
  protected line(period = 1): OutputLine {
    this.#requireUnscheduled('line()');
    this.#lookback = Math.max(this.#lookback, requireWhole('The period of line()', period) - 1);
    const output = new OutputSeries(this.#clock, this.#clock.computed);
    output.beforeUse = () => this.#registry.schedule(this.#entry);
    this.#outputs.push(output);
    return output;
  }

  /** Holds `next()` back by `period` − 1 more bars. */
  protected addminperiod(period: number): void {
    this.#requireUnscheduled('addminperiod()');
    this.#lookback += requireWhole('The period of addminperiod()', period) - 1;
  }

  /** Runs on each bar before the minimum period. */
  prenext(): void {}

  /** Runs on the bar that completes the minimum period. By default it calls `next`. */
  nextstart(): void {
    this.next();
  }

  /** Sets the current bar of each `line()`. Under replay it runs several times a bar, so keep state in lines. */
  next(): void {}

  #requireUnscheduled(call: string): void {
    if (!this.#scheduled) return;
    throw new BacktestError(
      `${this.constructor.name} calls ${call} too late. Call it before another line is computed from its own.`,
    );
  }

  #checkedLines(): Line[] {
    const { name } = this.constructor;
    const entries = Object.entries(this.lines ?? {});
    if (entries.length === 0) {
      throw new BacktestError(
        `${name} has no lines. Give it a field such as: lines = { value: this.line() };`,
      );
    }
    return entries.map(([key, line]) => {
      if (line instanceof Line) return line;
      throw mustBe(
        `${name}.lines.${key}`,
        'a line, such as this.line() or this.data.high.sub(this.data.low)',
        line,
      );
    });
  }

  #check(): void {
    const { name } = this.constructor;
    this.#checkedLines();
    if (!builtInIndicators.has(this.constructor)) refuseSlips(this, Indicator, HOOKS);
    if (this.#outputs.length > 0 && !overrides(this, Indicator, 'next')) {
      throw new BacktestError(`${name} makes a line with this.line(), but has no next() to set it. Add one.`);
    }
  }

  #schedule(): void {
    this.#scheduled = true;
    if (!HOOKS.some((hook) => overrides(this, Indicator, hook))) return;
    const { graph } = this.#registry;
    const longest = (lines: Iterable<Line>): number =>
      Math.max(1, ...Array.from(lines, (line) => graph.minperiodOn(line, this.#clock)));
    const minperiod = Math.max(longest(this.#datas) + this.#lookback, longest(linesIn(this).keys()));
    for (const output of this.#outputs) output.minperiod = minperiod;
    graph.need(this.#clock, minperiod);
    graph.onStep(this.#clock, (index) => this.#step(index, minperiod));
  }

  #step(index: number, minperiod: number): void {
    // A replayed bar starts afresh each time.
    for (const output of this.#outputs) output.values[index] = NaN;
    try {
      if (index + 1 > minperiod) this.next();
      else if (index + 1 === minperiod) this.nextstart();
      else this.prenext();
    } catch (error) {
      const when = `on bar ${index + 1} (${this.#registry.feedOn(this.#clock).datetime.date()})`;
      const hook = index + 1 < minperiod ? 'prenext()' : 'next()';
      throw new HookError(`The indicator ${this.constructor.name}`, hook, when, error);
    }
  }
}

function wrongInputCount(name: string, wanted: number, given: readonly Operand[]): BacktestError {
  const stray = given.length > wanted && given.at(-1);
  const hint = typeof stray === 'number' ? ` Params go by name, as in { period: ${stray} }.` : '';
  return new BacktestError(`${name} takes ${plural(wanted, 'input')}, but was given ${given.length}.${hint}`);
}
