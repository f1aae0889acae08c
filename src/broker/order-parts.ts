// The plain values that an order is made of.

export const EXEC_TYPES = [
  'Market',
  'Close',
  'Limit',
  'Stop',
  'StopLimit',
  'StopTrail',
  'StopTrailLimit',
] as const;

/** How an order is to be filled. `Historical` is a fill that `add_order_history` replays. */
export type ExecType = (typeof EXEC_TYPES)[number] | 'Historical';

/** @internal */
export const ALL_EXEC_TYPES: readonly ExecType[] = [...EXEC_TYPES, 'Historical'];

/** An order as it was asked for. A trailing order's prices move with it. */
export interface OrderCreation {
  /** The time of the bar on which it was made, in epoch milliseconds. */
  readonly dt: number;
  /** Negative for a sell. */
  readonly size: number;
  /** Its price or stop, or without one the close of that bar. */
  readonly price: number;
  /** The limit of a stop-limit order. */
  readonly pricelimit: number | null;
}

/** What has been filled of an order, summed over its fills. */
export interface OrderExecution {
  /** The time of the last fill in epoch milliseconds, or null before the first. */
  readonly dt: number | null;
  /** Negative for a sell. */
  readonly size: number;
  /** What is still to fill. */
  readonly remsize: number;
  /** The average price. */
  readonly price: number;
  /** The closed part at the position's average price, plus the opened part at the fill price. */
  readonly value: number;
  readonly comm: number;
  /** Gross profit on the closed part. */
  readonly pnl: number;
  /** The position's size after the last fill. */
  readonly psize: number;
  /** The position's average price after the last fill. */
  readonly pprice: number;
}

/** @internal An order's execution before its first fill. */
export function notExecuted(remsize: number): OrderExecution {
  return { dt: null, size: 0, remsize, price: 0, value: 0, comm: 0, pnl: 0, psize: 0, pprice: 0 };
}

const Empty = Object.assign(function () {}, { prototype: Object.prototype });

/** The collector moves objects that were made together far faster than scattered ones. */
const INFOS_AT_ONCE = 256;
const spareInfos: Record<string, unknown>[] = [];

/** @internal The same as `{}`, in under half the memory. A run keeps one for every order. */
export function emptyInfo(): Record<string, unknown> {
  if (spareInfos.length === 0) makeInfos();
  return spareInfos.pop()!;
}

function makeInfos(): void {
  while (spareInfos.length < INFOS_AT_ONCE)
    spareInfos.push(new (Empty as unknown as new () => Record<string, unknown>)());
}
