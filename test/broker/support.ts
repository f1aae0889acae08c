import * as bt from 'cerebro-ts';
import { barAt, day, play, type Prices, type Script } from '../support.js';

/** How a run is set up. `more` has the last word. */
export interface Setup extends Partial<bt.CerebroParams> {
  cash?: number;
  scheme?: Parameters<bt.Broker['setcommission']>[0];
  instrument?: bt.InstrumentOptions;
  account?: bt.AccountOptions;
  /** Lets each bar fill no more than its volume. */
  filler?: boolean;
  slippage?: number;
  coc?: boolean;
  more?: (cerebro: bt.Cerebro) => unknown;
}

export function run(feeds: bt.DataFeed | bt.DataFeed[], script: Script, setup: Setup = {}) {
  const { cash, scheme, instrument, account, filler, slippage, coc, more, ...options } = setup;
  const setUp = (cerebro: bt.Cerebro) => {
    const { broker } = cerebro;
    if (cash !== undefined) broker.setcash(cash);
    if (scheme) broker.setcommission(scheme);
    if (instrument) broker.setinstrument(instrument);
    if (account) broker.setaccount(account);
    if (filler) broker.set_filler(new bt.fillers.FixedSize());
    if (slippage) broker.set_slippage_fixed(slippage);
    if (coc) broker.set_coc(true);
    more?.(cerebro);
  };
  return play(feeds, script, setUp, { quiet: true, ...options });
}

/** Step (from 1), size and price. */
export const fillsOf = ({ journal }: bt.Strategy) =>
  journal.fills.map(({ step, size, price }) => [step + 1, size, price]);

/** The same as text, with the feed: `2 a 60@100`. */
export const dealsOf = ({ journal }: bt.Strategy) =>
  journal.fills.map(({ step, data, size, price }) => `${step + 1} ${data.name} ${size}@${price}`);

export const statusesOf = ({ journal }: bt.Strategy) => journal.orders.map(({ status }) => status);

/** The notices that are not about how the run ended. */
export const noticesOf = ({ notices }: bt.Strategy) =>
  notices.filter(({ code }) => !['open-trades', 'no-trades', 'data'].includes(code));

export const codesOf = (strategy: bt.Strategy) =>
  noticesOf(strategy)
    .map(({ code }) => code)
    .sort();

export const messageOf = ({ notices }: bt.Strategy, code: string) =>
  notices.find((each) => each.code === code)?.message;

/** A daily feed that has no bar where `prices` has null. */
export function named(name: string, prices: readonly (Prices | null)[], options: bt.FeedOptions = {}) {
  const dataname = prices.flatMap((each, i) => (each === null ? [] : [barAt(day(i), each)]));
  return new bt.feeds.ArrayData({ dataname, name, timeframe: 'Days', ...options });
}

/** A daily feed with extra columns. */
export function withColumns(prices: readonly Prices[], columns: Record<string, number[]>) {
  const extra = (i: number) =>
    Object.fromEntries(Object.entries(columns).map(([key, cells]) => [key, cells[i]]));
  return new bt.feeds.ArrayData({
    dataname: prices.map((each, i) => ({ ...barAt(day(i), each), ...extra(i) })),
  });
}

/** A bar on which nothing was traded. */
export const halt = (price: number) => [price, price, price, price, 0];

/** A bar without a range, and with a volume. */
export const thin = (price: number, volume: number) => [price, price, price, price, volume];

const PRICES = ['price', 'plimit', 'stopprice', 'limitprice'];

/** Plays a case that is written for a long. For a short, prices are mirrored at 100 and sizes change their sign. */
export class Side {
  constructor(readonly sign: number) {}

  price = (price: number) => (this.sign > 0 ? price : +(200 - price).toPrecision(12));

  bars(prices: readonly Prices[]): Prices[] {
    return prices.map((bar) => {
      if (typeof bar === 'number') return this.price(bar);
      const [open, high, low, close] = bar.map(this.price);
      return [open, Math.max(high, low), Math.min(high, low), close, ...bar.slice(4)];
    });
  }

  fills = (fills: number[][]) =>
    fills.map(([step, size, price]) => [step, this.sign * size, this.price(price)]);

  enter = (s: bt.Strategy, options = {}) => s[this.sign > 0 ? 'buy' : 'sell'](this.mirrored(options));
  leave = (s: bt.Strategy, options = {}) => s[this.sign > 0 ? 'sell' : 'buy'](this.mirrored(options));
  bracket = (s: bt.Strategy, options) =>
    s[this.sign > 0 ? 'buy_bracket' : 'sell_bracket'](this.mirrored(options));

  private mirrored(options) {
    const prices = PRICES.filter((key) => key in options).map((key) => [key, this.price(options[key])]);
    return { size: 10, ...options, ...Object.fromEntries(prices) };
  }
}

export const SIDES: [string, Side][] = [
  ['long', new Side(1)],
  ['short', new Side(-1)],
];
