import { Rows } from './rows.js';

/** A list that is no longer than this holds nothing but objects. */
const PACKED_PAST = 4096;
/** So many of the newest stay objects, and as many are let go at once. Few, since the collector has to move them. */
const BATCH = 32;

/** How an item becomes a row of numbers, and an item again. */
export interface RowFormat<Item> {
  /** The names of a row's numbers of each kind. The first whole one is never 0. */
  readonly wholes: readonly string[];
  readonly reals: readonly string[];
  /** It writes nothing, and gives false, for an item that has to stay an object. */
  write(item: Item, row: Rows): boolean;
  read(row: Rows, index: number): Item;
}

/** A list that only grows. Once it is long, its older items are rows of numbers outside the heap. */
export class PackedList<Item> {
  length = 0;
  /** The number of items before the recent ones. */
  private packed = 0;
  private recent: Item[] = [];
  /** There are none until the list is long. */
  private rows: Rows | undefined = undefined;
  /** By index, the items that stay objects. */
  private kept: Map<number, Item> | undefined = undefined;
  /** The same for those that were due before they could be written, and the indexes of those that since have been. */
  private late: Map<number, Item> | undefined = undefined;
  private readonly writtenLate: number[] = [];
  private packedPast = PACKED_PAST;
  /** The array that `list` gives. It is `recent` while there are no rows. */
  private view: Item[] | undefined = undefined;
  private itemAt: ((index: number) => Item) | undefined = undefined;

  constructor(private readonly format: RowFormat<Item>) {}

  /** Gives the item's index. */
  push(item: Item): number {
    this.recent.push(item);
    if (this.view !== undefined) this.view.length = this.length + 1;
    return this.length++;
  }

  /** For an item that can no longer change. Its row costs far less now, while the item is in the processor's cache. */
  settle(index: number, item: Item): void {
    if (this.rows === undefined || !this.format.write(item, this.rows.seek(index))) return;
    if (index < this.packed) this.writtenLate.push(index);
  }

  /** An item. One that is a row is made anew each time, unless it is given to `keep`. */
  at(index: number): Item {
    if (index >= this.packed) return this.recent[index - this.packed];
    return this.kept?.get(index) ?? this.late?.get(index) ?? this.format.read(this.rows!.seek(index), index);
  }

  /** One field of the items from `from` up to `to`, without making any of them. The format must have it by its name. */
  column(field: keyof Item & string, from: number, to: number): Float64Array {
    const { format, rows } = this;
    const values = new Float64Array(to - from);
    const whole = format.wholes.indexOf(field);
    const real = format.reals.indexOf(field);
    for (let index = from; index < to;) {
      const copied = rows?.copy(whole, real, index, values, index - from);
      if (!copied) values[index - from] = Number(this.at(index)[field]);
      index += copied || 1;
    }
    return values;
  }

  keep(index: number, item: Item): void {
    (this.kept ??= new Map()).set(index, item);
  }

  /** The items that are objects. */
  objects(): Item[] {
    return [...(this.kept?.values() ?? []), ...(this.late?.values() ?? []), ...this.recent];
  }

  /** Lets go of the objects that are due. */
  pack(): void {
    if (this.length - this.packed >= 2 * BATCH && this.length > this.packedPast) this.packOlder();
  }

  /**
   * All items as an array that goes on growing. Up to `most` of them are objects from now on. Past that, the array has
   * `itemAt` make each when it is read.
   */
  list(most = Infinity, itemAt = (index: number): Item => this.at(index)): readonly Item[] {
    if (this.view) return this.view;
    this.packedPast = most;
    this.itemAt = itemAt;
    if (this.length > most && this.packed > 0) return (this.view = hollowed([], this.length, itemAt));
    for (let index = 0; index < this.packed; index++) this.keep(index, itemAt(index));
    this.recent = Array.from({ length: this.length }, (_, index) => this.at(index));
    this.packed = this.writtenLate.length = 0;
    this.rows = this.kept = this.late = undefined;
    return (this.view = this.recent);
  }

  private packOlder(): void {
    const { format, recent, packed, length } = this;
    const rows = (this.rows ??= new Rows(format.wholes.length, format.reals.length));
    while (this.writtenLate.length > 0) this.late!.delete(this.writtenLate.pop()!);
    const count = recent.length - BATCH;
    for (let i = 0; i < count; i++) {
      const { wholes, w } = rows.seek(packed + i);
      if (wholes[w] === 0 && !format.write(recent[i], rows))
        (this.late ??= new Map()).set(packed + i, recent[i]);
    }
    this.packed += count;
    this.recent = recent.slice(count);
    if (this.view === recent) hollowed(recent, length, this.itemAt!);
  }
}

/** Empties an array but for its length. Reading one of its holes goes to its prototype, which has `itemAt` answer. */
function hollowed<Item>(array: Item[], length: number, itemAt: (index: number) => Item): Item[] {
  const isIndex = (key: string | symbol): boolean =>
    typeof key === 'string' && /^\d+$/.test(key) && Number(key) < array.length;
  array.length = 0;
  array.length = length;
  return Object.setPrototypeOf(
    array,
    new Proxy([], {
      get: (empty, key, receiver) =>
        isIndex(key) ? itemAt(Number(key)) : (Reflect.get(empty, key, receiver) as unknown),
      has: (empty, key) => isIndex(key) || key in empty,
    }),
  ) as Item[];
}
