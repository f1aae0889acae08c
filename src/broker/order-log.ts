import { firstAtLeast } from '../base/search.js';
import { NOT_EXECUTED } from './order-parts.js';
import { Order } from './order.js';

/** Up to this many orders stay as they are. Past it, the older ones that ended unfilled are packed. */
const KEPT_WHOLE = 50_000;
const ROWS_PER_BLOCK = 8192;

/** The cells of a row, in the order of `pack`. */
const WIDTH = 16;

/**
 * One strategy's orders, oldest first. A strategy that requotes makes millions that are cancelled, so those become rows
 * of numbers outside the heap, and orders again only when they are read.
 */
export class OrderLog {
  /** Each order, or the number of its row. */
  private entries: (Order | number)[] = [];
  private readonly refs: number[] = [];
  private readonly blocks: Float64Array[] = [];
  /** The values of fields that have few. A row holds their places in this list. */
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
    const choice = <Key extends keyof Order>(cell: number): Order[Key] =>
      this.choices[cells[cell]] as Order[Key];
    const size = cells[0];
    const terms = {
      ref: this.refs[index],
      size,
      price: number(1),
      plimit: number(2),
      trailamount: number(3),
      trailpercent: number(4),
      valid: number(5),
      tradeid: cells[6],
      parent: cells[7] === 0 ? null : (this.find(cells[7]) ?? null),
      data: choice<'data'>(11),
      exectype: choice<'exectype'>(12),
      reduce_only: choice<'reduce_only'>(13),
      info: this.infos[row] ?? {},
    };
    const created = { dt: cells[8], size, price: cells[9], pricelimit: number(10) };
    return new Order(
      terms,
      choice<'status'>(14),
      created,
      { ...NOT_EXECUTED, remsize: size },
      choice<'reason'>(15),
    );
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
    const { size, price, plimit, trailamount, trailpercent, valid, tradeid, parent, created } = order;
    const numbers = [
      size,
      price,
      plimit,
      trailamount,
      trailpercent,
      valid,
      tradeid,
      parent?.ref ?? 0,
      created.dt,
      created.price,
      created.pricelimit,
    ];
    const choices = [order.data, order.exectype, order.reduce_only, order.status, order.reason];
    const cells = this.cellsOf(row);
    for (let i = 0; i < numbers.length; i++) cells[i] = numbers[i] ?? NaN;
    for (let i = 0; i < choices.length; i++) cells[numbers.length + i] = this.placeOf(choices[i]);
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
