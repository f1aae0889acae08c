import { Block } from './block.js';

/** A list that is no longer than this holds nothing but objects. */
const PACKED_PAST = 4096;
/** At least as many of the newest stay objects. So few that most are packed before the collector has had to move them. */
const ROWS_PER_BLOCK = 256;

/** How an item becomes a row of numbers, and an item again. */
export interface RowFormat<Item> {
  readonly width: number;
  /** Fills the cells from `at`. It gives false for an item that has to stay an object. */
  write(item: Item, cells: Float64Array, at: number): boolean;
  read(cells: Float64Array, index: number): Item;
}

/** A list that only grows. Once it is long, its older items are rows of numbers outside the heap. */
export class PackedList<Item> {
  /** The items after the blocks. */
  private recent: Item[] = [];
  private blocks: Block[] = [];
  /** By index, the items within the blocks that are objects too. */
  private readonly kept = new Map<number, Item>();
  private packedPast = PACKED_PAST;
  private cells: Float64Array | undefined;
  /** The array that `list` gives. It is `recent` while there are no blocks. */
  private view: Item[] | undefined;
  private itemAt = (index: number): Item => this.at(index);

  constructor(private readonly format: RowFormat<Item>) {}

  get length(): number {
    return this.packed + this.recent.length;
  }

  private get packed(): number {
    return this.blocks.length * ROWS_PER_BLOCK;
  }

  push(item: Item): void {
    this.recent.push(item);
    if (this.view !== undefined) this.view.length = this.length;
  }

  /** An item. One that is a row is made anew each time, unless it is given to `keep`. */
  at(index: number): Item {
    const { packed, format } = this;
    if (index >= packed) return this.recent[index - packed];
    const block = this.blocks[Math.floor(index / ROWS_PER_BLOCK)];
    return this.kept.get(index) ?? format.read(block.read(index % ROWS_PER_BLOCK, this.cells!), index);
  }

  keep(index: number, item: Item): void {
    if (index < this.packed) this.kept.set(index, item);
  }

  /** The items that are objects. */
  objects(): Item[] {
    return [...this.kept.values(), ...this.recent];
  }

  /** Packs what is due. Call it when the older items can no longer change. */
  pack(): void {
    if (this.recent.length >= 2 * ROWS_PER_BLOCK && this.length > this.packedPast) this.packOlder();
  }

  /**
   * All items as an array that goes on growing. Up to `most` of them are objects from now on. Past that, the array has
   * `itemAt` make each when it is read.
   */
  list(most = Infinity, itemAt = this.itemAt): readonly Item[] {
    if (this.view) return this.view;
    this.packedPast = most;
    this.itemAt = itemAt;
    if (this.length > most && this.packed > 0) return (this.view = hollowed([], this.length, itemAt));
    for (let index = 0; index < this.packed; index++) this.keep(index, itemAt(index));
    this.recent = Array.from({ length: this.length }, (_, index) => this.at(index));
    this.blocks = [];
    this.kept.clear();
    return (this.view = this.recent);
  }

  private packOlder(): void {
    const { format, recent, kept, length } = this;
    const cells = (this.cells ??= new Float64Array(ROWS_PER_BLOCK * format.width));
    let done = 0;
    for (; recent.length - done >= 2 * ROWS_PER_BLOCK; done += ROWS_PER_BLOCK) {
      for (let row = 0; row < ROWS_PER_BLOCK; row++) {
        const item = recent[done + row];
        if (!format.write(item, cells, row * format.width)) kept.set(this.packed + row, item);
      }
      this.blocks.push(new Block(cells, format.width));
    }
    this.recent = recent.slice(done);
    if (this.view === recent) hollowed(recent, length, this.itemAt);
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
