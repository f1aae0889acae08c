// Random sets of feeds that are all cut from one series, in which each price tells the time at which it was traded.
import { DateTime } from 'luxon';
import * as bt from 'cerebro-ts';

export const SLOT = 30 * 60_000;
const DAY = 48 * SLOT;
const ORIGIN = Date.UTC(2024, 0, 1);
const DAYS = 38;
/** Mondays before clocks change in America, Europe, Cairo and Santiago. */
const FIRST_DAYS = [Date.UTC(2024, 2, 4), Date.UTC(2024, 9, 14)];
const ZONES = [
  'UTC',
  'America/New_York',
  'Asia/Tokyo',
  'Europe/London',
  'Asia/Kolkata',
  'Africa/Cairo',
  'America/Santiago',
];
const SESSIONS = [['09:30', '16:00'], ['09:00', '15:00'], ['18:00', '17:00'], undefined] as const;

export const priceAt = (time: number): number => (time - ORIGIN) / SLOT;
export const timeOf = (price: number): number => ORIGIN + price * SLOT;
const iso = (day: number): string => new Date(day).toISOString().slice(0, 10);

export class Dice {
  constructor(private state: number) {}

  /** A whole number under `count`. */
  under(count: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 8) % count;
  }

  oneIn(count: number): boolean {
    return this.under(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.under(items.length)];
  }
}

interface Market {
  tz: string;
  session: (typeof SESSIONS)[number];
  holidays: number[];
  days: { day: number; open: number; close: number }[];
}

const instants = new Map<string, number>();

function instant(day: number, clock: string, zone: string): number {
  const key = `${day} ${clock} ${zone}`;
  if (!instants.has(key)) instants.set(key, DateTime.fromISO(`${iso(day)}T${clock}`, { zone }).toMillis());
  return instants.get(key)!;
}

function drawMarket(dice: Dice, first: number): Market {
  const market: Market = { tz: dice.pick(ZONES), session: dice.pick(SESSIONS), holidays: [], days: [] };
  const { tz, session } = market;
  const count = dice.oneIn(5) ? DAYS - dice.under(14) : DAYS;
  for (let index = dice.oneIn(5) ? dice.under(6) : 0; index < count; index++) {
    const day = first + index * DAY;
    if (session && index % 7 >= 5) continue;
    if (dice.oneIn(9)) market.holidays.push(day);
    else if (!session)
      market.days.push({ day, open: instant(day, '00:00', tz), close: instant(day + DAY, '00:00', tz) });
    else {
      const open = instant(session[0] > session[1] ? day - DAY : day, session[0], tz);
      market.days.push({ day, open, close: instant(day, session[1], tz) });
    }
  }
  return market;
}

/** Minutes, or a calendar unit. */
type Length = number | 'Days' | 'Weeks' | 'Months';
const RANK = { Days: 1440, Weeks: 10_080, Months: 43_830 };
const minutesOf = (length: Length): number => (typeof length === 'number' ? length : RANK[length]);
const intervalOf = (length: Length): { timeframe: bt.TimeFrame; compression: number } =>
  typeof length === 'number'
    ? { timeframe: 'Minutes', compression: length }
    : { timeframe: length, compression: 1 };

/** The stretch of trading in one row of a file, and the row's time. */
interface Row {
  datetime: number | string;
  open: number;
  close: number;
}

function rowsOf({ days }: Market, length: Length, byOpen: boolean): Row[] {
  const rows = new Map<number, Row>();
  for (const { day, open, close } of days) {
    if (typeof length === 'number') {
      for (let from = open; from < close; from += length * 60_000) {
        const to = Math.min(close, from + length * 60_000);
        rows.set(from, { datetime: byOpen ? from : to, open: from, close: to });
      }
      continue;
    }
    const date = new Date(day);
    const first =
      day - DAY * { Days: 0, Weeks: (date.getUTCDay() + 6) % 7, Months: date.getUTCDate() - 1 }[length];
    rows.set(first, { datetime: iso(byOpen ? first : day), open: rows.get(first)?.open ?? open, close });
  }
  return [...rows.values()];
}

/** Gives the price of the moment at which a row opens or closes. */
export type Pricing = (time: number, edge: 'open' | 'close') => number;

/** One feed of a run. */
export interface Member {
  /** The minutes of what one of its steps brings. */
  pace: number;
  /** Whether its bars arrive at the very moment of their closes. */
  punctual: boolean;
  /** Whether its times say when its closes were traded. A date alone does not. */
  timed: boolean;
  description: string;
}

export interface World {
  first: number;
  last: number;
  members: Member[];
  add(cerebro: bt.Cerebro, pricing: Pricing): void;
}

export function drawWorld(dice: Dice): World {
  const first = dice.pick(FIRST_DAYS);
  const members: Member[] = [];
  const adders: World['add'][] = [];
  let market = drawMarket(dice, first);
  const sources = 1 + dice.under(3);
  for (let count = 0; count < sources; count++) {
    if (dice.oneIn(2)) market = drawMarket(dice, first);
    adders.push(drawSource(dice, market, members));
  }
  const add: World['add'] = (cerebro, pricing) => adders.forEach((each) => each(cerebro, pricing));
  return { first, last: first + DAYS * DAY, members, add };
}

function drawSource(dice: Dice, market: Market, members: Member[]): World['add'] {
  const { tz, session } = market;
  const reshaped = dice.under(3);
  const length = dice.pick<Length>(
    reshaped ? [30, 'Days'] : [60, session ? 120 : 30, 'Days', 'Weeks', 'Months'],
  );
  const intraday = typeof length === 'number';
  // Round the clock, a bar that is stamped with its close at midnight would count in the next day.
  const byOpen = dice.oneIn(2) || (intraday && !session && reshaped > 0);
  const hours = session && (intraday || session[0] > session[1] || dice.oneIn(2)) ? session : undefined;
  const options: bt.FeedOptions = {
    tz,
    ...intervalOf(length),
    sessionstart: hours?.[0],
    sessionend: hours?.[1],
  };
  // Dates speak for themselves only beside bars of another length.
  const mixed = reshaped > 0 || members.some(({ pace }) => pace <= RANK.Days);
  const timed = (hours !== undefined || !session) && !(byOpen && minutesOf(length) > RANK.Days);
  if (byOpen && (intraday || !mixed || dice.oneIn(2))) options.stamp = 'open';
  if (dice.oneIn(3)) {
    const [holidays, offdays] = [market.holidays.map(iso), session ? [6, 7] : []];
    options.calendar = new bt.TradingCalendar({ open: hours?.[0], close: hours?.[1], holidays, offdays });
  }
  const label = `${tz} ${session} ${length}${byOpen ? ' by open' : ''}${hours ? ' hours' : ''}${options.calendar ? ' calendar' : ''}`;
  const steps: ((cerebro: bt.Cerebro, feed: bt.DataFeed) => unknown)[] = [];
  const addPlain = (): void => {
    steps.push((cerebro, feed) => cerebro.adddata(feed));
    members.push({ pace: minutesOf(length), punctual: intraday, timed, description: label });
  };
  const place = reshaped ? dice.pick(['first', 'last', 'absent', 'absent']) : 'first';
  if (place === 'first') addPlain();
  for (let count = 0; count < reshaped; count++) {
    const long = dice.pick<Length>([...(intraday ? [60, 240, 'Days' as const] : []), 'Weeks', 'Months']);
    const call = dice.oneIn(4) ? 'replaydata' : 'resampledata';
    const how: bt.ResampleOptions = { ...intervalOf(long), detail: call === 'resampledata' && dice.oneIn(3) };
    if (typeof long === 'number' && hours && dice.oneIn(2)) how.anchor = 'session';
    if (typeof long !== 'number' && dice.oneIn(5)) how.compression = 2;
    if (dice.oneIn(6)) how.rightedge = false;
    steps.push((cerebro, feed) => cerebro[call](feed, how));
    const pace =
      call === 'replaydata'
        ? minutesOf(length)
        : minutesOf(long) * (typeof long === 'number' ? 1 : how.compression!);
    members.push({
      pace,
      punctual: intraday && call === 'replaydata',
      timed,
      description: `${call} ${JSON.stringify(how)} of ${label}`,
    });
  }
  if (place === 'last') addPlain();

  const rows = rowsOf(market, length, byOpen);
  return (cerebro, pricing) => {
    const dataname = rows.map(({ datetime, open, close }) => ({
      datetime,
      open: pricing(open, 'open'),
      close: pricing(close, 'close'),
      volume: 1,
    }));
    const feed = new bt.feeds.ArrayData({ dataname, ...options });
    for (const step of steps) step(cerebro, feed);
  };
}
