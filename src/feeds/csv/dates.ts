import { dayStart, fullYear, NO_OFFSET, type Written } from './calendar.js';
import { FILLER, meaningOf } from './date-words.js';
import { fromMinguo, isMinguo } from './minguo.js';
import { parseTimeOfDay } from './time-of-day.js';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A date cut into its parts. With `order`, the spelling itself says which part is which. */
export interface DateParts {
  readonly parts: readonly [string, string, string];
  readonly order?: DateOrder;
  /** The time of day and the zone. */
  readonly rest: string;
}

const LONGEST_DATE = 80;
const NUMERIC =
  /^(\d{4}|\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?(?:(?:[ T_,;]+(?:- )?|-(?=\d\d:\d\d:)|(?=[Z+]))(.*))?$/;
const COMPACT = /^((?:1[89]|20)\d\d)(\d\d)(\d\d)(?:[ T_-]*(\d{4}.*|\d\d?:.*)|(\d\d)|\.0)?$/;
const MONTH = /^(?:(\d{4})[-/.M](\d\d?)|(\d\d?)[-/.](\d{4}))$/;
const QUARTER = /^(?:(\d{4})[- ]?Q([1-4])|Q([1-4])[- ]?(\d{4}))$/;

/** Cuts up a date in any spelling but a count of seconds or days. */
export function splitDate(cell: string): DateParts | undefined {
  if (cell.length > LONGEST_DATE || !/[\d０-９]{2}/.test(cell)) return undefined;
  // Days and hours may be padded with blanks.
  const text = (/^[ -~]*$/.test(cell) ? cell : westernise(cell)).replace(/ {2,}/g, ' ');
  const date = splitDigits(text) ?? splitPeriod(text) ?? splitWords(text);
  return date ?? (/\D/.test(cell) && isMinguo(cell) ? splitDigits(fromMinguo(cell)) : undefined);
}

/** The time that a cell stands for, or nothing if it is no date. */
export function readDate(cell: string, order: DateOrder, zoneIsSet: boolean): Written | undefined {
  const date = splitDate(cell);
  return date && joinDate(date, order, zoneIsSet);
}

/** The time that a date's parts stand for. `order` settles what their spelling leaves open. */
export function joinDate(date: DateParts, order: DateOrder, zoneIsSet: boolean): Written | undefined {
  const { parts, rest } = date;
  const used = date.order ?? (order === 'ymd' && parts[2].length > 2 ? undefined : order);
  if (!used) return undefined;
  const [year, month, day] = [parts[used.indexOf('y')], parts[used.indexOf('m')], parts[used.indexOf('d')]];
  const wall = year.length < 2 ? NaN : dayStart(fullYear(year), +month, +day);
  return rest === '' ? { wall, offset: NO_OFFSET } : parseTimeOfDay(rest, wall, zoneIsSet);
}

/** 2024年3月5日 and 2024년 3월 5일 become 2024-3-5. */
function westernise(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[\u2010-\u2015−]/g, '-')
    .replace(
      /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(?:(\d\d?) ?[日일])?/,
      (_, y, m, d = '1') => `${y}-${m}-${d} `,
    )
    .replace(/\(.\)|星期.|.요일/, '')
    .trim();
}

function splitDigits(text: string): DateParts | undefined {
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [, first, , second, third, rest = ''] = numeric;
    return { parts: [first, second, third], order: first.length === 4 ? 'ymd' : undefined, rest };
  }
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, rest = '', hour] = compact;
    return { parts: [year, month, day], order: 'ymd', rest: hour ? `${hour}:00` : rest };
  }
  const short = /^(\d\d)(\d\d)(\d\d)$/.exec(text);
  return short ? { parts: [short[1], short[2], short[3]], rest: '' } : undefined;
}

/** A month or a quarter is dated with its first day. */
function splitPeriod(text: string): DateParts | undefined {
  const found = MONTH.exec(text) ?? QUARTER.exec(text);
  if (!found) return undefined;
  const number = +(found[2] ?? found[3]);
  const month = text.includes('Q') ? number * 3 - 2 : number;
  return { parts: [found[1] ?? found[4], `${month}`, '1'], order: 'ymd', rest: '' };
}

function splitWords(text: string): DateParts | undefined {
  // C and Java put the year last: "Tue Mar 5 16:00:00 EST 2024".
  const ordered = text.replace(/^(\D+\d\d?) (\d\d?:.*) (\d{4})$/, '$1 $3 $2');
  const clock = ordered.search(/\d\d?:\d\d/);
  const [date, rest] = clock < 0 ? [ordered, ''] : [ordered.slice(0, clock), ordered.slice(clock)];
  const words = date.match(/[a-z\u00c0-\u052f]+/gi);
  const numbers = date.match(/\d+/g) ?? [];
  if (!words || numbers.length > 3 || /[^\w\s.,'’/()\u00c0-\u052f-]/.test(date)) return undefined;
  if (numbers.length === 0 || numbers.some((number) => number.length === 3 || number.length > 4))
    return undefined;
  if (words.length > 5 || words.some((word) => meaningOf(word) === undefined)) return undefined;
  if (numbers.length === 3)
    return splitDigits(`${numbers.join(date.includes('.') ? '.' : '/')} ${rest}`.trim());
  // A weekday comes first, and "mar" is Tuesday in French and Spanish.
  const month = words.map(meaningOf).findLast((meaning) => meaning !== FILLER);
  if (!month) return undefined;
  const [first = '', second] = numbers;
  if (second === undefined) {
    // "5-Mar" is a day with no year.
    return /^\d\d?\D/.test(date) ? undefined : { parts: [first, `${month}`, '1'], order: 'ymd', rest };
  }
  return { parts: [first, `${month}`, second], order: first.length === 4 ? 'ymd' : 'dmy', rest };
}
