// The values that a param takes in a sweep.
import { BacktestError, show } from '../base/errors.js';
import { defaultsOf, type ParamsClass } from '../checks/params.js';
import { formatCount } from '../base/text.js';
import type { DataFeed } from '../feeds/data-feed.js';
import { lazy } from '../platform/lazy.js';
import { numberIn, type ParamTexts, readParams } from '../setup/param-text.js';

/** For each param, the values to try. */
export type Axes = Readonly<Record<string, readonly unknown[]>>;

const LONGEST_RANGE = 1_000_000;

/** Reads texts such as `5..50:5`, `20,50` and `1..3,10`. Each value is read as `bt run` would read it. */
export function readAxes(Class: ParamsClass, texts: ParamTexts, feeds: readonly DataFeed[]): Axes {
  const defaults = defaultsOf(Class);
  const read = (name: string, text: string): unknown[] => {
    const standard = defaults[name];
    const items = Array.isArray(standard) && !text.startsWith('[') ? [text] : splitList(text);
    return items.flatMap((item) => {
      if (isRange(standard, item) && Object.hasOwn(defaults, name)) return expandRange(name, item);
      return [readParams(Class, { [name]: item }, feeds)[name]];
    });
  };
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, read(name, text)]));
}

/** Whether a text is meant as a range, for a param with this default. A path such as `../x` is not. */
export function isRange(standard: unknown, text: string): boolean {
  return (
    (standard == null || typeof standard === 'number') && /^[\d.+-][\d.e+_\s-]*\.\.(?![/\\])/i.test(text)
  );
}

/** Splits at the commas that are outside JSON lists and objects. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|./gs)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

/** The numbers of `from..to:step`. They are worked out in decimal, so that tenths do not drift. */
export function expandRange(name: string, text: string): number[] {
  const refuse = (fix: string): BacktestError =>
    new BacktestError(`The range ${show(text)} of ${name} cannot be used. ${fix}`);
  const [, first = '', last = '', stride] = /^(.*?[^.])\.\.([^.:][^:]*)(?::(.*))?$/s.exec(text) ?? [];
  const [from, to, step] = [first, last, stride ?? '1'].map(numberIn);
  if (![from, to, step].every(Number.isFinite)) throw refuse('Write it as from..to:step, such as 5..50:5.');
  if (to < from) throw refuse('Put the lower end first.');
  if (step <= 0) throw refuse('The step must be above 0.');
  if (stride === undefined && !(Number.isInteger(from) && Number.isInteger(to)))
    throw refuse('A range of fractions needs a step, as in 0.1..0.5:0.1.');
  // As whole numbers of the smallest decimal place, the values take no decimal arithmetic each.
  const Exact = lazy('decimal.js').clone({ defaults: true, precision: 40 });
  const count = new Exact(to).minus(from).dividedToIntegerBy(step).toNumber() + 1;
  if (count > LONGEST_RANGE)
    throw refuse(`It has over ${formatCount(LONGEST_RANGE)} values. Take a larger step.`);
  const places = Math.max(new Exact(from).decimalPlaces(), new Exact(step).decimalPlaces());
  const [start, gap] = [from, step].map((value) => BigInt(new Exact(value).times(`1e${places}`).toFixed()));
  return Array.from({ length: count }, (_, i) => Number(`${start + BigInt(i) * gap}e-${places}`));
}
