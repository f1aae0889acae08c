import { firstAtLeast } from '../base/search.js';
import { NOT_EXECUTED } from './order-parts.js';
import { Order } from './order.js';

/** Up to this many orders stay as they are. Past it, the older ones that ended unfilled are packed. */
const KEPT_WHOLE = 50_000;
const ROWS_PER_BLOCK = 8192;

const NUMBERS = ['size', 'price', 'plimit', 'trailamount', 'trailpercent', 'valid', 'tradeid'] as const;
/** Fields with few different values. A row holds their places in a list. */
const CHOICES = ['data', 'exectype', 'status', 'reason', 'reduce_only'] as const;
const WIDTH = NUMBERS.length + CHOICES.length + 4;

/**
 * One strategy's orders, oldest first. A strategy that requotes makes millions that are cancelled, so those become rows
 * of numbers outside the heap, and orders again only when they are read.
 */
export class OrderLog {
  /** Each order, or the number of its row. */
  private entries: (Order | number)[] = [];
  private readonly refs: number[] = [];
  private readonly blocks: Float64Array[] = [];
  private readonly choices: unknown[] = [];
  private readonly places = new Map<unknown, number>();
  /** By row, where an order had any. */
  private readonly infos: (Order['info'] | undefined)[] = [];
  private swept = 0;
  private unpacking: readonly Order[] | undefined;

  /** The orders as a list. One that was taken before the first was packed ends there. */
  get list(): readonly Order[] {
    if (this.infos.length === 0) return this.entries as Order[];
    return (this.unpacking ??= new Proxy(this.entries, {
      get: (entries, key) => {
        const entry: unknown = Reflect.get(entries, key);
        return typeof entry === 'number' && key !== 'length' ? this.at(Number(key)) : entry;
      },
    }) as Order[]);
  }

  /** The orders that are alive, filled or recent. */
  *whole(): Generator<Order> {
    for (const entry of this.entries) if (typeof entry !== 'number') yield entry;
  }

  add(order: Order): void {
    this.entries.push(order);
    this.refs.push(order.ref);
    if (this.entries.length - this.swept > 2 * KEPT_WHOLE) this.sweep();
  }

  /** The current state of the order with a number. */
  find(ref: number): Order | undefined {
    const index = firstAtLeast(this.refs, ref);
    return this.refs[index] === ref ? this.at(index) : undefined;
  }

  private at(index: number): Order {
    const row = this.entries[index];
    if (typeof row !== 'number') return row;
    const cells = this.cellsOf(row);
    const number = (cell: number): number | null => (Number.isNaN(cells[cell]) ? null : cells[cell]);
    const fields = Object.fromEntries([
      ...NUMBERS.map((key, i) => [key, number(4 + i)]),
      ...CHOICES.map((key, i) => [key, this.choices[cells[4 + NUMBERS.length + i]]]),
    ]) as Order;
    const terms = {
      ...fields,
      ref: this.refs[index],
      parent: this.find(cells[0]) ?? null,
      info: this.infos[row] ?? {},
    };
    const created = { dt: cells[1], size: fields.size, price: cells[2], pricelimit: number(3) };
    return new Order(terms, fields.status, created, { ...NOT_EXECUTED, remsize: fields.size }, fields.reason);
  }

  private sweep(): void {
    for (; this.swept < this.entries.length - KEPT_WHOLE; this.swept++) {
      const order = this.entries[this.swept] as Order;
      if (order.alive() || order.executed.dt !== null || order.size !== order.created.size) continue;
      // A reader may hold the plain list, which must not come to show rows.
      if (this.infos.length === 0) this.entries = [...this.entries];
      this.entries[this.swept] = this.pack(order);
    }
  }

  private pack(order: Order): number {
    const row = this.infos.push(Object.keys(order.info).length > 0 ? order.info : undefined) - 1;
    if (row % ROWS_PER_BLOCK === 0) this.blocks.push(new Float64Array(ROWS_PER_BLOCK * WIDTH));
    const cells = this.cellsOf(row);
    const { dt, price, pricelimit } = order.created;
    cells.set([order.parent?.ref ?? 0, dt, price, pricelimit ?? NaN]);
    NUMBERS.forEach((key, i) => (cells[4 + i] = order[key] ?? NaN));
    CHOICES.forEach((key, i) => (cells[4 + NUMBERS.length + i] = this.placeOf(order[key])));
    return row;
  }

  private placeOf(choice: unknown): number {
    if (!this.places.has(choice)) this.places.set(choice, this.choices.push(choice) - 1);
    return this.places.get(choice)!;
  }

  private cellsOf(row: number): Float64Array {
    const start = (row % ROWS_PER_BLOCK) * WIDTH;
    return this.blocks[Math.floor(row / ROWS_PER_BLOCK)].subarray(start, start + WIDTH);
  }
}
