import { parseNumber } from '../../src/feeds/csv/numbers.js';
import { inferInterval } from '../../src/feeds/infer-interval.js';
import { feedOf, type Options, refusalOf, rowsOf } from './files.js';

const withDates = (dates: string[]): string =>
  `Date|Close\n${dates.map((date) => `${date}|10.5`).join('\n')}`;
const datesOf = (dates: string[], options?: Options): string[] =>
  rowsOf(feedOf(withDates(dates), options)).map(({ datetime }) => datetime);

describe('dates', () => {
  test.each([
    '2024-03-14',
    '2024/3/14',
    '2024.03.14.',
    '2024. 3. 14.',
    '2024- 03- 14',
    '20240314',
    '20240314.0',
    '14.03.2024',
    '14-03-2024',
    '3/14/2024',
    '14-Mar-2024',
    '14-MAR-24',
    '14MAR2024',
    '2024-Mar-14',
    'Mar 14, 2024',
    'March 14th, 2024',
    'Thursday, March 14, 2024',
    'Thu 3/14/2024',
    '14. März 2024',
    '14. Mrz 24',
    'jeu. 14 mars 2024',
    '14 de marzo de 2024',
    '14 marca 2024',
    '14 марта 2024 г.',
    '2024年3月14日',
    '2024년 03월 14일',
    '2024/03/14(木)',
    '２０２４/０３/１４',
    '45365',
    '1710374400',
    '1710374400.0',
    '1.7103744e+12',
    '2024-03-14 00:00:00+09:00',
    '2024-03-14Z',
    '="2024-03-14"',
    "'2024-03-14",
  ])('%s', (cell) => {
    expect(datesOf([cell])).toEqual(['2024-03-14']);
  });

  test.each([
    '2024-03-14T18:30',
    '2024-03-14 18:30:00.000000',
    '2024-03-14 18:30:00,000',
    '2024-03-14_18:30',
    '14.03.2024 18.30.00',
    '14/03/2024 18h30',
    '3/14/2024 6:30 PM',
    '3/14/2024, 6:30:00\u202fp.m.',
    '2024/3/14 下午6:30',
    '20240314 1830',
    '202403141830',
    '20240314183000',
    '20240314183000000',
    '20240314T183000Z',
    '20240314-18:30:00',
    '20240314  18:30:00',
    '2024-03-14 18:30:00 UTC',
    '2024-03-14 19:30:00+01',
    '2024-03-14T23:00:00+0430',
    '14.03.2024 14:30:00.000 GMT-0400',
    '2024-03-14 14:30 EDT',
    '20240314 14:30:00 US/Eastern',
    '2024-03-14T19:30+01:00[Europe/Paris]',
    'Thu, 14 Mar 2024 18:30:00 GMT',
    'Thu Mar 14 14:30:00 EDT 2024',
    'Thu Mar 14 2024 19:30:00 GMT+0100 (Central European Standard Time)',
    '45365.7708333333',
    '1710441000',
    '1710441000000',
    '1710441000000000',
    '1710441000000000000',
  ])('%s', (cell) => {
    expect(datesOf([cell])).toEqual(['2024-03-14T18:30:00']);
  });

  test.each([
    [['2024-01', '2024-04']],
    [['01/2024', '04/2024']],
    [['202401', '202404']],
    [['2024M01', '2024M04']],
    [['2024Q1', '2024Q2']],
    [['Jan 24', 'Apr 24']],
    [['janv. 2024', 'avr. 2024']],
    [['ene 2024', 'abr 2024']],
    [['2024年1月', '2024年4月']],
  ])('the months %j are dated the first', (cells) => {
    expect(datesOf(cells)).toEqual(['2024-01-01', '2024-04-01']);
  });

  test.each([
    ['a later row', ['01/03/2024', '02/03/2024', '13/03/2024'], '2024-03-01'],
    ['dots', ['05.03.2024', '06.03.2024'], '2024-03-05'],
    ['even steps', ['11/01/2023', '12/01/2023', '01/01/2024', '02/01/2024'], '2023-11-01'],
    ['even steps', ['01/11/2023', '01/12/2023', '01/01/2024', '01/02/2024'], '2023-11-01'],
    ['the time of day', ['3/4/2024 23:00', '3/4/2024 23:30', '3/5/2024 0:00'], '2024-03-04T23:00:00'],
    ['what changes least', ['24/03/14', '24/03/15'], '2024-03-14'],
    ['what changes least', ['14/03/24', '15/03/24'], '2024-03-14'],
    ['what changes least', ['240314', '240315'], '2024-03-14'],
    ['two-digit years', ['12/30/99', '12/31/99', '1/3/00'], '1999-12-30'],
  ])('the order of the parts is told by %s: %j', (_, cells, first) => {
    expect(datesOf(cells)[0]).toBe(first);
  });

  test('epochs before 1970 and of early years are seconds', () => {
    expect(datesOf(['-252460800', '-252374400', '86400'])).toEqual([
      '1962-01-01',
      '1962-01-02',
      '1970-01-02',
    ]);
  });

  test.each<[string, Options, string]>([
    ['03/04/2024', { dateorder: 'dmy' }, '2024-04-03'],
    ['03/04/2024', { dateorder: 'mdy' }, '2024-03-04'],
    ['03042024', { dtformat: '%m%d%Y' }, '2024-03-04'],
    ['24-Mar-05', { dtformat: '%y-%b-%d' }, '2024-03-05'],
    ['2024.060', { dtformat: '%Y.%j' }, '2024-02-29'],
    ['12:05AM 2024-03-04 +0100', { dtformat: '%I:%M%p %F %z' }, '2024-03-03T23:05:00'],
    ['86400', { dtformat: 1 }, '1970-01-02'],
    ['86400.25', { dtformat: 2 }, '1970-01-02T00:00:00.250'],
    ['86400000', { dtformat: 'ms' }, '1970-01-02'],
    ['3654', { dtformat: 'excel' }, '1910-01-01'],
    [
      '113/03/05',
      { dtformat: (cell) => `${1911 + parseInt(cell)}${cell.slice(3).replaceAll('/', '-')}` },
      '2024-03-05',
    ],
    ['2024-03-14 09:30 CST', { tzinput: 'Asia/Shanghai' }, '2024-03-14T01:30:00'],
  ])('%s with %j', (cell, options, expected) => {
    expect(datesOf([cell], options)).toEqual([expected]);
  });

  test.each<[string[], RegExp, Options?]>([
    [['03/04/2024', '03/05/2024', '03/08/2024'], /could be 2024-04-03 or 2024-03-04.*--dateorder/],
    [['14/03/2024', '03/15/2024'], /line 3: .*not a real date in the order day, month, year/],
    [['Mar 14', 'Mar 15'], /have no year/],
    [['14-Mar', '15-Mar'], /line 2: .*not a date.*--dtformat/],
    [['03142024', '03152024'], /line 2: .*not a date.*--dtformat/],
    [['2024-03-14 25:00'], /not a real date/],
    [['2024-03-14 09:30 CST'], /CST is not the name of one zone.*--tzinput/],
    [['2024-03-14 09:30Z', '2024-03-14 09:31'], /line 3: some times state their offset/],
    [['2024-03-14'], /line 2: .*does not match "%d.%m.%Y"/, { dtformat: '%d.%m.%Y' }],
    [['2024-03-14'], /a day but no month/, { dtformat: '%Y-%M-%d' }],
    [['2024-03-14'], /unknown or repeated %Q/, { dtformat: '%Y-%Q' }],
    [['2024-03-14'], /line 2: the dtformat function failed/, { dtformat: () => 'soon' }],
  ])('%j is refused', (cells, message, options = undefined) => {
    expect(refusalOf(feedOf(withDates(cells), options)).message).toMatch(message);
  });
});

describe('numbers', () => {
  test.each([
    ['1,234.5', '.', 1234.5],
    ['1.234,5', ',', 1234.5],
    ['1 234,5', ',', 1234.5],
    ['1\u202f234,5\u00a0€', ',', 1234.5],
    ["1'234.5", '.', 1234.5],
    ['12,34,567', '.', 1234567],
    ['-$1.5', '.', -1.5],
    ['$-1.5', '.', -1.5],
    ['($1.50)', '.', -1.5],
    ['1.5-', '.', -1.5],
    ['−1.5', '.', -1.5],
    ['+.5', '.', 0.5],
    ['R$ 1,5', ',', 1.5],
    ['1.5 USD', '.', 1.5],
    ['1,5E-05', ',', 1.5e-5],
    ['4.35K', '.', 4350],
    ['8,44 Mio.', ',', 8440000],
    ['1.1B', '.', 1.1e9],
    ['2.5万', '.', 25000],
    ['n/a', '.', NaN],
  ] as const)('%s with the mark %s', (cell, mark, value) => {
    expect(parseNumber(cell, mark, 'amount')).toBe(value);
  });

  test.each([
    '152.4O',
    '152.4B',
    '5%',
    '1,5',
    '1.2.3',
    '12,34',
    '0x10',
    'Infinity',
    '1e999',
    '(5',
    '1$5',
    '--5',
    '1 5',
  ])('%s is no price', (cell) => expect(parseNumber(cell, '.', 'price')).toBeUndefined());

  test.each([
    ['Date;Close;Volume\n2024-03-14;150.125;4000', 150.125],
    ['Date;Close;Volume\n2024-03-14;150,125;4000', 150.125],
    ['Date\tClose\n2024-03-14\t150.125', 150.125],
    ['Date;Close;Volume\n2024-03-14;150.125;1.234.567', 150125],
    ['Date,Close,Volume\n2024-03-14,"71,200","1,234,567"', 71200],
    ['Date;Close\n2024-03-14;1,125\n2024-03-15;1,13', 1.125],
  ])('the decimal mark of %j', (text, close) => {
    expect(rowsOf(feedOf(text))[0].close).toBe(close);
  });

  test.each([
    'Date;Close\n2024-03-14;1.234',
    'Date,Close\n2024-03-14,"1,234"',
    'Date;Close;Volume\n2024-03-14;12;1.234',
  ])('%j is refused until decimal is set', (text) => {
    expect(refusalOf(feedOf(text)).message).toMatch(
      /line 2: .* could be (1.234 or 1234|1234 or 1.234).*--decimal/,
    );
    const [{ close, volume }] = rowsOf(feedOf(text, { decimal: text.includes('"') ? '.' : ',' }));
    expect(volume || close).toBe(1234);
  });
});

test.each([
  [['2024-07-01T16:00', '2024-07-02T16:00', '2024-07-03T13:00', '2024-07-05T16:00'], 'Days', 1],
  [['2024-03-01', '2024-03-04', '2024-03-05'], 'Days', 1],
  [['2024-03-04', '2024-03-11', '2024-03-18'], 'Weeks', 1],
  [['2024-01-31', '2024-02-29', '2024-03-28'], 'Months', 1],
  [['2024-01-01', '2024-04-01', '2024-07-01'], 'Months', 3],
  [['2022-12-30', '2023-12-29'], 'Years', 1],
  [['2024-03-04T00:00', '2024-03-04T12:00', '2024-03-05T00:00'], 'Minutes', 720],
  [['2024-03-04T09:30', '2024-03-04T10:00', '2024-03-04T11:00', '2024-03-04T12:00'], 'Minutes', 60],
  [['2024-03-04T09:30:00', '2024-03-04T09:30:05'], 'Seconds', 5],
  [['2024-03-04T09:30:00.100', '2024-03-04T09:30:00.350'], 'Ticks', 1],
])('the bars at %j are %s × %d', (times, timeframe, compression) => {
  const wall = Float64Array.from(times, (time) => Date.parse(`${time}Z`));
  expect(inferInterval(wall)).toEqual({ timeframe, compression });
});
