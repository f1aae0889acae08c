import {
  BacktraderCSVData,
  CSVData,
  GenericCSVData,
  MT4CSVData,
  YahooFinanceCSVData,
} from '../../src/feeds/csv/index.js';
import { feedOf, fileWith, type Options, refusalOf, rowsOf } from './files.js';

const FILES = 'test/fixtures/inputs/files';
const HEADER = 'Date,Open,High,Low,Close,Volume';
const YAHOO =
  'Date,Open,High,Low,Close,Adj Close,Volume\n2024-03-14,10.25,12.5,9,10,5,101\n2024-03-15,6,7,5,6,6,200\n';

function columnsOf(feed: CSVData): Record<string, number[]> {
  return Object.fromEntries(
    Object.entries(feed.load().bars.columns).map(([name, column]) => [name, [...column]]),
  );
}

describe('extra columns', () => {
  test('become lines in snake_case that never shadow the standard ones', () => {
    const feed = feedOf(
      'Date,Close,Note,marketCap,Change %,Plot,Plot,Datetime,Open,__proto__\n2024-03-14,1.5,a,2.5B,1.5%,NaN,1,7,8,9\n2024-03-15,1.5,b,3B,-2%,4,2,7,8,9',
      { open: -1 },
    );
    expect(columnsOf(feed)).toEqual({
      ...{
        open: [1.5, 1.5],
        high: [1.5, 1.5],
        low: [1.5, 1.5],
        close: [1.5, 1.5],
        volume: [0, 0],
        openinterest: [0, 0],
      },
      ...{ market_cap: [2.5e9, 3e9], change_pct: [1.5, -2], plot: [NaN, 4], plot_2: [1, 2] },
      ...{ datetime_2: [7, 7], open_2: [8, 8], proto: [9, 9] },
    });
  });

  test('text in one is NaN, with a warning', () => {
    const feed = feedOf(`${HEADER},PE\n2024-03-14,1,1,1,1,1,20\n2024-03-15,1,1,1,1,1,neg`);
    expect(columnsOf(feed).pe).toEqual([20, NaN]);
    expect(feed.warnings).toEqual([expect.stringMatching(/line 3: PE is "neg"/)]);
  });

  test.each([
    ['Dividends,Stock Splits', '0.0,0.0', '0.25,4.0'],
    ['divCash,splitFactor', '0,1', '0.25,4'],
    ['dividend_amount,split', ',', '$0.25,4:1'],
  ])('%s are the dividends and splits', (names, none, some) => {
    const text = `${HEADER},${names}\n2024-03-14,40,40,40,40,1,${none}\n2024-03-15,10,10,10,10,1,${some}`;
    const feed = feedOf(text, { dividends: true, splits: true });
    expect(columnsOf(feed)).toMatchObject({ dividends: [0, 0.25], splits: [0, 4] });
    expect(feed.load().actions).toMatchObject([{ split: 4 }, { dividend: 0.25 }]);
    expect(feed.warnings).toEqual([]);
  });
});

describe('adjusting', () => {
  test('prices are as written unless adjclose is set', () => {
    const [written, adjusted] = [feedOf(YAHOO), feedOf(YAHOO, { adjclose: true })];
    expect([written.adjusted, adjusted.adjusted]).toEqual([false, true]);
    expect(rowsOf(written)[0]).toMatchObject({ open: 10.25, close: 10 });
    expect(rowsOf(adjusted)[0]).toMatchObject({ open: 5.125, high: 6.25, low: 4.5, close: 5, volume: 101 });
  });

  test('it needs an adjusted close on every row', () => {
    const refusal = (text: string): string => refusalOf(feedOf(text, { adjclose: true })).message;
    expect(refusal(`${HEADER}\n2024-03-14,1,1,1,1,1`)).toMatch(/no adjusted close.*--adjcolumn/);
    expect(refusal(YAHOO.replace('6,6,200', '6,,200'))).toMatch(/line 3: Adj Close is empty/);
  });

  test.each([{ dividends: true }, { splits: [{ date: '2024-03-15', ratio: 2 }] }])(
    'it is refused with %j',
    (options) => {
      expect(() => feedOf(YAHOO, { adjclose: true, ...options })).toThrow('counted twice');
      expect(() => new YahooFinanceCSVData({ dataname: 'a.csv', ...options })).toThrow('counted twice');
    },
  );
});

describe('symbols', () => {
  test.each([
    'Date,Ticker,Open,Close\n2024-03-14,A,1,2\n2024-03-14,B,3,4\n2024-03-15,A,2,2\n2024-03-15,B,4,4',
    'Ticker,A,A,B,B\nPrice,Open,Close,Open,Close\nDate,,,,\n2024-03-14,1,2,3,4\n2024-03-15,2,2,4,4',
    'Date,A.Open,A.Close,B.Open,B.Close\n2024-03-14,1,2,3,4\n2024-03-15,2,2,4,4',
    'Date,Open_A,Open_B,Close_A,Close_B\n2024-03-14,1,3,2,4\n2024-03-15,2,4,2,4',
    'Date,A,B\n2024-03-14,2,4\n2024-03-15,2,4',
  ])('all_symbols makes a feed of each in %j', (text) => {
    const feeds = CSVData.all_symbols({ dataname: fileWith(text) });
    expect(feeds.map((feed) => [feed.name, columnsOf(feed).close])).toEqual([
      ['A', [2, 2]],
      ['B', [4, 4]],
    ]);
    expect(columnsOf(feedOf(text, { symbol: 'b' }))).toEqual(columnsOf(feeds[1]));
    expect(refusalOf(feedOf(text, { symbol: 'Z' })).message).toContain(
      'no symbol "Z". The file has "A", "B"',
    );
  });

  test('a fault names its symbol and its line in the file', () => {
    const text = 'Date,Symbol,Close\n2024-03-14,A,1\n2024-03-14,B,1\n\n2024-03-14,B,2';
    expect(rowsOf(feedOf(text, { symbol: 'A' }))).toHaveLength(1);
    expect(refusalOf(feedOf(text, { symbol: 'B' })).message).toMatch(
      /\(B\), line 5: duplicate .* also on line 3/,
    );
  });

  test('a rolled series is one feed once its symbols are set aside', () => {
    const text = 'Date,Symbol,Close\n2024-03-14,ESH4,1\n2024-03-15,ESM4,1';
    expect(refusalOf(feedOf(text)).message).toContain('--symbolcolumn');
    expect(rowsOf(feedOf(text, { symbolcolumn: -1 }))).toHaveLength(2);
  });
});

describe('times', () => {
  const timesOf = (times: string[], options: Options, name = 'Date'): string[] =>
    rowsOf(
      feedOf(
        `${name},Open,High,Low,Close\n${times.map((time, i) => `${time},10,20,5,1${i}`).join('\n')}`,
        options,
      ),
    ).map(({ datetime }) => datetime);
  const tz = 'America/New_York';

  test('the hour that repeats when clocks go back is kept if the zone is named', () => {
    const times = ['00:30', '01:00', '01:30', '01:00', '01:30', '02:00'].map((time) => `2024-11-03 ${time}`);
    const utc = ['04:30', '05:00', '05:30', '06:00', '06:30', '07:00'].map((time) => `2024-11-03T${time}:00`);
    expect(timesOf(times, { tzinput: tz })).toEqual(utc);
    expect(timesOf(times.toReversed(), { tzinput: tz })).toEqual(utc);
    expect(() => timesOf(times, {})).toThrow(/duplicate timestamp.*--tzinput/);
  });

  test('a header that says GMT is believed', () => {
    expect(timesOf(['2024-03-14 13:30'], { tz }, 'Gmt time')).toEqual(['2024-03-14T09:30:00']);
  });

  test('a daily bar keeps its written date, but an epoch takes the date of the zone', () => {
    expect(timesOf(['2024-03-14T01:00Z', '2024-03-15T01:00Z'], { tz })[0]).toBe('2024-03-14');
    expect(timesOf(['1710378000', '1710464400'], { tz })[0]).toBe('2024-03-13');
  });

  test('trades may share a time', () => {
    const text =
      'time,price,size\n2024-03-14 09:30:00,10,1\n2024-03-14 09:30:00,10,1\n2024-03-14 09:30:00,11,1';
    expect(refusalOf(feedOf(text)).message).toContain('--timeframe');
    expect(rowsOf(feedOf(text, { timeframe: 'Ticks' })).map(({ close }) => close)).toEqual([10, 10, 11]);
  });

  test('fromdate and todate include their whole days', () => {
    const times = ['2024-03-13 23:00', '2024-03-14 00:00', '2024-03-14 23:00', '2024-03-15 00:00'];
    expect(timesOf(times, { fromdate: '2024-03-14', todate: '2024-03-14' })).toHaveLength(2);
  });
});

test.each([
  [`${HEADER}\n2024-03-14,1,1,1,1,-5`, /line 2: the volume is negative/],
  [
    `${HEADER}\n2024-03-14,3,2,1,1,5\n2024-03-15,1,2,1.1,2,5`,
    /line 2: the open 3 is outside.*first of 2 such rows/,
  ],
  [`${HEADER}\n2024-03-14,1,1,1,1,5\n2024-03-15,10,10,10,10,5`, /line 3: the price rises 900%/],
  [`${HEADER}\n2024-03-14,1,1,1,1,5\nTotal,1,1,1,1,5`, /line 3: .*taken for a total/],
  ['Date,High,Low,Close\n2024-03-14,2,1,1', /no open column, so the close stands in.*--open/],
  ['Date,Open,Close\n2024-03-14,2,1', /no high or low column, so the open and close stand in/],
])('%j is read with a warning', (text, warning) => {
  expect(feedOf(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each<[object, string]>([
  [{ seperator: ';' }, 'Did you mean "separator"?'],
  [{ dataname: undefined }, 'dataname must be the path of a file'],
  [{ separator: ';;' }, 'separator must be one character'],
  [{ decimal: 'comma' }, 'decimal must be "." or ","'],
  [{ dtformat: 'yyyy-MM-dd' }, 'dtformat must be a pattern such as'],
  [{ close: 1.5 }, "close must be a column's name"],
  [{ adjclose: 'false' }, 'adjclose must be true or false'],
])('the option %j is refused at once', (options, message) => {
  expect(() => new CSVData({ dataname: 'a.csv', ...options })).toThrow(message);
});

describe("backtrader's classes", () => {
  test('GenericCSVData reads by number, with patterns and a null value', () => {
    const dataname = fileWith('a;b;c;d;e;f;g\n04.03.2024;09-30;12;9;10;11;\n');
    const columns = { time: 1, high: 2, low: 3, open: 4, close: 5, volume: 6, openinterest: -1 };
    const feed = new GenericCSVData({
      dataname,
      ...columns,
      separator: ';',
      dtformat: '%m.%d.%Y',
      tmformat: '%H-%M',
      nullvalue: 7,
    });
    expect(rowsOf(feed)).toEqual([
      { datetime: '2024-04-03T09:30:00', open: 10, high: 12, low: 9, close: 11, volume: 7 },
    ]);
  });

  test('GenericCSVData has the usual order by default, and warns where the header disagrees', () => {
    expect(
      rowsOf(
        new GenericCSVData({ dataname: fileWith('1710374400,2,3,1,2.5,9'), dtformat: 1, headers: false }),
      ),
    ).toEqual([{ datetime: '2024-03-14', open: 2, high: 3, low: 1, close: 2.5, volume: 9 }]);
    expect(new GenericCSVData({ dataname: fileWith(YAHOO) }).warnings[0]).toMatch(
      /volume is read from column 5.*Adj Close/,
    );
  });

  test('YahooFinanceCSVData adjusts prices and volume, and rounds only when asked', () => {
    const dataname = fileWith(YAHOO);
    expect(columnsOf(new YahooFinanceCSVData({ dataname }))).toMatchObject({
      open: [5.125, 6],
      volume: [202, 200],
      adjclose: [5, 6],
    });
    expect(columnsOf(new YahooFinanceCSVData({ dataname, round: true, adjvolume: false }))).toMatchObject({
      open: [5.12, 6],
      volume: [101, 200],
    });
    expect(columnsOf(new YahooFinanceCSVData({ dataname, adjclose: false, reverse: false })).close).toEqual([
      10, 6,
    ]);
  });

  test.each([
    [MT4CSVData, 'mt4.csv', '2024-03-14T18:00:00', 1.22979],
    [BacktraderCSVData, 'backtrader_native.txt', '2024-03-14T09:05:00', 3899.34],
  ])('%p reads %s', (Feed, file, datetime, close) => {
    expect(rowsOf(new Feed({ dataname: `${FILES}/${file}` }))[0]).toMatchObject({ datetime, close });
  });
});
