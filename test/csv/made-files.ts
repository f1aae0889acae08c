// Generators of price files in many layouts, each with the bars that it holds.
import fc from 'fast-check';
import { DateTime } from 'luxon';
import type { Row } from './files.js';

type Spell = (time: DateTime) => string[];

const format =
  (...patterns: string[]): Spell =>
  (time) =>
    patterns.map((pattern) => time.toFormat(pattern));

const DAILY: Spell[] = [
  'yyyy-MM-dd',
  'yyyy/M/d',
  'yyyyMMdd',
  'M/d/yyyy',
  'dd/MM/yyyy',
  'dd.MM.yy',
  'd-MMM-yy',
  'MMMM d, yyyy',
].map((pattern) => format(pattern));

const INTRADAY: Spell[] = [
  format('yyyy-MM-dd HH:mm:ss'),
  format("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'"),
  format('M/d/yyyy H:mm'),
  format('M/d/yyyy h:mm:ss a'),
  format('yyyyMMdd HHmmss'),
  format('yyyy.MM.dd', 'HH:mm'),
  format('yyyyMMdd', 'HHmmss'),
  (time) => format('yyyy-MM-dd HH:mm:ssZZ')(time.setZone('America/New_York')),
  (time) => format("yyyy-MM-dd'T'HH:mmZZZ")(time.setZone('Asia/Kolkata')),
  ...['', '000', '000000', '000000000'].map((zeros): Spell => (time) => [`${time.toSeconds()}${zeros}`]),
];

const FIELDS = ['time', 'Open', 'High', 'Low', 'Close', 'Volume', 'Note', 'RSI', 'Symbol'];

const recipe = fc.record({
  spell: fc.constantFrom(...DAILY, ...INTRADAY),
  fields: fc.shuffledSubarray(FIELDS, { minLength: FIELDS.length }),
  without: fc.subarray(['Note', 'RSI', 'Symbol']),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  comma: fc.boolean(),
  quoted: fc.constantFrom(false, false, true),
  padding: fc.constantFrom('', '', ' '),
  newline: fc.constantFrom('\n', '\r\n'),
  title: fc.constantFrom('', '\ufeff', 'Prices of ACME\n\n'),
  ending: fc.constantFrom('', '\n', '\nSource: ACME Inc.\n'),
  newestFirst: fc.boolean(),
  long: fc.boolean(),
  currency: fc.constantFrom('', '', '$'),
  month: fc.nat(250),
  moves: fc.array(fc.nat(400), { minLength: 3, maxLength: 60, size: 'max' }),
});

export const madeFile: fc.Arbitrary<{ text: string; rows: Row[] }> = recipe.map((made) => {
  const { spell, separator, newline, moves } = made;
  const daily = DAILY.includes(spell);
  const start = DateTime.utc(2005, 1, 27, daily ? 0 : 22, { locale: 'en-US' }).plus({ months: made.month });
  const price = (cents: number): number => (made.long ? Math.fround(cents / 100) : cents / 100);
  const number = (value: number): string => `${value}`.replace('.', made.comma ? ',' : '.');
  const rows: Row[] = [];
  const table = moves.map((move, i) => {
    const time = start.plus(daily ? { days: i } : { minutes: 15 * i });
    const [open, high, low, close] = [15_001, 15_401 + move, 14_999 - move, 15_000 + move].map(price);
    const datetime = time.toFormat(daily ? 'yyyy-MM-dd' : "yyyy-MM-dd'T'HH:mm:ss");
    rows.push({ datetime, open, high, low, close, volume: move ** 4 });
    const [Open, High, Low, Close, Volume] = [open, high, low, close, move ** 4].map((value, at) => [
      (at < 4 ? made.currency : '') + number(value),
    ]);
    const RSI = [i < 2 ? ['NaN', ''][i] : number(move / 7 - 20)];
    return {
      time: spell(time),
      Open,
      High,
      Low,
      Close,
      Volume,
      Note: [['', 'ok', made.quoted ? 'a ""b""' : 'a b'][i % 3]],
      RSI,
      Symbol: ['ACME'],
    };
  });
  const fields = made.fields.filter((field) => !made.without.includes(field));
  const line = (cells: string[]): string =>
    cells
      .map((cell) => (made.quoted || cell.includes(separator) ? `"${cell}"` : made.padding + cell))
      .join(separator);
  const header = fields.flatMap((field) =>
    field === 'time' ? ['Date', 'Time'].slice(0, spell(start).length) : field,
  );
  const body = table.map((row) => line(fields.flatMap((field) => row[field as keyof typeof row])));
  const lines = [line(header), ...(made.newestFirst ? body.reverse() : body)];
  return { text: `${made.title}${lines.join('\n')}${made.ending}`.replaceAll('\n', newline), rows };
});

const SCRAPS = [
  ...'0123456789,;.:-+/"\' \t\r\n#eTZ%$(\0é',
  '',
  '',
  '""',
  'NaN',
  'Infinity',
  '1e999',
  '99999999999999999999',
  '\n\n',
];

/** A made file with a few bytes changed, put in or taken out, and perhaps cut short. */
export const damaged: fc.Arbitrary<Buffer> = fc
  .tuple(
    madeFile,
    fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.constantFrom(0, 1, 1, 2, 7), fc.constantFrom(...SCRAPS)), {
      minLength: 1,
      maxLength: 3,
    }),
    fc.constantFrom(0, 0, 0, 0, 3, 20),
  )
  .map(([{ text }, edits, cut]) => {
    const changed = edits.reduce((sofar, [place, removed, scrap]) => {
      const at = place % sofar.length;
      return sofar.slice(0, at) + scrap + sofar.slice(at + removed);
    }, text);
    return Buffer.from(changed.slice(0, changed.length - cut));
  });
