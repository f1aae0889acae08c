import * as bt from 'cerebro-ts';
import { barAt, day, type Prices } from '../support.js';

export const BOTH_RULES = ['market', 'backtrader'] as const;

/** A bar on each weekday of some weeks from Monday 2024-01-01. That of `day(n)` opens at 100 + n and closes 0.5 higher. */
export function weekdays(weeks: number, options: bt.FeedOptions = {}, holidays: number[] = []): bt.DataFeed {
  const days = [...Array(7 * weeks).keys()].filter((n) => n % 7 < 5 && !holidays.includes(n));
  const dataname = days.map((n) => barAt(day(n), rising(100 + n)));
  return new bt.feeds.ArrayData({ dataname, timeframe: 'Days', ...options });
}

export function rising(open: number): Prices {
  return [open, open + 0.5, open, open + 0.5];
}

/** Bars that are `minutes` apart from the instant `first`. Bar n opens at 100 + n and closes 0.5 higher. */
export function every(
  minutes: number,
  first: string,
  count: number,
  options: bt.FeedOptions = {},
): bt.DataFeed {
  const dataname = Array.from({ length: count }, (_, n) =>
    barAt(new Date(Date.parse(first) + n * minutes * 60_000).toISOString(), rising(100 + n)),
  );
  return new bt.feeds.ArrayData({ dataname, ...options });
}

/** The levels of a run's notices with a code. */
export function levelsOf({ notices }: Pick<bt.Strategy, 'notices'>, code: string): string[] {
  return notices.filter((notice) => notice.code === code).map(({ level }) => level);
}

/** The level at which a set of rules names a correction. */
export function named(rules: bt.RuleSet): string[] {
  return [rules === 'market' ? 'note' : 'warning'];
}

/** The current step as `MM-DD`, with `HH:mm` if any feed is intraday. */
export function now({ datetime, journal }: bt.Strategy): string {
  return datetime.date().slice(5) + (journal.intraday ? ` ${datetime.time().slice(0, 5)}` : '');
}

/** Runs `each` on every step, warm or not, and keeps what it gives other than undefined. */
export function watch<Seen>(
  setUp: (cerebro: bt.Cerebro) => unknown,
  each: (strategy: bt.Strategy) => Seen | undefined,
  options?: Partial<bt.CerebroParams>,
): bt.Strategy & { seen: Seen[] } {
  class Watch extends bt.Strategy {
    seen: Seen[] = [];
    prenext() {
      this.next();
    }
    next() {
      const seen = each(this);
      if (seen !== undefined) this.seen.push(seen);
    }
  }
  const cerebro = new bt.Cerebro(options);
  setUp(cerebro);
  return cerebro.addstrategy(Watch).run()[0];
}

/** For each bar of the last feed, the step that brought it and its close. */
export function arrivals(setUp: (cerebro: bt.Cerebro) => unknown, options?: Partial<bt.CerebroParams>) {
  const each = (s: bt.Strategy) =>
    s.datas.at(-1)!.fresh ? `${now(s)} ${s.datas.at(-1)!.get(0)}` : undefined;
  return watch(setUp, each, options);
}

/** Each fill's step and price. */
export function fillsOf({ journal }: bt.Strategy): string[] {
  return journal.fills.map(({ step, price }) => `${journal.key(step).slice(5, 16)} ${price}`);
}
