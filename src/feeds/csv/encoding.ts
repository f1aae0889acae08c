import { isUtf8 } from 'node:buffer';
import { mustBe } from '../../checks/values.js';
import { lazy } from '../../platform/lazy.js';
import { codePageOf } from './code-pages.js';
import { refuseBinaryFormats } from './other-formats.js';
import { bytesAt, hold, piecesOf, type Source, type Text } from './source.js';

const HEAD = 2 ** 16;
const START = 4096;

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** A file's text. Call it only for what may be text, since it refuses binary formats. */
export function decode(raw: Source, stated?: string): Text {
  const head = asBuffer(bytesAt(raw, 0, HEAD));
  refuseBinaryFormats(head);
  const encoding = stated ?? encodingOf(head);
  // Python calls UTF-8 with a byte-order mark utf-8-sig.
  const plain = /^utf[-_]?8([-_ ]?(sig|bom))?$/i.test(encoding);
  return { text: plain ? raw : hold(transcode(raw, encoding)), encoding };
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function encodingOf(head: Buffer): string {
  const first = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => first.startsWith(mark));
  if (marked) return marked[1];
  const wide = head.subarray(0, START).includes(0) && utf16Of(head.subarray(0, START));
  if (wide) return wide;
  // The head may end inside a character.
  const whole = head.length < HEAD ? head : head.subarray(0, head.findLastIndex((byte) => byte < 128) + 1);
  return isUtf8(whole) ? 'utf-8' : codePageOf(whole);
}

/** Digits in UTF-16 have a zero in every other byte. */
function utf16Of(start: Buffer): string | undefined {
  const zeros = [0, 0];
  start.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  const [most, few] = [start.length / 4, start.length / 20];
  if (zeros[1] > most && zeros[0] < few) return 'utf-16le';
  return zeros[0] > most && zeros[1] < few ? 'utf-16be' : undefined;
}

function* transcode(raw: Source, encoding: string): Generator<Buffer> {
  const iconv = lazy('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    throw mustBe('encoding', 'a name such as "utf-8", "windows-1252" or "gbk"', encoding);
  }
  const decoder = iconv.getDecoder(encoding);
  // A character of two code units can straddle two pieces.
  const encoder = iconv.getEncoder('utf8');
  for (const piece of piecesOf(raw)) yield encoder.write(decoder.write(asBuffer(piece)));
  yield encoder.write(decoder.end() ?? '');
}
