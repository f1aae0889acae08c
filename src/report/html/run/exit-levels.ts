// Finds the stops and targets that stood by each trade.
import { firstAtLeast } from '../../../base/search.js';
import type { ExecType, Order } from '../../../broker/order.js';
import type { Fill } from '../../../broker/fill.js';
import type { Journal } from '../../../components/journal.js';
import type { DataFeed } from '../../../feeds/data-feed.js';
import type { LevelKind } from '../model/charts.js';

/** What an order of each type is to a trade that it would end. */
export const EXIT_KINDS: Partial<Record<ExecType, LevelKind>> = {
  Limit: 'Target',
  Stop: 'Stop',
  StopLimit: 'Stop',
  StopTrail: 'Trailing stop',
  StopTrailLimit: 'Trailing stop',
};

/** Of a trade with more, the first and the latest are kept. */
const MOST_LEVELS = 40;

/** A price at which an exit waited. Times are epoch milliseconds. */
export interface ExitLevel {
  readonly kind: LevelKind;
  readonly price: number;
  readonly from: number;
  readonly to: number;
}

interface Span {
  readonly first: Fill;
  readonly from: number;
  /** Infinity while it is open. */
  to: number;
  readonly exits: Order[];
}

/** The trades of one feed and `tradeid`, which follow each other. */
interface Sequence {
  readonly spans: Span[];
  readonly starts: number[];
}

/**
 * By a trade's `ref`: the children of its entries, the orders against it that were made with its entry or while it
 * was open, and any other that ended it.
 */
export function exitLevelsOf(journal: Journal): Map<number, ExitLevel[]> {
  const { time, fills, closed_trades, orders } = journal;
  const closed = new Set(closed_trades.map(({ ref }) => ref));
  const spans = new Map<number, Span>();
  const sequences = new Map<DataFeed, Map<number, Sequence>>();
  /** By an order's `ref`: the trade that it entered, and the one that it reduced. */
  const [entered, reduced] = [new Map<number, Span>(), new Map<number, Span>()];
  for (const fill of fills) {
    const { data, order, trade, step } = fill;
    if (!spans.has(trade)) {
      spans.set(trade, { first: fill, from: time[step], to: Infinity, exits: [] });
      const byId = sequences.get(data) ?? new Map<number, Sequence>();
      const sequence = byId.get(order.tradeid) ?? { spans: [], starts: [] };
      sequences.set(data, byId.set(order.tradeid, sequence));
      sequence.spans.push(spans.get(trade)!);
      sequence.starts.push(time[step]);
    }
    const span = spans.get(trade)!;
    (fill.size * span.first.size > 0 ? entered : reduced).set(order.ref, span);
    if (closed.has(trade)) span.to = time[step];
  }

  const spanOf = (order: Order): Span | undefined => {
    if (order.parent) return entered.get(order.parent.ref);
    const { spans = [], starts = [] } = sequences.get(order.data)?.get(order.tradeid) ?? {};
    const { dt } = order.created;
    const next = firstAtLeast(starts, dt + 1);
    const entry = spans[next]?.first.order;
    const opposes = (span?: Span): boolean => span !== undefined && span.first.size * order.size < 0;
    // Of two entries that wait on either side of a range, neither is the other's stop.
    if (order.reduce_only && entry?.created.dt === dt && opposes(spans[next])) return spans[next];
    return opposes(spans[next - 1]) && dt < spans[next - 1].to ? spans[next - 1] : undefined;
  };
  for (const order of spans.size > 0 ? orders : []) {
    if (!EXIT_KINDS[order.exectype] || order.status === 'Margin' || order.status === 'Rejected') continue;
    for (const span of new Set([spanOf(order), reduced.get(order.ref)])) {
      if (span && span.exits.push(order) > MOST_LEVELS) span.exits.splice(MOST_LEVELS / 2, 1);
    }
  }
  return new Map([...spans].map(([ref, span]) => [ref, levelsOf(span, reduced)]));
}

function levelsOf(span: Span, reduced: Map<number, Span>): ExitLevel[] {
  return span.exits.map((order) => {
    const kind = EXIT_KINDS[order.exectype]!;
    const { created, executed, status, valid } = order;
    const from = Math.max(span.from, created.dt);
    // No time of cancelling is recorded, so a cancelled order stands until the next of its kind.
    const next = span.exits.find(
      (other) => EXIT_KINDS[other.exectype] === kind && other.created.dt > created.dt,
    );
    const ended =
      status === 'Completed'
        ? executed.dt
        : status === 'Expired'
          ? valid
          : status === 'Canceled'
            ? next?.created.dt
            : null;
    const to = Math.max(from, Math.min(span.to, ended ?? Infinity));
    // A split or a roll moves the price that an order waits at. Of a trailing stop only the last is known.
    const trails = kind === 'Trailing stop';
    const price = trails || reduced.get(order.ref) === span ? created.price : (order.price ?? created.price);
    return { kind, price, from: trails ? to : from, to };
  });
}
