import { readFileSync } from 'node:fs';
import { type Bar, type DataFeed, Filter, indicators, Strategy } from 'cerebro-ts';

/** Holds `share` of the value, long or short by the sign of `side`, and trades only when that changes. */
function lean(strategy: Strategy, side: number, share: number, data: DataFeed = strategy.data): void {
  if (side !== Math.sign(strategy.getposition(data).size))
    strategy.order_target_percent({ data, target: side * share });
}

/** Honest. Long while the fast average is above the slow one, and otherwise short, or with `short` off, flat. */
export class Trend extends Strategy<typeof Trend> {
  static params = { fast: 5, slow: 30, short: true };

  fast = new indicators.SMA(this.data, { period: this.p.fast });
  slow = new indicators.SMA(this.data, { period: this.p.slow });

  next(): void {
    lean(this, this.fast.get(0) > this.slow.get(0) ? 1 : this.p.short ? -1 : 0, 1 / 2);
  }
}

/** Honest. The same with one contract, for prices that may be under 0. */
export class OneContract extends Trend {
  next(): void {
    this.order_target_size({ target: this.fast.get(0) > this.slow.get(0) ? 1 : -1 });
  }
}

/** Honest. Bets against the last candle, or with `follow` on it. */
export class Candle extends Strategy<typeof Candle> {
  static params = { follow: false };

  next(): void {
    const rose = this.data.close.get(0) > this.data.open.get(0);
    lean(this, rose === this.p.follow ? 1 : -1, 1 / 2);
  }
}

/** Honest. Long the feed that rose more in 20 bars, and short the other. */
export class Pair extends Strategy {
  next(): void {
    if (this.data.length <= 20) return;
    const [a, b] = this.datas.map(({ close }) => close.get(0) / close.get(-20));
    this.datas.forEach((data, i) => lean(this, a > b === (i === 0) ? 1 : -1, 1 / 4, data));
  }
}

/** Honest. Trades the second feed the way that the first just went. */
export class Follower extends Strategy {
  next(): void {
    if (this.data.length > 1) lean(this, this.data.get(0) > this.data.get(-1) ? 1 : -1, 1 / 2, this.data1);
  }
}

/** Honest, and blind to prices. Holds from the open of a session's last bar to that of the next session's first. */
export class Overnight extends Strategy {
  next(): void {
    lean(this, new Date(this.data.datetime.get(0)).getUTCHours() === 15 ? 1 : 0, 1 / 2);
  }
}

/** Trades on the sign of what `leak` names. Any other name than those below is a column's. */
export class Leaky extends Strategy<typeof Leaky> {
  static params = { leak: 'random', file: '' };

  rows = this.p.file ? readFileSync(this.p.file, 'utf8').trim().split('\n').slice(1) : [];

  signal(): number {
    const { data } = this;
    switch (this.p.leak) {
      case 'random':
        return Math.random() - 0.5;
      case 'file': // The next row of the price file.
        return Number(this.rows[data.length]?.split(',')[4]) - data.close.get(0);
      case 'slower': // A leak only if the second feed is seen before its bars end.
        return this.data1.close.get(0) - data.close.get(0);
      case 'open': // Under cheat-on-open, today's close can be read before today's open is traded.
        return data.close.get(0) - data.open.get(0);
      default:
        return data.lines[this.p.leak].get(0);
    }
  }

  trade(): void {
    const side = Math.sign(this.signal());
    if (side) lean(this, side, 1 / 10);
  }

  next_open(): void {
    if (this.p.leak === 'open') this.trade();
  }

  next(): void {
    if (this.p.leak !== 'open') this.trade();
  }
}

const PEEKS = {
  next: (closes: number[], i: number) => (closes[i + 1] ?? closes[i]) - closes[i],
  rare: (closes: number[], i: number) => (i % 20 === 0 ? PEEKS.next(closes, i) : 0),
  mean: (closes: number[], i: number, whole: number) => whole - closes[i],
  centred: (closes: number[], i: number) => average(closes.slice(Math.max(0, i - 2), i + 3)) - closes[i],
};

export type Peek = keyof typeof PEEKS;

function average(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Reads all the bars first, and adds what it learns from later ones as the column `peek`. */
export class ReadsAhead extends Filter<typeof ReadsAhead> {
  static params = { peek: 'next' as Peek };

  filter(bars: Iterable<Bar>): Iterable<Bar> {
    const all = [...bars];
    const closes = all.map(({ close }) => close);
    const whole = average(closes);
    return all.map((bar, i) => ({ ...bar, peek: PEEKS[this.p.peek](closes, i, whole) }));
  }
}
