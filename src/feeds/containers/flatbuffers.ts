import { viewOf } from '../csv/source.js';

/** A table: for the place of each field of interest, what to do with the field at `at`. */
export type Shape = Record<number, (walk: Walk, at: number, field: (place: number) => number) => unknown>;

/** Visits FlatBuffers, as Arrow's metadata is written. It throws at anything that lies outside the bytes. */
export class Walk {
  readonly view: DataView;
  /** Lists may point at one another, so their items are counted over the whole walk. */
  private left: number;

  constructor(bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.left = bytes.length;
  }

  byteAt(at: number): number {
    return at ? this.view.getUint8(at) : 0;
  }

  longAt(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }

  table(pointer: number, shape: Shape): void {
    const { view } = this;
    const start = pointer + view.getInt32(pointer, true);
    const places = start - view.getInt32(start, true);
    const field = (place: number): number => {
      const offset = place < view.getInt16(places, true) ? view.getInt16(places + place, true) : 0;
      return offset && start + offset;
    };
    for (const [place, check] of Object.entries(shape)) if (field(+place)) check(this, field(+place), field);
  }

  list(pointer: number, stride: number, shape?: Shape): void {
    for (const item of this.items(pointer, stride)) if (shape) this.table(item, shape);
  }

  items(pointer: number, stride: number): number[] {
    const start = pointer + this.view.getInt32(pointer, true);
    const count = this.view.getUint32(start, true);
    if ((this.left -= count * stride) < 0) throw new Error('a list is longer than the file');
    return Array.from({ length: count }, (_, i) => start + 4 + i * stride);
  }
}
