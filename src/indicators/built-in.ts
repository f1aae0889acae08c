import { mustBe, requireBoolean, requireFinite, requirePositive, requireWhole } from '../checks/values.js';
import type { Line } from '../lines/line.js';
import { defaultsOf, type ParamsClass, type ParamsOf } from '../checks/params.js';
import { Indicator, type IndicatorArgs, type InputCount, type PlotInfo } from './indicator.js';
import { builtInIndicators } from './registry.js';

/** What a `movav` param takes: a built-in average such as `EMA`, or your own indicator with a `period` param. */
export type MovingAverageClass = new (input: Line, params: { period: number }) => Line;

/** The base of the built-in indicators. It checks their params, which mean the same wherever they appear. */
export abstract class BuiltInIndicator<Class = unknown> extends Indicator<Class> {
  static inputs: InputCount = 1;
  static plotinfo: PlotInfo = { subplot: true };

  constructor(...args: IndicatorArgs<ParamsOf<Class>>) {
    super(...args);
    for (const [name, standard] of Object.entries(defaultsOf(builtInBaseOf(new.target)))) {
      checkFor(name, standard)?.(paramOf(this, name), Reflect.get(this.p, name));
    }
  }
}

/** The base of the built-in averages. */
export abstract class MovingAverage<Class = unknown> extends BuiltInIndicator<Class> {
  static plotinfo: PlotInfo = { subplot: false };
}

/** @internal The `movav` average of a line. */
export function averageOf(line: Line, movav: MovingAverageClass, period: number): Line {
  return new movav(line, { period });
}

/** @internal How an error names a param. */
export function paramOf(indicator: object, name: string): string {
  return `The param ${name} of ${indicator.constructor.name}`;
}

const BAR_COUNT = /period|^(fast|slow|lookback|pchange|rsignal|tenkan|kijun|senkou|(p|rp|rma)\d)$/;

function checkFor(name: string, standard: unknown): ((what: string, value: unknown) => unknown) | undefined {
  if (BAR_COUNT.test(name)) return requireWhole;
  if (/^(senkou_lead|chikou|gainlimit)$/.test(name)) return (what, value) => requireWhole(what, value, 0);
  if (/^(af|afmax|factor|multiplier)$/.test(name)) return requirePositive;
  if (/^(zero|single|dual)$/.test(name)) return requireNumber;
  if (typeof standard === 'function') return requireAverage;
  if (typeof standard === 'number') return requireFinite;
  return typeof standard === 'boolean' ? requireBoolean : undefined;
}

function requireNumber(what: string, value: unknown): void {
  if (typeof value !== 'number') throw mustBe(what, 'a number', value);
}

function requireAverage(what: string, value: unknown): void {
  const prototype: unknown = typeof value === 'function' && value.prototype;
  if (prototype instanceof MovingAverage) return;
  const isUsers = prototype instanceof Indicator && !(prototype instanceof BuiltInIndicator);
  if (isUsers && 'period' in defaultsOf(value as ParamsClass)) return;
  throw mustBe(what, 'a moving average class, such as indicators.EMA or your own with a period param', value);
}

/** The params that a user's subclass adds are the user's business. */
function builtInBaseOf(Class: ParamsClass): ParamsClass {
  const Parent = Object.getPrototypeOf(Class) as ParamsClass;
  return builtInIndicators.has(Class) || Parent.params === undefined ? Class : builtInBaseOf(Parent);
}
