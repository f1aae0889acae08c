import { BacktestError } from '../base/errors.js';
import type { Line } from '../lines/line.js';
import { BuiltInIndicator } from './built-in.js';
import type { Indicator, IndicatorArgs, InputCount, PlotInfo } from './indicator.js';
import { LineInput } from './input.js';
import { scaled } from './kernels/pointwise.js';

/** Any line, with bands `perc` percent above and below it. */
export class Envelope extends BuiltInIndicator<typeof Envelope> {
  static params = { perc: 2.5 };
  static plotinfo = { subplot: false };

  lines = { src: scaled(this.data, 1), ...bands(this.data, this.p.perc) };
}

/** The first input less the second. Given one indicator alone, that indicator's input less the indicator. */
export class Oscillator extends BuiltInIndicator {
  static inputs: InputCount = [1, 2];

  lines = { osc: this.datas.length === 2 ? this.data.sub(this.datas[1]) : inputOf(this.data).sub(this.data) };
}

function inputOf(input: Line): Line {
  const inner = input instanceof LineInput && (input.source as Partial<Indicator>).data;
  if (inner) return inner;
  throw new BacktestError(
    'Oscillator takes an indicator, or two inputs as in new Oscillator(this.data, average).',
  );
}

function bands(line: Line, perc: number): { top: Line; bot: Line } {
  return { top: scaled(line, 1 + perc / 100), bot: scaled(line, 1 - perc / 100) };
}

/** The Envelope or Oscillator form of an average. */
export interface AverageForm<Params, Name extends string> extends Indicator<{ params: Params }> {
  readonly lines: Record<Name, Line>;
}

/** The class of an `AverageForm`. */
export interface AverageFormClass<Params extends object, Name extends string> {
  new (...args: IndicatorArgs<Params>): AverageForm<Params, Name>;
  params: Params;
  inputs: InputCount;
  plotinfo: PlotInfo;
}

interface AverageClass<Params, Name extends string> {
  new (...args: never): { lines: Record<Name, Line> };
  params: Params;
}

/** @internal The base class of an average with bands `perc` percent above and below it. */
export function envelopeOf<Params extends object, Name extends string>(
  Average: AverageClass<Params, Name>,
): AverageFormClass<Params & { perc: number }, Name | 'top' | 'bot'> {
  return formOf(Average, Envelope.params, Envelope.plotinfo, (name, average, _input, { perc }) => ({
    [name]: average,
    ...bands(average, perc),
  }));
}

/** @internal The base class of an input less its average. */
export function oscillatorOf<Params extends object, Name extends string>(
  Average: AverageClass<Params, Name>,
): AverageFormClass<Params, Name> {
  return formOf(Average, {}, Oscillator.plotinfo, (name, average, input) => ({ [name]: input.sub(average) }));
}

function formOf<Extra extends object, Form>(
  Average: AverageClass<object, string>,
  extra: Extra,
  plotinfo: PlotInfo,
  linesOf: (name: string, average: Line, input: Line, params: Extra) => Record<string, Line>,
): Form {
  return class extends BuiltInIndicator {
    static params = { ...Average.params, ...extra };
    static plotinfo = plotinfo;

    lines = this.#lines();

    #lines(): Record<string, Line> {
      const own = Object.entries(this.p).filter(([name]) => name in Average.params);
      const { lines } = Reflect.construct(Average, [this.data, Object.fromEntries(own)]) as Indicator;
      const [[name, average]] = Object.entries(lines);
      return linesOf(name, average, this.data, this.p as Extra);
    }
  } as Form;
}
