import { BacktestError, show } from '../../base/errors.js';
import { DAY } from '../../time/timeframe.js';
import { clockTime, dayStart, fullYear, hourOfHalfDay, millisecondsOf, type Written } from './calendar.js';
import { meaningOf } from './date-words.js';
import { offsetOf } from './time-of-day.js';

const WORD = '[a-z\\u00c0-\\u052f]+';

/** Two digits are taken only where they are in range, so that patterns with no marks split as in Python. */
const CODES: Record<string, string> = {
  Y: '\\d{4}',
  y: '\\d\\d',
  m: '1[0-2]|0?[1-9]',
  d: '3[01]|[12]\\d|0?[1-9]',
  j: '\\d{1,3}',
  b: WORD,
  a: WORD,
  H: '2[0-4]|[01]?\\d',
  I: '1[0-2]|0?[1-9]',
  M: '[0-5]?\\d',
  S: '[0-5]?\\d',
  f: '\\d{1,9}',
  p: '[ap]m',
  z: 'Z|[+-]\\d\\d(?::?\\d\\d)?',
  Z: '[a-z][\\w/]*',
};
const ALIASES: Record<string, string> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  e: '%d',
  k: '%H',
  l: '%I',
  B: '%b',
  h: '%b',
  A: '%a',
};

/** A reader for a strftime pattern. A `tmformat` has no date, so its times fall on the first day of 1970. */
export function patternReader(
  name: 'dtformat' | 'tmformat',
  pattern: string,
  zoneIsSet: boolean,
): (cell: string) => Written | undefined {
  const used = new Set<string>();
  const source = pattern
    .replace(/%-?(.)/g, (_, code: string) => ALIASES[code] ?? `%${code}`)
    .replace(/%(.?)|\s+|[^\w%]/g, (text, code?: string) => {
      if (code === undefined) return text.trim() ? `\\${text}` : '\\s+';
      if (code === '%') return code;
      if (!CODES[code] || used.has(code)) {
        const known = [...Object.keys(CODES), ...Object.keys(ALIASES)].map((each) => `%${each}`).join(' ');
        throw new BacktestError(
          `${name} ${show(pattern)} has an unknown or repeated %${code}. Known: ${known}.`,
        );
      }
      used.add(code);
      return `${'mdHI'.includes(code) ? ' ?' : ''}(?<${code}>${CODES[code]})`;
    });
  if (name === 'dtformat' && !used.has('Y') && !used.has('y')) {
    throw new BacktestError(`dtformat ${show(pattern)} has no year. Add %Y or %y.`);
  }
  if (used.has('d') && !used.has('m') && !used.has('b')) {
    throw new BacktestError(
      `${name} ${show(pattern)} has a day but no month. The month is %m, and minutes are %M.`,
    );
  }
  const expression = new RegExp(`^${source}$`, 'i');
  return (cell) => {
    const fields = expression.exec(cell)?.groups;
    return fields && timeOf(fields, zoneIsSet);
  };
}

function timeOf(fields: Record<string, string | undefined>, zoneIsSet: boolean): Written | undefined {
  const { Y, y, m = '1', b, d = '1', j, H = '0', I, p = 'am', M = '0', S = '0', f, z, Z } = fields;
  const year = fullYear(Y ?? y ?? '1970');
  const month = b ? meaningOf(b) : +m;
  if (!month) return undefined;
  const day = j ? dayOfYear(year, +j) : dayStart(year, month, +d);
  const wall = day + clockTime(I ? hourOfHalfDay(+I, /p/i.test(p)) : +H, +M, +S, millisecondsOf(f));
  const offset = offsetOf(z ?? Z ?? '', wall, zoneIsSet);
  return offset === undefined ? undefined : { wall, offset };
}

function dayOfYear(year: number, day: number): number {
  const wall = dayStart(year, 1, 1) + (day - 1) * DAY;
  return day >= 1 && wall <= dayStart(year, 12, 31) ? wall : NaN;
}
