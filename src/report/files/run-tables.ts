// The run's own tables. Their times are on the first feed's clock, as the keys of results are.
import { underwaterOf } from '../../analyzers/figures/drawdowns.js';
import { equityOf } from '../../analyzers/figures/equity.js';
import { tradeListOf, type TradeRow } from '../../analyzers/figures/trade-list.js';
import type { Order } from '../../broker/order.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { heldValuesOf } from '../comparison.js';
import { csvLines } from './table.js';

const TRADE_FIELDS = [
  'feed',
  'side',
  'size',
  'entry_time',
  'entry_price',
  'exit_time',
  'exit_price',
  'pnl',
  'commission',
  'pnlcomm',
  'dividends',
  'return',
  'bars',
  'mfe',
  'mae',
] as const;

export function tradeLines(strategy: Strategy): Iterable<string> {
  const { closed, open } = tradeListOf(strategy);
  const stillOpen = new Set(open);
  return csvLines<TradeRow>(
    {
      ref: (trade) => trade.ref,
      status: (trade) => (stillOpen.has(trade) ? 'open' : 'closed'),
      ...Object.fromEntries(TRADE_FIELDS.map((field) => [field, (trade: TradeRow) => trade[field]])),
    },
    [...closed, ...open],
  );
}

export function orderLines({ journal, datetime }: Strategy): Iterable<string> {
  const timeOf = (epoch: number | null): string | null =>
    epoch === null ? null : datetime.zone.format(epoch, journal.intraday);
  return csvLines<Order>(
    {
      ref: (order) => order.ref,
      feed: (order) => order.data.name,
      side: (order) => (order.isbuy() ? 'buy' : 'sell'),
      exectype: (order) => order.exectype,
      status: (order) => order.status,
      created_time: (order) => timeOf(order.created.dt),
      size: (order) => order.size,
      price: (order) => order.price,
      plimit: (order) => order.plimit,
      trailamount: (order) => order.trailamount,
      trailpercent: (order) => order.trailpercent,
      valid: (order) => timeOf(order.valid),
      parent: (order) => order.parent?.ref,
      tradeid: (order) => order.tradeid,
      executed_time: ({ executed }) => timeOf(executed.dt),
      executed_size: ({ executed }) => executed.size,
      executed_price: ({ executed }) => (executed.dt === null ? null : executed.price),
      commission: ({ executed }) => executed.comm,
      pnl: ({ executed }) => executed.pnl,
      reason: (order) => order.reason,
    },
    journal.orders,
  );
}

export function equityLines(strategy: Strategy, benchmark?: DataFeed): Iterable<string> {
  const { journal } = strategy;
  const { value, cash } = journal;
  const equity = equityOf(strategy);
  const drawdown = underwaterOf(equity);
  const held = heldValuesOf(strategy, benchmark);
  return csvLines<number>(
    {
      datetime: (step) => journal.key(step),
      value: (step) => value[step],
      cash: (step) => cash[step],
      equity: (step) => equity.values[step],
      drawdown: (step) => drawdown[step],
      benchmark: (step) => held[step],
    },
    value.keys(),
  );
}
