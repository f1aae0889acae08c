// The inputs of a pyfolio tear sheet, made from the journal. pyfolio takes a row a day, except for transactions.
import { equityOf } from '../../analyzers/figures/equity.js';
import { returnOf } from '../../analyzers/support/curve.js';
import { TRANSACTION_COLUMNS } from '../../analyzers/transactions.js';
import { contractTransactionsOf } from '../../analyzers/figures/contract-transactions.js';
import { finite_or_null } from '../../statistics/index.js';
import { csvRow } from '../../base/text.js';
import type { Journal } from '../../components/journal.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { type Change, PositionReplay } from '../position-replay.js';

export function* returnLines(strategy: Strategy): Generator<string> {
  const [equity, days] = [equityOf(strategy), strategy.journal.periods('Days')];
  yield csvRow(['date', 'return']);
  for (let day = 0; day < days.count; day++)
    yield csvRow([days.key(day), finite_or_null(returnOf(equity, days, day))]);
}

/** Futures stand at the signed amount that they control, and the cash takes up the difference. */
export function* positionLines({ journal, datas }: Strategy): Generator<string> {
  // pyfolio finds the cash by its column's name.
  yield csvRow(['date', ...datas.map(({ name }) => (name === 'cash' ? 'cash (feed)' : name)), 'cash']);
  for (const { date, step, worths, hasFutures } of closesOfDays(journal, datas)) {
    const cash = hasFutures
      ? worths.reduce((rest, worth) => rest - worth, journal.value[step])
      : journal.cash[step];
    yield csvRow([date, ...worths, cash]);
  }
}

export function* transactionLines(strategy: Strategy): Generator<string> {
  yield csvRow(['date', ...TRANSACTION_COLUMNS]);
  for (const row of contractTransactionsOf(strategy)) yield csvRow(row);
}

export function* leverageLines({ journal, datas }: Strategy): Generator<string> {
  const { value, cash } = journal;
  const canHoldFutures = datas.some((feed) => journal.instrument(feed).type !== 'spot');
  yield csvRow(['date', 'gross_lev']);
  for (const { date, step, worths, hasFutures } of closesOfDays(journal, canHoldFutures ? datas : [])) {
    const invested = hasFutures
      ? worths.reduce((sum, worth) => sum + Math.abs(worth), 0)
      : value[step] - cash[step];
    yield csvRow([date, finite_or_null(invested / value[step])]);
  }
}

/** The last step of each trading day, with what each of `feeds` is then worth. */
function* closesOfDays(
  journal: Journal,
  feeds: readonly DataFeed[],
): Generator<{ date: string; step: number; worths: number[]; hasFutures: boolean }> {
  const changes = new Map(feeds.map((feed): [DataFeed, Change[]] => [feed, []]));
  // On one step, a split comes before the fills.
  for (const list of [journal.actions, journal.fills])
    for (const each of list) changes.get(each.data)?.push(each);
  const holdings = feeds.map((feed) => new Holding(journal, feed, changes.get(feed)!));
  const days = journal.periods('Days');
  for (let day = 0; day < days.count; day++) {
    const step = days.last(day);
    const worths = holdings.map((holding) => holding.worthAt(step));
    yield { date: days.key(day), step, worths, hasFutures: holdings.some((holding) => holding.isOpenFuture) };
  }
}

/** A position, found by replaying its fills and splits. It is asked for ever later steps. */
class Holding {
  private readonly instrument: ReturnType<Journal['instrument']>;
  private closes: Float64Array | undefined;
  private size = 0;
  private close = NaN;
  private step = 0;
  private readonly replay: PositionReplay;

  constructor(
    private readonly journal: Journal,
    private readonly feed: DataFeed,
    changes: Change[],
  ) {
    this.instrument = journal.instrument(feed);
    this.replay = new PositionReplay(changes);
  }

  get isOpenFuture(): boolean {
    return this.size !== 0 && this.instrument.type !== 'spot';
  }

  worthAt(last: number): number {
    this.size = this.replay.sizeAt(last);
    if (this.size === 0) return 0;
    const closes = (this.closes ??= this.journal.prices(this.feed));
    for (; this.step <= last; this.step++)
      if (!Number.isNaN(closes[this.step])) this.close = closes[this.step];
    const worth = this.instrument[this.isOpenFuture ? 'exposure' : 'worth'](this.size, this.close);
    return worth * this.journal.exchange_rate(this.feed, last, this.close);
  }
}
