// The Arrow package decodes a whole file at once, and allocates any length that its metadata states.
// So the lengths are checked here first, and a large file is handed over a few batches at a time.
import { bytesAt, latin1Of, type Source, viewOf } from '../csv/source.js';
import { type Shape, Walk } from './flatbuffers.js';

const MAGIC = 'ARROW1';
/** The magic with its padding, and the footer's length with the magic. */
const [HEAD, TAIL] = [8, 10];
const BLOCK = 24;
const PIECE = 2 ** 20;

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

interface Message {
  readonly start: number;
  readonly size: number;
  readonly rows: number;
}

export interface Pieces {
  readonly rows: number;
  /** Each is a whole Arrow file or stream, and holds only until the next is asked for. */
  readonly pieces: Iterable<Uint8Array>;
}

export function arrowPieces(source: Source): Pieces {
  if (latin1Of(bytesAt(source, 0, MAGIC.length)) === MAGIC) return piecesOfFile(source);
  let rows = 0;
  for (let at = 0, message; at < source.size && (message = messageAt(source, at)); at += message.size)
    rows += message.rows;
  return { rows, pieces: [bytesAt(source, 0, source.size)] };
}

/** Nothing at the mark that ends a stream. */
function messageAt(source: Source, start: number): Message | undefined {
  const view = viewOf(bytesAt(source, start, 8));
  const prefix = view.getInt32(0, true) === -1 ? 8 : 4;
  const length = view.getUint32(prefix - 4, true);
  if (length === 0) return undefined;
  let [body, rows] = [0, 0];
  const batch: Shape = { ...BATCH, 4: (walk, at) => (rows = walk.longAt(at)) };
  new Walk(bytesAt(source, start + prefix, length)).table(0, {
    8: (walk, at, field) => walk.table(at, [{}, SCHEMA, DICTIONARY, batch][walk.byteAt(field(6))] ?? {}),
    10: (walk, at) => (body = walk.longAt(at)),
    12: PAIRS,
  });
  if (start + prefix + length + body > source.size) throw new Error('it ends too early');
  return { start, size: prefix + length + body, rows };
}

function piecesOfFile(source: Source): Pieces {
  const tail = bytesAt(source, Math.max(0, source.size - TAIL), TAIL);
  const length = latin1Of(tail.subarray(4)) === MAGIC ? viewOf(tail).getUint32(0, true) + TAIL : Infinity;
  if (length > source.size) throw new Error('the footer at its end is missing');
  const footer = new Walk(bytesAt(source, source.size - length, length));
  let [dictionarySlots, batchSlots]: number[][] = [[], []];
  footer.table(0, {
    6: (walk, at) => walk.table(at, SCHEMA),
    8: (walk, at) => (dictionarySlots = walk.items(at, BLOCK)),
    10: (walk, at) => (batchSlots = walk.items(at, BLOCK)),
    12: PAIRS,
  });
  const [dictionaries, batches] = [dictionarySlots, batchSlots].map((slots) =>
    slots.map((slot) => messageAt(source, footer.longAt(slot))!),
  );
  if (sizeOf([...dictionaries, ...batches]) > 2 * source.size) throw new Error('its batches overlap');
  // Every piece repeats the dictionaries and the footer.
  const groups = grouped(batches, Math.max(PIECE, length + sizeOf(dictionaries)));
  const bytes = new Uint8Array(
    HEAD + sizeOf(dictionaries) + groups.reduce((most, group) => Math.max(most, sizeOf(group)), 0) + length,
  );
  source.read(bytes.subarray(0, HEAD), 0);

  function* pieces(): Generator<Uint8Array> {
    const slots = [...dictionarySlots, ...batchSlots];
    for (const group of groups) {
      let at = HEAD;
      [...dictionaries, ...group].forEach((message, i) => {
        source.read(bytes.subarray(at, at + message.size), message.start);
        footer.view.setBigInt64(slots[i], BigInt(at), true);
        at += sizeOf([message]);
      });
      if (group.length > 0) footer.view.setUint32(batchSlots[0] - 4, group.length, true);
      bytes.set(new Uint8Array(footer.view.buffer), at);
      yield bytes.subarray(0, at + length);
    }
  }
  return { rows: batches.reduce((sum, { rows }) => sum + rows, 0), pieces: pieces() };
}

/** Each message starts at a multiple of 8. */
function sizeOf(messages: readonly Message[]): number {
  return messages.reduce((sum, { size }) => sum + 8 * Math.ceil(size / 8), 0);
}

function grouped(batches: readonly Message[], least: number): Message[][] {
  const groups: Message[][] = [[]];
  let size = 0;
  for (const batch of batches) {
    if (size >= least) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)!.push(batch);
    size += batch.size;
  }
  return groups;
}
