import { isPlainObject, mustBe, requireWhole } from '../checks/values.js';
import { BacktestError } from '../base/errors.js';
import { linesIn } from '../lines/fields.js';
import { Line, type Operand, SERIES, type Series } from '../lines/line.js';
import type { OutputLine } from '../lines/output-line.js';
import { guardParams, type Overrides, type ParamsOf, resolveFresh } from '../checks/params.js';
import { refuseSlips } from '../checks/subclasses.js';
import { plural } from '../base/text.js';
import { refuseBareLineNames } from './bare-names.js';
import { type IndicatorInput, toInput } from './input.js';
import { builtInIndicators, indicatorScope } from './registry.js';
import { HOOKS, Stepper } from './stepper.js';

/** How a report draws an indicator. Set it in `static plotinfo`, or beside the params. */
export interface PlotInfo extends IgnoredPlotOptions {
  /** Whether to draw it at all. Default: true. */
  plot?: boolean;
  /** True for a pane of its own, false to draw it over its input. By default its values decide. */
  subplot?: boolean;
  /** Its label. Default: the name of the strategy's field. */
  plotname?: string;
  /** Levels to draw lines at, such as `[30, 70]`. */
  plothlines?: readonly number[];
  /** The same as `plothlines`. */
  plotyhlines?: readonly number[];
}

/** backtrader's other options for drawing. They are accepted and have no effect. */
const IGNORED_PLOT_OPTIONS = [
  'plotabove',
  'plotforce',
  'plotlinelabels',
  'plotlinevalues',
  'plotmaster',
  'plotskip',
  'plotvaluetags',
  'plotymargin',
  'plotyticks',
  'plotlog',
  'legendloc',
] as const;

type IgnoredPlotOptions = { [Key in (typeof IGNORED_PLOT_OPTIONS)[number]]?: unknown };

/** An indicator's arguments: its inputs, then perhaps its params. With no input it reads the first feed. */
export type IndicatorArgs<Params> = Operand[] | [...Operand[], Partial<Overrides<Params>> & PlotInfo];

/** How many inputs an indicator reads: exactly so many, or the least and the most. */
export type InputCount = number | readonly [least: number, most: number];

/**
 * Lines computed from other lines. A subclass sets `lines`, either to lines composed from other indicators,
 * or to `this.line()`s that its `next()` fills. As a line it stands for the first of them.
 */
export abstract class Indicator<Class = unknown> extends Line {
  /** The defaults for drawing this class. */
  static plotinfo: PlotInfo = {};
  /** How many inputs the class reads. If this is set, any other number is refused. */
  static inputs: InputCount | undefined;

  /** The results by name. */
  abstract readonly lines: Readonly<Record<string, Line>>;

  readonly #params: Readonly<ParamsOf<Class>>;
  readonly #plotinfo: PlotInfo;
  readonly #datas: readonly IndicatorInput[];
  readonly #stepper: Stepper;
  #first: Series | undefined;

  constructor(...args: IndicatorArgs<ParamsOf<Class>>) {
    super();
    const registry = indicatorScope.current;
    const { name, inputs } = new.target;
    const operands = [...args] as Operand[];
    const options = isPlainObject(args.at(-1)) ? (operands.pop() as PlotInfo) : {};
    // An object that opens with a spread and then grows gets a new layout each time, which slows a sweep.
    const {
      plot,
      subplot,
      plotname,
      plotyhlines,
      plothlines = plotyhlines,
      ...params
    } = { plot: undefined, ...new.target.plotinfo, ...options };
    for (const key of IGNORED_PLOT_OPTIONS) if (key in params) delete params[key];
    this.#plotinfo = { plot, subplot, plotname, ...(plothlines && { plothlines }) };
    this.#params = resolveFresh(new.target, params);
    if (!builtInIndicators.has(new.target)) guardParams(this.#params);

    if (operands.length === 0) operands.push(registry.defaultInput(name));
    if (inputs !== undefined) requireInputCount(name, inputs, operands);
    const clock = registry.graph.paceOf(operands);
    for (const line of linesIn(params).keys()) line[SERIES].beforeUse?.();
    this.#datas = operands.map((operand) =>
      toInput(
        typeof operand === 'number' ? registry.graph.constant(operand, clock) : operand,
        registry,
        name,
      ),
    );
    this.#stepper = new Stepper(this, Indicator, clock, registry);
    registry.add(this.#stepper, () => this.#check(), new.target, operands[0]);
    if (builtInIndicators.has(new.target)) registry.graph.spares.enter(this);
    else registry.graph.spares.keepAll();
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
    return this.#stepper.addOutput(requireWhole('The period of line()', period));
  }

  /** Holds `next()` back by `period` − 1 more bars. */
  protected addminperiod(period: number): void {
    this.#stepper.holdBack(requireWhole('The period of addminperiod()', period) - 1);
  }

  /** Runs on each bar before the minimum period. */
  prenext(): void {}

  /** Runs on the bar that completes the minimum period. By default it calls `next`. */
  nextstart(): void {
    this.next();
  }

  /** Sets the current bar of each `line()`. Under replay it runs several times a bar, so keep state in lines. */
  next(): void {}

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
    this.#checkedLines();
    if (builtInIndicators.has(this.constructor)) {
      refuseBareLineNames(this);
      // The shared method meets every class, so it has to search each time for where the line is kept.
      Object.defineProperty(this, 'get', {
        value: this[SERIES].reader(),
        writable: true,
        configurable: true,
      });
    } else refuseSlips(this, Indicator, HOOKS);
    // Assigning to a line in next(), in place of set(), would leave it NaN for good.
    Object.freeze(this.lines);
    this.#stepper.check();
  }
}

function requireInputCount(name: string, wanted: InputCount, given: readonly Operand[]): void {
  const [least, most] = typeof wanted === 'number' ? [wanted, wanted] : wanted;
  const last = given.at(-1);
  const isStrayNumber = typeof last === 'number' && given.length > least && most < Infinity;
  if (given.length >= least && given.length <= most && !isStrayNumber) return;
  const range = most === least ? '' : most === Infinity ? ' or more' : ` or up to ${most} lines`;
  const hint = isStrayNumber ? ` Params go by name, as in { period: ${last} }.` : '';
  const got = isStrayNumber && given.length <= most ? `the number ${last}` : given.length;
  throw new BacktestError(`${name} takes ${plural(least, 'input')}${range}, but was given ${got}.${hint}`);
}
