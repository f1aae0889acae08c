import iconv from 'iconv-lite';
import { CSVData, GenericCSVData } from '../../src/feeds/csv/index.js';
import { stampHintOf } from '../../src/feeds/csv/stamp-hint.js';
import { feedOf, fileWith, type Options, refusalOf, rowsOf } from './files.js';

const HEADER = 'Date,Open,High,Low,Close,Volume';
const bar = (day: number, rest = '10,12,9,11,100'): string => `2024-03-${day},${rest}`;
const textOf = (...lines: string[]): string => lines.join('\n');
const feed = (text: string, options: Options = {}): CSVData => new CSVData({ text, ...options });
const line = (from: CSVData, name: string): number[] => [...from.load().bars.columns[name]];
const timesOf = (from: CSVData): string[] => rowsOf(from).map(({ datetime }) => datetime);
const symbolsOf = (content: string | Buffer): string[] =>
  CSVData.all_symbols({ dataname: fileWith(content) }).map(({ name }) => name);

describe('a table of closes', () => {
  const table = (names: string, prices: number[]): string =>
    textOf(
      `Date,${names}`,
      ...[0, 1, 2].map((i) => bar(11 + i, prices.map((price) => (price + i / 4).toFixed(2)).join())),
    );

  test.each([
    ['C,H,L,O,V', [57, 150, 75, 52, 277]],
    ['AAPL,C,O,MSFT', [170, 52, 52.1, 400]],
    ['C,H,L,O,V', [50, 60, 40, 42, 277]],
    ['AAPL,SON', [170, 57]],
    ['C,V', [57, 277]],
    ['aapl,c,low,mo', [170, 57, 240, 44]],
    ['A,T,DAY,ORA,SYM,OPEN,LOW,SON,MAX', [140, 17, 66, 12, 45, 3, 240, 57, 20]],
    ['BRK.B,7203.T,^GSPC', [400, 3600, 5100]],
  ])('has the tickers %s', (names, prices) => {
    const feeds = CSVData.all_symbols({ text: table(names, prices) });
    expect(feeds.map((each) => [each.name, rowsOf(each)[0]])).toEqual(
      names.split(',').map((name, i) => [
        name,
        {
          datetime: '2024-03-11',
          open: prices[i],
          high: prices[i],
          low: prices[i],
          close: prices[i],
          volume: 0,
        },
      ]),
    );
  });

  test.each([
    ['O,H,L,C,RSI,ATR', [50, 53, 49, 52, 70, 2]],
    ['OPEN,HIGH,LOW,LAST', [50, 53, 49, 52]],
    ['O,C', [50, 52]],
    ['AUM,NAV', [900, 52]],
  ])('is not what %s heads', (names, prices) => {
    expect(line(feed(table(names, prices)), 'close')[0]).toBe(52);
  });

  test('C beside a V of whole numbers is a close and a volume', () => {
    expect(line(feed(textOf('Date,C,V', bar(11, '52.5,1000'), bar(12, '52.7,1100'))), 'volume')).toEqual([
      1000, 1100,
    ]);
  });

  test('whole prices leave V a ticker where there are others', () => {
    expect(symbolsOf(textOf('Date,C,V,AAPL', bar(11, '57,277,170'), bar(12, '58,275,171')))).toEqual([
      'C',
      'V',
      'AAPL',
    ]);
  });

  test('codes may head the columns under an empty first cell', () => {
    expect(symbolsOf(textOf(',7203,600519', bar(11, '10.5,20.5'), bar(12, '10.6,20.6')))).toEqual([
      '7203',
      '600519',
    ]);
  });
});

describe('dates are read from', () => {
  test.each<[string, string, string[]]>([
    ['three columns', 'Year,Month,Day,Close\n2024,3,5,1.5\n2024,3,6,1.5', ['2024-03-05', '2024-03-06']],
    [
      'those in another order, with names',
      'Day,Month,Year,Close\n5,Mar,2024,1.5\n6,March,2024,1.5',
      ['2024-03-05', '2024-03-06'],
    ],
    ['years and months', 'Year,Month,Close\n2024,3,1.5\n2024,4,1.5', ['2024-03-01', '2024-04-01']],
    [
      'five columns',
      'year,month,day,hour,min,close\n2024,3,5,9,5,1.5\n2024,3,5,9,10,1.5',
      ['2024-03-05T09:05:00', '2024-03-05T09:10:00'],
    ],
    [
      'three and a time',
      'Jahr,Monat,Tag,Zeit,Schluss\n2024,3,5,09:05,1.5\n2024,3,5,09:10,1.5',
      ['2024-03-05T09:05:00', '2024-03-05T09:10:00'],
    ],
    [
      'three with no header',
      '2024,3,5,10,12,9,11,100\n2024,3,6,10,12,9,11,100',
      ['2024-03-05', '2024-03-06'],
    ],
    [
      'a whole date beside its parts',
      'Year,Month,Date,Close\n2024,3,2024-03-05,1.5\n2024,3,2024-03-06,1.5',
      ['2024-03-05', '2024-03-06'],
    ],
    [
      'Taiwanese years across the hundredth',
      '日期,收盤價\n99/12/31,1.5\n100/01/03,1.5',
      ['2010-12-31', '2011-01-03'],
    ],
    [
      'Taiwanese years in words',
      '日期,收盤價\n民國113年03月05日,1.5\n113年3月6日,1.5',
      ['2024-03-05', '2024-03-06'],
    ],
    ['Taiwanese years with no marks', 'Date,Close\n1130305,1.5\n1130306,1.5', ['2024-03-05', '2024-03-06']],
    ['days padded with blanks', 'Date,Close\n2024-03- 9,1.5\n2024-03-10,1.5', ['2024-03-09', '2024-03-10']],
    [
      'the same in words',
      'Date,Close\nSat Mar  9 16:00:00 2024,1.5\nSun Mar 10 16:00:00 2024,1.5',
      ['2024-03-09', '2024-03-10'],
    ],
    [
      'fractions of a day in a column of their own',
      'Date,Time,Close\n45365,0.5,1.5\n45365,0.503472222,1.5',
      ['2024-03-14T12:00:00', '2024-03-14T12:05:00'],
    ],
    [
      'hours and minutes that look like fractions',
      'Date,Time,Close\n2024-03-14,0.25,1.5\n2024-03-14,0.30,1.5',
      ['2024-03-14T00:25:00', '2024-03-14T00:30:00'],
    ],
    [
      "the exchange's clock",
      'Local Date,Local Time,Exchange Date,Exchange Time,Close\n2024-03-14,23:55,2024-03-14,17:55,1.5\n2024-03-15,00:00,2024-03-14,18:00,1.5',
      ['2024-03-14T17:55:00', '2024-03-14T18:00:00'],
    ],
  ])('%s', (_, text, times) => {
    expect(timesOf(feed(text))).toEqual(times);
  });

  test('%e takes a padded day', () => {
    expect(timesOf(feed('Date,Close\n2024-03- 9,1.5', { dtformat: '%Y-%m-%e' }))).toEqual(['2024-03-09']);
  });

  test('cells that end in ET, through the hour that repeats', () => {
    const rows = ['00:30', '01:00', '01:30', '01:00', '01:30', '02:00'].map(
      (time, i) => `2024-11-03 ${time} ET,10,12,9,11,${i}`,
    );
    const utc = ['04:30', '05:00', '05:30', '06:00', '06:30', '07:00'].map((time) => `2024-11-03T${time}:00`);
    for (const each of [rows, rows.toReversed()]) {
      const read = feed(textOf(HEADER, ...each));
      expect([timesOf(read), line(read, 'volume'), read.warnings]).toEqual([utc, [0, 1, 2, 3, 4, 5], []]);
    }
  });
});

describe('code pages under an ASCII header', () => {
  test.each([
    ['windows-1251', 'Газпром', 'Сбербанк'],
    ['windows-1251', 'ГАЗП', 'СБЕР'],
    ['windows-1250', 'Żywiec', 'Śnieżka'],
    ['windows-1250', 'ČEZ', 'Komerční banka'],
    ['windows-1252', 'Nestlé', 'Münchener Rück'],
    ['windows-1252', 'Ørsted', 'Hermès'],
    ['windows-1254', 'Şişecam', 'Koç'],
    ['big5', '台積電', '鴻海'],
    ['gbk', '贵州茅台', '平安银行'],
    ['shift_jis', 'トヨタ自動車', 'ソニー'],
    ['euc-kr', '삼성전자', '현대차'],
  ])('%s gives %s and %s', (encoding, ...names) => {
    const rows = names.flatMap((name) =>
      Array.from({ length: 150 }, (_, i) => `${1.7e9 + 60 * i},${name},10.5`),
    );
    expect(symbolsOf(iconv.encode(textOf('time,symbol,close', ...rows), encoding))).toEqual(names);
  });

  test.each([
    ['windows-1251', '14 марта 2024', '2024-03-14'],
    ['windows-1250', '14 paź 2024', '2024-10-14'],
    ['windows-1250', '14. března 2024', '2024-03-14'],
    ['windows-1254', '14 Şubat 2024', '2024-02-14'],
  ])('%s gives the month of %s', (encoding, date, read) => {
    expect(timesOf(feedOf(iconv.encode(`Date,Close\n${date},1.5`, encoding)))).toEqual([read]);
  });

  test("Python's name for UTF-8 with a mark is known", () => {
    expect(rowsOf(feedOf(`\ufeff${HEADER}\n${bar(14)}`, { encoding: 'utf-8-sig' }))).toHaveLength(1);
  });
});

describe('a # at the start of a row', () => {
  test.each([
    'Symbol,Date,Close\n#AAPL,2024-03-14,1.5\n# halted\n"#AAPL",2024-03-15,1.5',
    '#AAPL,2024-03-14,1.5\n#AAPL,2024-03-15,1.5',
  ])('is part of the symbol in %j', (text) => {
    expect(CSVData.all_symbols({ text }).map((each) => [each.name, rowsOf(each).length])).toEqual([
      ['#AAPL', 2],
    ]);
  });

  test('before a date is skipped with a warning', () => {
    expect(feed(textOf(HEADER, bar(13), `#${bar(14)}`, bar(15))).warnings).toEqual([
      expect.stringMatching(/skipped 1 row with prices but a # in front \(line 3\)/),
    ]);
  });
});

describe('bad rows', () => {
  const good = [11, 12, 13, 14, 15, 18].map((day) => bar(day));
  const BAD = [
    bar(19, '10,x,9,11,1'),
    bar(19, '10,12'),
    bar(32),
    bar(19, '10,9,12,11,1'),
    bar(19, '10,12,9,,1'),
    'closed',
    bar(19, '"10,12,9,11,1'),
  ];

  test.each(BAD)('%j refuses the file, or is skipped on request', (bad) => {
    const text = textOf(HEADER, ...good, bad, bar(20));
    expect(refusalOf(feed(text)).message).toMatch(/line 8: .*--skip-bad-rows/);
    const read = feed(text, { skip_bad_rows: true });
    expect([rowsOf(read).length, read.warnings]).toEqual([
      7,
      [expect.stringMatching(/skipped 1 bad row \(line 8\)\. On line 8, /)],
    ]);
  });

  test('one warning counts all kinds', () => {
    expect(
      feed(textOf(HEADER, ...good, BAD[3], BAD[0], BAD[4], bar(20)), { skip_bad_rows: true }).warnings,
    ).toEqual([
      expect.stringMatching(
        /skipped 3 bad rows \(lines 8, 9 and 10\)\. On line 8, the high 9 is below the low 12\.$/,
      ),
    ]);
  });

  test('are not skipped where they are most of the file', () => {
    expect(refusalOf(feed(textOf(HEADER, bar(11), BAD[0], BAD[0]), { skip_bad_rows: true })).message).toMatch(
      /line 3: .*Most rows are as bad/,
    );
  });
});

describe('rows that share a time', () => {
  const rows = [
    bar(13),
    bar(14, '10,12,9,11,1'),
    bar(14, '10,12,9,11,2'),
    bar(14, '10,12,9,11,3'),
    bar(15),
    bar(18),
  ];

  test.each([
    ['oldest first', rows, 1, 3],
    ['newest first', rows.toReversed(), 3, 1],
  ])("are chosen from in the file's order: %s", (_, each, first, last) => {
    const text = textOf(HEADER, ...each);
    expect(refusalOf(feed(text)).message).toContain('--duplicates');
    const reads = (['first', 'last'] as const).map((duplicates) => feed(text, { duplicates }));
    expect(reads.map((read) => line(read, 'volume'))).toEqual(
      [first, last].map((kept) => [100, kept, 100, 100]),
    );
    expect(reads[1].warnings).toEqual([
      expect.stringMatching(/dropped 2 rows with a duplicate timestamp, keeping the last/),
    ]);
  });

  test('a second bar on the last day of a daily file is one of them', () => {
    const days = Array.from({ length: 14 }, (_, i) => `2024-03-${10 + i} 09:30,10,12,9,11,1`);
    const text = textOf(HEADER, ...days, '2024-03-23 15:12,10,12,9,11,2');
    expect(refusalOf(feed(text)).message).toMatch(/line 16: duplicate timestamp 2024-03-23, also on line 15/);
    expect(line(feed(text, { duplicates: 'last' }), 'volume').slice(-2)).toEqual([1, 2]);
  });

  test('trades stamped to the second are ticks', () => {
    const read = feed(
      textOf(
        'time,price,size',
        ...[0, 0, 1, 4, 4, 4, 9].map((second, i) => `2024-03-14 09:30:0${second},10.${i},1`),
      ),
    );
    expect([read.timeframe, rowsOf(read).length]).toEqual(['Ticks', 7]);
  });
});

test.each([10_000, 0.0001])(
  'scale %d gives the decimals that whole prices stand for, and leaves the volume',
  (scale) => {
    expect(rowsOf(feed(textOf(HEADER, bar(14, '1504300,1516800,1485300,1515700,7')), { scale }))).toEqual([
      { datetime: '2024-03-14', open: 150.43, high: 151.68, low: 148.53, close: 151.57, volume: 7 },
    ]);
  },
);

test('symbols that differ only in case draw a warning, and have to be told apart', () => {
  const text = 'Date,Symbol,Open,High,Low,Close\n2024-03-14,ACME,1,1,1,1\n2024-03-15,acme,1,1,1,1';
  expect(feed(text, { symbol: 'acme' }).warnings).toEqual([
    expect.stringMatching(/"ACME", "acme" differ only in case/),
  ]);
  expect(refusalOf(feed(text, { symbol: 'Acme' })).message).toContain('could be any of');
});

test('a column that the first rows lack is still read where later rows have it', () => {
  const rows = Array.from({ length: 60 }, (_, i) => `${1.7e9 + 60 * i},10,12,9,11,100${i < 50 ? '' : ',7'}`);
  const read = feed(textOf(`${HEADER},sma`, ...rows));
  expect([line(read, 'sma').slice(49, 51), read.warnings]).toEqual([[NaN, 7], []]);
});

describe('quotes', () => {
  test('bid, ask, spread and funding are lines, however empty', () => {
    const read = feed(
      textOf(
        `${HEADER},Bid,Ask,<SPREAD>,Funding`,
        bar(14, '10,12,9,11,1,10.9,,5,'),
        bar(15, '10,12,9,11,1,,11.1,,'),
      ),
    );
    expect(['close', 'bid', 'ask', 'spread', 'funding'].map((name) => line(read, name))).toEqual([
      [11, 11],
      [10.9, NaN],
      [NaN, 11.1],
      [5, NaN],
      [NaN, NaN],
    ]);
  });

  test.each(['time,bid,ask', 'TIME,BID,ASK', 'time,Bid Price,Ask Price', 'time,<BID>,<ASK>,<LAST>'])(
    'under %s the price is their middle, as last known',
    (header) => {
      const rows = ['1.14601,1.14621', ',1.14641', '1.14611,'].map(
        (sides, i) => `${1.7e9 + i},${sides}${header.includes('LAST') ? ',' : ''}`,
      );
      const read = feed(textOf(header, ...rows));
      for (const name of ['open', 'high', 'low', 'close'])
        expect(line(read, name)).toEqual([1.14611, 1.14621, 1.14626]);
      expect(line(read, 'bid')).toEqual([1.14601, NaN, 1.14611]);
    },
  );
});

describe('a feed with no prices', () => {
  const text = 'Date,Score,Rank\n2024-03-14,0,2\n2024-03-15,,3';

  test.each([-1, null])('is asked for with close: %p', (close) => {
    const read = feed(text, { close });
    expect([...['open', 'close', 'score', 'rank'].map((name) => line(read, name)), read.warnings]).toEqual([
      [NaN, NaN],
      [NaN, NaN],
      [0, NaN],
      [2, 3],
      [],
    ]);
  });

  test("is read with backtrader's options", () => {
    const read = new GenericCSVData({
      text,
      open: -1,
      high: -1,
      low: -1,
      close: -1,
      volume: -1,
      openinterest: -1,
    });
    expect(line(read, 'rank')).toEqual([2, 3]);
  });

  test('is never assumed', () => {
    expect(refusalOf(feed(text)).message).toMatch(/--close.*-1 for a feed with no prices/);
    expect(refusalOf(feed(textOf(HEADER, bar(14)), { close: -1 })).message).toMatch(
      /but there are other prices/,
    );
  });
});

test('text stands in for a file, and messages say so', () => {
  expect([
    feed(textOf(HEADER, bar(14))).files,
    refusalOf(feed('Date,Close\n2024-03-32,1', { name: 'a' })).message,
  ]).toEqual([[], expect.stringMatching(/^the text of "a", line 2: /)]);
  expect(() => new CSVData({ dataname: 'a.csv', text: '' })).toThrow('not both');
  expect(() => new CSVData({ dataname: textOf(HEADER, bar(14)) })).toThrow('as text');
});

test('a feed knows its hint, and whether its highs and lows are made up', () => {
  expect(feed('open_time,open,close\n1700000000,1,2').load()).toMatchObject({
    rangeless: true,
    stampHint: { sure: true, sign: 'its time column is named "open_time"' },
  });
  expect(feed(textOf(HEADER, bar(14))).load().rangeless).toBe(false);
});

test('a header hints at open stamps', () => {
  const sureOf = (...names: string[]): boolean | undefined => stampHintOf(names, names[0])?.sure;
  const opens = [
    'open_time',
    'Open time',
    'openTime',
    'start_time',
    'time_period_start',
    'candle_begin_time',
    'start',
  ];
  expect(opens.map((name) => sureOf(name))).toEqual(opens.map(() => true));
  expect([sureOf('close_time'), sureOf('Date'), sureOf('<DATE>', '<TICKVOL>')]).toEqual([
    undefined,
    undefined,
    false,
  ]);
});
