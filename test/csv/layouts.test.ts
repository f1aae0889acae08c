import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { CSVData } from '../../src/feeds/csv/index.js';
import { feedOf, fileWith, type Options, refusalOf, rowsOf } from './files.js';

const BARS = [
  { datetime: '2024-03-14', open: 10.5, high: 12.5, low: 9.5, close: 11.5, volume: 100 },
  { datetime: '2024-03-15', open: 11.25, high: 13.25, low: 10.25, close: 12.25, volume: 200 },
];
const HEADER = 'Date,Open,High,Low,Close,Volume';
const BODY = '2024-03-14,10.5,12.5,9.5,11.5,100\n2024-03-15,11.25,13.25,10.25,12.25,200\n';

/** The two bars under a header, in rows such as "{date},{close}". */
function table(header: string, row: string): string {
  const filled = BARS.map((bar, index) =>
    row.replace(
      /\{(\w+)\}/g,
      (_, name: string) => `${{ ...bar, date: bar.datetime, index }[name as 'date']}`,
    ),
  );
  return [header, ...filled].filter(Boolean).join('\n');
}
const OHLCV = '{open},{high},{low},{close},{volume}';

describe('the same bars are read from', () => {
  test.each([
    'DATE,PX_OPEN,PX_HIGH,PX_LOW,PX_LAST,PX_VOLUME',
    'date,1. open,2. high,3. low,4. close,5. volume',
    'Trade Date,Open Price,High Price,Low Price,Close Price,No. of Shares',
    'Date (UTC),Open (USD),High (USD),Low (USD),Close*,Volume (BTC)',
    't,o,h,l,c,v',
    '# date,openPrice,highPrice,lowPrice,closePrice,totalVolume',
    'Index,ACME.Open,ACME.High,ACME.Low,ACME.Close,ACME.Volume',
    'Date,Ouv.,Plus Haut,Plus Bas,Dernier,Vol.',
    "Date,Cours d'ouverture,Plus haut,Plus bas,Cours de clôture,Volume",
    'Fecha,Apertura,Máximo,Mínimo,Último,Vol.',
    'Data,Abertura,Máxima,Mínima,Fechamento,Volume',
    'Datum,Eröffnungskurs,Höchstkurs,Tiefstkurs,Schlusskurs,Stück',
    'Tarih,Açılış,Yüksek,Düşük,Şimdi,Hac.',
    'Ngày,Mở,Cao,Thấp,Lần cuối,KL',
    '"Date\n","Open\n","High","Low","Close","Volume"',
  ])('the header %j', (header) => {
    const feed = feedOf(`${header}\n${BODY}`);
    expect([rowsOf(feed), feed.warnings]).toEqual([BARS, []]);
  });

  test.each([
    ['Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie,Wolumen', 'windows-1250'],
    ['Datum,Eröffnung,Hoch,Tief,Schluss,Volumen', 'windows-1252'],
    ['Fecha,Apertura,Máximo,Mínimo,Último,Vol.', 'macintosh'],
    ['Дата,Откр.,Макс.,Мин.,Цена,Объём', 'windows-1251'],
    ['日付,始値,高値,安値,終値,出来高', 'shift_jis'],
    ['日期,開盤價,最高價,最低價,收盤價,成交量', 'big5'],
    ['날짜,시가,고가,저가,종가,거래량', 'euc-kr'],
    [HEADER, 'utf-16be'],
    [HEADER, 'utf-32'],
  ])('%s in %s', (header, encoding) => {
    expect(rowsOf(feedOf(iconv.encode(`${header}\n${BODY}`, encoding)))).toEqual(BARS);
  });

  test.each<[string, string | Buffer, Options?]>([
    ['no header', BODY],
    ['a title and no header', `ACME, daily\n${BODY}`],
    ['numbered columns', `0,1,2,3,4,5\n${BODY}`],
    ['a symbol first and no header', table('', `ACME,{date},${OHLCV}`)],
    ['an adjusted close and no header', table('', '{date},{open},{high},{low},{close},{close},{volume}')],
    [
      'titles with dates and numbers',
      `"ACME" Inc., 5" disks\nFrom,2024-03-14,2024-03-15,2\nSymbol,ACME,Exchange,NYSE,USD\n\n${HEADER}\n${BODY}`,
    ],
    [
      'comments and rules',
      `# 2024-03-19,1,2,3,4,5\n${HEADER}\n----\n${BODY.replace('\n', '\n# holiday\n====\n')}`,
    ],
    ['a row of units', `${HEADER}\n,USD,USD,USD,USD,shares\n${BODY}`],
    ['footers', `${HEADER}\n${BODY}\n(2 rows)\nHighest: 13.25,Lowest: 9.5\n2024-03-19 by ACME\n\x1a`],
    ['two files joined', `${HEADER}\n${BODY.replace('\n', `\n\ufeff${HEADER}\n`)}`],
    ['a stated separator', `sep=:\n${`${HEADER}\n${BODY}`.replaceAll(',', ':')}`],
    ['blanks', `${HEADER}\n${BODY}`.replaceAll(',', '   ')],
    [
      'a Markdown table',
      table(
        '| Date | Open | High | Low | Close | Volume |\n|---|---|---|---|---|---|',
        '| {date} | {open} | {high} | {low} | {close} | {volume} |',
      ),
    ],
    ['separators at the ends of rows', `${HEADER}\n${BODY.replaceAll('\n', ',\n')}`],
    ['a separator at the end of the header', `${HEADER},\n${BODY}`],
    ['doubled carriage returns', `${HEADER}\n${BODY}`.replaceAll('\n', '\r\r\n')],
    ["R's row names", table('Open,High,Low,Close,Volume', `{date},${OHLCV}`)],
    ["R's row numbers", table(HEADER, `"{index}",{date},${OHLCV}`)],
    [
      'near misses',
      table(
        'Date,Prev Close,Close (adj),52W High,Last,Open,High,Low,Close,Volume USD,Volume BTC',
        `{date},1,2,3,4,{open},{high},{low},{close},5,{volume}`,
      ),
    ],
    ['a column that only sounds like splits', table(`${HEADER},split`, `{date},${OHLCV},train`)],
    [
      'day numbers under a header of two levels',
      `Price,Open,High,Low,Close,Volume\nTicker,A,A,A,A,A\nDate,,,,,\n${BODY.replace('2024-03-14', '45365').replace('2024-03-15', '45366')}`,
    ],
    ['gzip', gzipSync(`${HEADER}\n${BODY}`)],
    ['names given', `a,b,c,d,e,f\n${BODY}`, { open: 'B', high: 'c', low: 3, close: 4, volume: 'f' }],
    [
      'numbers given',
      table('', '{date},{close},{low},{high},{open},{volume}'),
      { close: 1, low: 2, high: 3, open: 4, volume: 5 },
    ],
    ['lines skipped', `2020-01-01,1,1,1,1,1\n${BODY}`, { skiprows: 1, headers: false }],
    ['a separator given', `${HEADER}\n${BODY}`.replaceAll(',', '¦'), { separator: '¦' }],
    [
      'an encoding given',
      iconv.encode(`Дата,Откр.,Макс.,Мин.,Цена,Объём\n${BODY}`, 'koi8-r'),
      { encoding: 'koi8-r' },
    ],
  ])('%s', (_, content, options = undefined) => {
    const feed = feedOf(content, options);
    expect([rowsOf(feed), feed.warnings]).toEqual([BARS, []]);
  });
});

test.each([
  'Date,Time,Open,High,Low,Close\n03/14/2024,0930,2,3,1,2\n03/14/2024,1000,2,3,1,2',
  '<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>\n20240314,93000,2,3,1,2\n20240314,100000,2,3,1,2',
  'date,time,open,high,low,close\n2024-03-14,20240314093000000,2,3,1,2\n2024-03-14,20240314100000000,2,3,1,2',
  'Datum;Uhrzeit;Erster;Hoch;Tief;Schluss\n14.03.2024;9.30;2;3;1;2\n14.03.2024;10.00;2;3;1;2',
  'Date Open High Low Close\n2024-03-14 09:30 2 3 1 2\n2024-03-14 10:00 2 3 1 2',
  '20240314,093000,2,3,1,2,50\n20240314,100000,2,3,1,2,50',
  '03/14/2024,9:30 AM,2,3,1,2,50\n03/14/2024,10:00 AM,2,3,1,2,50',
  'Unix,Date,Open,High,Low,Close\n1.71E+12,2024-03-14 09:30,2,3,1,2\n1.71E+12,2024-03-14 10:00,2,3,1,2',
])('the time of day is found in %j', (text) => {
  const bars = rowsOf(feedOf(text)).map(({ datetime, high }) => `${datetime} ${high}`);
  expect(bars).toEqual(['2024-03-14T09:30:00 3', '2024-03-14T10:00:00 3']);
});

describe('data/aapl.csv gives the same bars when saved with', () => {
  const text = readFileSync('data/aapl.csv', 'utf8');
  const dates = (spelling: string): string => text.replace(/(\d\d)(\d\d)-0?(\d+)-0?(\d+)/g, spelling);
  const european = dates('$4.$3.$1$2')
    .replaceAll(',', ';')
    .replace(/\.(\d{6})/g, ',$1');
  test.each<[string, string | Buffer]>([
    ['a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16 and tabs', iconv.encode(text.replaceAll(',', '\t'), 'utf-16')],
    ['semicolons and decimal commas', european],
    ['US dates', dates('$3/$4/$1$2')],
    ['British dates with two-digit years', dates('$4/$3/$2')],
    ['a title and empty rows', `Apple Inc.,,,,,,\n,,,,,,\n${text.replace(/(-01,.*\n)/g, '$1,,,,,,\n\n')}`],
    ['every cell in quotes', text.replace(/[^,\r\n]+/g, '"$&"')],
    ['grouped volumes', text.replace(/(\d+)(\d{3})(\d{3})$/gm, '"$1,$2,$3"')],
  ])('%s', (_, content) => {
    const original = new CSVData({ dataname: 'data/aapl.csv' }).load();
    expect(original.bars.time).toHaveLength(1260);
    expect(feedOf(content).load()).toEqual({ ...original, warnings: [] });
  });
});

test.each<[string, string | Buffer, RegExp, Options?]>([
  [
    'text among the bars',
    `${HEADER}\n${BODY.replace('\n', '\nmarket closed\n')}`,
    /line 3: Date is "market closed"/,
  ],
  ['a broken first row', `${HEADER}\n2024-O3-13,1,1,1,1,1\n${BODY}`, /line 2: Date is "2024-O3-13"/],
  ['a short first row and no header', `2024-03-13,1,1\n${BODY}`, /line 1: the row is incomplete/],
  ['a broken last row', `${HEADER}\n${BODY}2024-O3-18,1,1,1,1,1`, /line 4: Date is "2024-O3-18"/],
  ['a file cut off in a date', `${HEADER}\n${BODY}2024-0`, /line 4: the row is incomplete/],
  ["a spreadsheet's error for a date", `${HEADER}\n${BODY}#REF!,1,1,1,1,1`, /line 4: Date is "#REF!"/],
  ['an empty date', `${HEADER}\n${BODY},1,1,1,1,1`, /line 4: Date is empty/],
  [
    'commas without quotes',
    `${HEADER}\n${BODY}2024-03-18,1,1,1,1,1,000`,
    /line 4: the row has 7 fields where 6/,
  ],
  ['an open quote', `${HEADER}\n2024-03-13,"1,1,1,1,1\n${BODY}`, /line 2: a quote is opened and not closed/],
  [
    'a change of decimal mark',
    `${HEADER}\n${BODY}2024-03-18,"1,5",2,1,1,1`,
    /line 4: Open is "1,5".*--decimal/,
  ],
  [
    'two closes',
    table('Date,Close,Close', '{date},{open},{close}'),
    /columns 1 and 2.*could both be the close/,
  ],
  [
    'two prices and no header',
    table('', '{date},{close},{close}'),
    /no close column. There is no header.*--close/,
  ],
  [
    'a column that is not there',
    `${HEADER}\n${BODY}`,
    /no column "Last", which close asks for/,
    { close: 'Last' },
  ],
  ['one column for two things', `${HEADER}\n${BODY}`, /Date is asked to hold two things/, { close: 0 }],
  ['no prices at all', 'Date,Close\n2024-03-14,\n2024-03-15,null', /no row has a price/],
  ['prose', 'No data', /no table of dates and prices. The file starts: No data/],
  ['control characters', `${HEADER}\n${BODY}2024-03-18,\x1b[2J\x9b,1,1,1,1`, /Open is "\\u001b\[2J\\u009b"/],
  ['binary data', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), /binary data, not CSV text/],
  ['a workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /an Excel workbook/],
  ['a gzip file cut off', gzipSync(`${HEADER}\n${BODY}`).subarray(0, 40), /gzip file is damaged or cut off/],
  [
    'a gzip file of endless repeats',
    gzipSync(Buffer.alloc(2 ** 26 + 1, '\n')),
    /more than the limit of 64 MiB/,
  ],
  ['a very long line', `${HEADER}\n${'1'.repeat(2 ** 20 + 1)}\n`, /line 2: the line is longer than 1 MiB/],
  [
    'very many columns',
    `${HEADER}${',x'.repeat(20_000)}\n${BODY}`,
    /line 1: there are more than 20,000 columns/,
  ],
  ['an unknown encoding', BODY, /encoding must be a name/, { encoding: 'klingon' }],
])('%s is refused', (_, content, message, options = undefined) => {
  expect(refusalOf(feedOf(content, options)).message).toMatch(message);
});

test.each([
  ['missing.csv', 'missing.csv: there is no such file'],
  ['data', 'data: this is a folder'],
  ['https://example.com/a.csv', 'this is a URL'],
])('the path %s is refused', (dataname, message) => {
  expect(refusalOf(new CSVData({ dataname })).message).toContain(message);
});

test('a feed is named after its file', () => {
  const names = ['brk.b.csv', 'msft.csv.gz', 'spy'].map(
    (name) => new CSVData({ dataname: fileWith('', name) }).name,
  );
  expect(names).toEqual(['brk.b', 'msft', 'spy']);
});
