// The made-up price files of the recipes: seeded random walks, in the layouts that vendors use.
import { DateTime } from 'luxon';
import { normalQuantile } from '../src/statistics/normal.js';
import { seededRandom } from '../src/statistics/random.js';

export const FOLDER = 'data/made-up';

type Candle = [open: number, high: number, low: number, close: number];
type Files = Record<string, string[]>;

/** The draws of one market. Each has a stream of its own, so a change to one leaves the others alone. */
function market(stream: number) {
  const random = seededRandom(2024, stream);
  const normal = (): number => normalQuantile(random());
  let mood = 0;
  return {
    normal,
    /** A log return with this typical size, in calm and wild spells. */
    move(size: number): number {
      mood = 0.95 * mood + 0.1 * normal();
      return size * Math.exp(mood) * normal();
    },
    candle(open: number, close: number, size: number): Candle {
      const wick = (): number => Math.exp(Math.abs(normal()) * size * 0.45);
      return [open, Math.max(open, close) * wick(), Math.min(open, close) / wick(), close];
    },
    volume: (typical: number): number => Math.round(typical * Math.exp(0.35 * normal())),
  };
}

const fixed = (prices: number[], digits: number): string[] => prices.map((price) => price.toFixed(digits));
const toTick = (prices: number[], tick: number): number[] =>
  prices.map((price) => Math.round(price / tick) * tick);

function timesOf(from: string, to: string, hours: number): DateTime[] {
  const [first, last] = [from, to].map((time) => DateTime.fromISO(time, { zone: 'utc' }));
  const count = last.diff(first, 'hours').hours / hours + 1;
  return Array.from({ length: count }, (_, i) => first.plus({ hours: i * hours }));
}

function weekdaysOf(from: string, to: string): string[] {
  return timesOf(from, to, 24).flatMap((day) => (day.weekday <= 5 ? [day.toISODate()!] : []));
}

/** Daily rows that close at `closes`. A part of each move comes overnight. */
function dailyRows(draws: ReturnType<typeof market>, days: string[], closes: number[]): string[] {
  return days.map((day, i) => {
    const before = closes[Math.max(i - 1, 0)];
    const open = before * (closes[i] / before) ** 0.25 * Math.exp(0.003 * draws.normal());
    return [day, ...fixed(draws.candle(open, closes[i], 0.012), 2), draws.volume(900_000)].join();
  });
}

const DAILY_HEADER = 'Date,Open,High,Low,Close,Volume';

/** A perpetual, as Binance writes its klines, with the funding rate that is paid at each bar's end. */
function crypto(): Files {
  const draws = market(1);
  let [price, lean] = [28_000, 0];
  const rows = timesOf('2023-01-01', '2024-03-31T16:00', 8).map((time) => {
    const move = 0.0004 + draws.move(0.013);
    const candle = draws.candle(price, (price *= Math.exp(move)), 0.013);
    // Longs pay more after a rise.
    lean = 0.9 * lean + 0.002 * move;
    const volume = (draws.volume(40_000_000) / 1000).toFixed(3);
    return [time.toMillis(), ...fixed(candle, 1), volume, (0.0001 + lean).toFixed(6)].join();
  });
  return { 'coinusdt-8h.csv': ['open_time,open,high,low,close,volume,funding_rate', ...rows] };
}

/** Five stocks of one market. Hazel sinks and is delisted, and Rowan is listed late. */
function stocks(): Files {
  const draws = market(2);
  const days = weekdaysOf('2021-01-04', '2023-12-29');
  const index = days.map(() => draws.move(0.008));
  const listings = [
    { name: 'alder', price: 84, drift: 0.0004 },
    { name: 'birch', price: 41, drift: 0.0003 },
    { name: 'cedar', price: 126, drift: 0.0005 },
    { name: 'hazel', price: 58, drift: -0.002, to: '2022-09-14' },
    { name: 'rowan', price: 23, drift: 0.0006, from: '2021-10-13' },
  ];
  return Object.fromEntries(
    listings.map(({ name, price, drift, from = days[0], to = days.at(-1)! }) => {
      const closes = index.map((move) => (price *= Math.exp(drift + move + 0.012 * draws.normal())));
      const rows = dailyRows(draws, days, closes).slice(days.indexOf(from), days.indexOf(to) + 1);
      return [`stocks/${name}.csv`, [DAILY_HEADER, ...rows]];
    }),
  );
}

/** Two stocks whose ratio is pulled back to its mean. */
function pair(): Files {
  const draws = market(3);
  const days = weekdaysOf('2021-01-04', '2023-12-29');
  let [price, apart] = [62, 0];
  const south = days.map(() => (price *= Math.exp(0.0002 + draws.move(0.011))));
  const north = south.map((close) => 1.4 * close * Math.exp((apart = 0.96 * apart + 0.007 * draws.normal())));
  return {
    'pair/north.csv': [DAILY_HEADER, ...dailyRows(draws, days, north)],
    'pair/south.csv': [DAILY_HEADER, ...dailyRows(draws, days, south)],
  };
}

/** New York sessions in UTC, stamped at each bar's start, across a change of clocks, a holiday and a half day. */
function intraday(): Files {
  const draws = market(4);
  let price = 187;
  const days = weekdaysOf('2023-10-23', '2023-12-01').filter((day) => day !== '2023-11-23');
  const rows = days.flatMap((day) => {
    const start = DateTime.fromISO(`${day}T09:30`, { zone: 'America/New_York' }).toUTC();
    price *= Math.exp(0.005 * draws.normal());
    return Array.from({ length: day === '2023-11-24' ? 42 : 78 }, (_, i) => {
      const busy = 1 + 1.2 * Math.exp(-i / 6);
      const candle = draws.candle(price, (price *= Math.exp(draws.move(0.001 * busy))), 0.001 * busy);
      const time = start.plus({ minutes: 5 * i }).toISO({ suppressMilliseconds: true });
      return [time, ...fixed(candle, 2), draws.volume(30_000 * busy)].join();
    });
  });
  return { 'maple-5min.csv': ['timestamp,open,high,low,close,volume', ...rows] };
}

/** A MetaTrader 5 export. The spread counts points, and widens around midnight. */
function forex(): Files {
  const draws = market(5);
  let price = 1.07;
  const times = timesOf('2023-01-02', '2023-12-29T20:00', 4).filter(({ weekday }) => weekday <= 5);
  const rows = times.map((time) => {
    const candle = draws.candle(price, (price *= Math.exp(draws.move(0.0018))), 0.0018);
    const stamp = [time.toFormat('yyyy.MM.dd'), time.toFormat('HH:mm:ss')];
    const spread = draws.volume(time.hour === 0 ? 18 : 9);
    return [...stamp, ...fixed(candle, 5), draws.volume(9000), 0, spread].join('\t');
  });
  const header = ['DATE', 'TIME', 'OPEN', 'HIGH', 'LOW', 'CLOSE', 'TICKVOL', 'VOL', 'SPREAD'];
  return { 'EURUSD_H4.csv': [header.map((name) => `<${name}>`).join('\t'), ...rows] };
}

/** Quarterly contracts on an index, dearer the later they expire. Volume moves on a week before expiry. */
function futures(): Files {
  const draws = market(6);
  const days = weekdaysOf('2022-01-03', '2023-12-15');
  const expiries = ['2022-03-18', '2022-06-17', '2022-09-16', '2022-12-16'];
  expiries.push('2023-03-17', '2023-06-16', '2023-09-15', '2023-12-15');
  let price = 4200;
  const index = days.map(() => {
    const open = price * Math.exp(0.001 * draws.normal());
    return draws.candle(open, (price = open * Math.exp(0.0003 + draws.move(0.009))), 0.009);
  });
  return Object.fromEntries(
    expiries.map((expiry) => {
      const last = days.indexOf(expiry);
      const rows = days.flatMap((day, i) => {
        const left = last - i;
        if (left < 0 || left > 85) return [];
        const carried = index[i].map((spot) => spot * Math.exp((0.04 * left) / 260));
        const volume = draws.volume(left > 5 && left <= 70 ? 1_200_000 : 90_000);
        return [[day, ...fixed(toTick(carried, 0.25), 2), volume].join()];
      });
      return [`futures/${expiry.slice(0, 7)}.csv`, [DAILY_HEADER, ...rows]];
    }),
  );
}

/** Each file's text, by its path in `FOLDER`. */
export function madeUpFiles(): Record<string, string> {
  const files = [crypto, stocks, pair, intraday, forex, futures].flatMap((make) => Object.entries(make()));
  return Object.fromEntries(files.map(([path, rows]) => [path, `${rows.join('\n')}\n`]));
}
