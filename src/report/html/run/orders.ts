import { formatCount, plural } from '../../../base/text.js';
import type { OrderStatus } from '../../../broker/order-status.js';
import type { Order } from '../../../broker/order.js';
import type { Strategy } from '../../../components/strategy.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { Place } from '../model/charts.js';
import type { Block, Orders } from '../model/run-page.js';
import { COUNT, MONEY } from '../model/styles.js';
import { type ColumnOf, priceDecimals, tableOf, timeOn } from './columns.js';
import { EXIT_KINDS } from './exit-levels.js';
import type { DrawnFeed } from './feed-charts.js';
import { shorten } from './precision.js';
import { describeInfo } from './values.js';

const STATUSES: Record<OrderStatus, string> = {
  Created: 'Not sent',
  Submitted: 'Waiting',
  Accepted: 'Waiting',
  Partial: 'Waiting',
  Completed: 'Filled',
  Canceled: 'Cancelled',
  Expired: 'Expired',
  Margin: 'Refused',
  Rejected: 'Refused',
};

interface Listed {
  readonly order: Order;
  readonly strategy: string;
}

/** The table of at most `most` orders. If there are more, it keeps the first refusals and the latest of the others. */
export function ordersOf(
  strategies: readonly Strategy[],
  names: readonly string[],
  drawn: Map<DataFeed, DrawnFeed>,
  most: number,
): Orders {
  const [statuses, causes] = [new Map<string, number>(), new Map<string, number>()];
  const count = (counts: Map<string, number>, key: string): unknown =>
    counts.set(key, (counts.get(key) ?? 0) + 1);
  const [refused, latest]: Listed[][] = [[], []];
  strategies.forEach(({ journal: { orders } }, i) => {
    const recent = orders.length - most;
    orders.forEach((order, at) => {
      const isRefused = STATUSES[order.status] === 'Refused';
      count(statuses, STATUSES[order.status]);
      if (isRefused) count(causes, order.reason ?? order.status);
      if (isRefused && refused.length < most / 2) refused.push({ order, strategy: names[i] });
      else if (at >= recent) latest.push({ order, strategy: names[i] });
    });
  });
  const byRef = (a: Listed, b: Listed): number => a.order.ref - b.order.ref;
  const others = latest.sort(byRef).slice(Math.max(0, latest.length - (most - refused.length)));
  const kept = [...refused, ...others].sort(byRef);
  const total = strategies.reduce((sum, { journal }) => sum + journal.orders.length, 0);
  const decimals = priceDecimals(
    kept.map(({ order }) => order.data),
    drawn,
  );
  const which = refused.length > 0 ? 'the first refusals and the latest orders' : 'the latest';
  return {
    table: tableOf(kept, columnsFor(strategies, decimals)),
    places: kept.map(({ order }) => placeOf(order, drawn.get(order.data))),
    statuses: [...statuses].sort((a, b) => b[1] - a[1]),
    refusals: [...causes].sort((a, b) => b[1] - a[1]),
    notes:
      kept.length < total
        ? [
            `The table has ${formatCount(kept.length)} of the ${plural(total, 'order')}: ${which}. For all of them, use --out.`,
          ]
        : [],
  };
}

function columnsFor(strategies: readonly Strategy[], decimals: number): ColumnOf<Listed>[] {
  const [{ journal, datas }] = strategies;
  const timeOf = ({ data }: Order, time: number | null): string | null =>
    time === null ? null : timeOn(data, time, journal.intraday);
  const ifFilled = (order: Order, value: number): number | null =>
    order.executed.dt === null ? null : value;
  const infoOf = ({ info, reason }: Order): string | null =>
    describeInfo(info.reason === reason ? { ...info, reason: undefined } : info);
  return [
    { label: '#', ...COUNT, cell: ({ order }) => order.ref },
    { label: 'Strategy', cell: ({ strategy }) => strategy, wanted: strategies.length > 1 },
    { label: 'Made', cell: ({ order }) => timeOf(order, madeAt(order)) },
    { label: 'Feed', cell: ({ order }) => order.data.name, wanted: datas.length > 1 },
    { label: 'Side', cell: ({ order }) => (order.isbuy() ? 'buy' : 'sell') },
    { label: 'Size', cell: ({ order }) => Math.abs(order.size) },
    { label: 'Type', cell: ({ order }) => order.exectype },
    {
      label: 'Price',
      decimals,
      cell: ({ order }) => (EXIT_KINDS[order.exectype] ? order.created.price : null),
    },
    { label: 'Limit', decimals, cell: ({ order }) => order.created.pricelimit },
    { label: 'Status', pinned: true, cell: ({ order }) => STATUSES[order.status] },
    {
      label: 'Reason',
      hint: 'Why the broker refused, cancelled or made it',
      cell: ({ order }) => order.reason,
    },
    { label: 'Filled', cell: ({ order }) => timeOf(order, order.executed.dt) },
    {
      label: 'Part filled',
      cell: ({ order }) =>
        order.executed.size === order.size ? null : ifFilled(order, Math.abs(order.executed.size)),
    },
    { label: 'Fill price', decimals, cell: ({ order }) => ifFilled(order, order.executed.price) },
    {
      label: 'Fee',
      hint: 'With any interest on what it closed',
      ...MONEY,
      cell: ({ order }) => order.executed.comm || null,
    },
    { label: 'Parent', ...COUNT, cell: ({ order }) => order.parent?.ref ?? null },
    { label: 'Info', cell: ({ order }) => infoOf(order) },
  ];
}

/** The broker makes a roll's orders once the new contract has begun, and fills them at the close before. */
function madeAt({ created, executed }: Order): number {
  return Math.min(created.dt, executed.dt ?? Infinity);
}

function placeOf(order: Order, drawn: DrawnFeed | undefined): Place | null {
  if (!drawn) return null;
  const { created, executed, exectype } = order;
  const made = drawn.candleAt(madeAt(order));
  const last = drawn.candleAt(executed.dt ?? created.dt);
  const kind = exectype === 'Limit' ? exectype : EXIT_KINDS[exectype];
  return {
    feed: drawn.index,
    candles: [made, last],
    levels: kind && [[kind, shorten(created.price), kind === 'Trailing stop' ? last : made, last]],
  };
}

/** The orders that wait for the next bar. */
export function pendingBlock(strategies: readonly Strategy[], names: readonly string[], most: number): Block {
  const all = strategies.flatMap(({ journal }, i) =>
    journal.pending.map((each) => ({ ...each, strategy: names[i] })),
  );
  const table = tableOf(all.slice(0, most), [
    { label: 'Strategy', cell: (each) => each.strategy, wanted: strategies.length > 1 },
    { label: 'Feed', cell: (each) => each.feed },
    { label: 'Side', cell: (each) => each.side },
    { label: 'Size', cell: (each) => each.size },
    { label: 'Type', cell: (each) => each.exectype },
    { label: 'Price', cell: (each) => each.price },
  ]);
  const note =
    all.length > most
      ? `The first ${formatCount(most)} of ${formatCount(all.length)}. --json has them all.`
      : undefined;
  return { heading: 'Orders for the next bar', table, note };
}
