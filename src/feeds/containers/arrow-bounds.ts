// The Arrow package allocates any length that a file's metadata states, so the lengths are checked first.

/** A FlatBuffers table: for the place of each field that has a length, how to check it. */
type Shape = Record<number, (walk: Walk, at: number, field: (place: number) => number) => void>;

const list =
  (stride: number, of?: () => Shape) =>
  (walk: Walk, at: number): void =>
    walk.list(at, stride, of?.());

const UNION_TYPE = 14;
const PAIRS = list(4);
const FIELD: Shape = {
  10: (walk, at, field) => walk.byteAt(field(8)) === UNION_TYPE && walk.table(at, { 6: list(4) }),
  14: list(4, () => FIELD),
  16: PAIRS,
};
const SCHEMA: Shape = { 6: list(4, () => FIELD), 8: PAIRS };
const BATCH: Shape = { 6: list(16), 8: list(16), 12: list(8) };
const DICTIONARY: Shape = { 6: (walk, at) => walk.table(at, BATCH) };
const MESSAGE: Shape = {
  8: (walk, at, field) => walk.table(at, [{}, SCHEMA, DICTIONARY, BATCH][walk.byteAt(field(6))] ?? {}),
  12: PAIRS,
};

/** Throws if a list in the metadata of an Arrow file or stream is longer than its bytes allow. */
export function checkArrowBounds(bytes: Uint8Array, isFile: boolean): void {
  if (!isFile) {
    for (let at = 0; at < bytes.length;) at = checkMessage(bytes, at);
    return;
  }
  const end = bytes.length - 10;
  const footer = new Walk(bytes.subarray(end - new Walk(bytes).view.getInt32(end, true), end));
  const blocks = (walk: Walk, at: number): void => {
    for (const block of walk.items(at, 24)) checkMessage(bytes, Number(walk.view.getBigInt64(block, true)));
  };
  footer.table(0, { 6: (walk, at) => walk.table(at, SCHEMA), 8: blocks, 10: blocks, 12: PAIRS });
}

/** Returns the position of the next message. */
function checkMessage(bytes: Uint8Array, position: number): number {
  const { view } = new Walk(bytes);
  const start = position + (view.getInt32(position, true) === -1 ? 8 : 4);
  const length = view.getUint32(start - 4, true);
  if (length === 0) return bytes.length;
  const message = new Walk(bytes.subarray(start, start + length));
  let body = 0;
  message.table(0, { ...MESSAGE, 10: (walk, at) => (body = Number(walk.view.getBigUint64(at, true))) });
  return start + length + body;
}

class Walk {
  readonly view: DataView;
  /** Lists may point at one another, so their items are counted over the whole walk. */
  private left: number;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.left = bytes.length;
  }

  byteAt(at: number): number {
    return at ? this.view.getUint8(at) : 0;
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
