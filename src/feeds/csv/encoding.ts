import { isUtf8 } from 'node:buffer';
import { mustBe } from '../../checks/values.js';
import { Byte } from './bytes.js';
import { roleOf } from './header-names.js';
import { lazy } from '../../platform/lazy.js';
import { refuseBinaryFormats, refuseTextFormats } from './other-formats.js';
import { bytesAt, hold, piecesOf, type Source } from './source.js';

const HEAD = 2 ** 16;
const START = 4096;

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const CODE_PAGES = [
  'windows-1252',
  'gb18030',
  'shift_jis',
  'big5',
  'euc-kr',
  'windows-1251',
  'windows-1250',
  'windows-1254',
  'euc-jp',
  'macintosh',
];

/** A file's text in UTF-8, with a line feed at the end of each line, and the encoding that it came in. */
export function decode(raw: Source, stated?: string): { text: Source; encoding: string } {
  const head = bytesAt(raw, 0, HEAD);
  refuseBinaryFormats(head);
  const encoding = stated ?? encodingOf(head);
  const text = /^utf-?8$/i.test(encoding) ? raw : hold(transcode(raw, encoding));
  const start = bytesAt(text, 0, HEAD);
  refuseTextFormats(start.toString('utf8', 0, START));
  return {
    text: /^[^\r\n]*\r+[^\r\n]/.test(start.toString('latin1')) ? withLineFeeds(text) : text,
    encoding,
  };
}

function encodingOf(head: Buffer): string {
  const first = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => first.startsWith(mark));
  if (marked) return marked[1];
  const wide = head.subarray(0, START).includes(0) && utf16Of(head.subarray(0, START));
  if (wide) return wide;
  // The head may end inside a character.
  const whole = head.length < HEAD ? head : head.subarray(0, head.findLastIndex((byte) => byte < 128) + 1);
  return isUtf8(whole) ? 'utf-8' : codePageOf(head.subarray(0, START));
}

/** Digits in UTF-16 have a zero in every other byte. */
function utf16Of(start: Buffer): string | undefined {
  const zeros = [0, 0];
  start.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  const [most, few] = [start.length / 4, start.length / 20];
  if (zeros[1] > most && zeros[0] < few) return 'utf-16le';
  return zeros[0] > most && zeros[1] < few ? 'utf-16be' : undefined;
}

/** A header is too little text for statistics, so the code page in which most words are column names wins. */
function codePageOf(start: Buffer): string {
  const iconv = lazy('iconv-lite');
  const scores = CODE_PAGES.map((page) => {
    const text = iconv.decode(start, page);
    const foreign = text.split(/[,;\t|"\r\n]/).filter((cell) => /[^ -~]/.test(cell));
    return (
      foreign.filter(roleOf).length + (/[€£¥] ?\d|\d\s?[€£]|\d\xa0\d|M[äÄ]r|[éû][vtc]/.test(text) ? 0.5 : 0)
    );
  });
  const best = Math.max(...scores);
  if (best > 0) return CODE_PAGES[scores.indexOf(best)];
  const guess = lazy('chardet').analyse(start)[0];
  const usable = guess?.confidence > 50 && !/^utf/i.test(guess.name) && iconv.encodingExists(guess.name);
  return usable ? guess.name.toLowerCase() : CODE_PAGES[0];
}

function* transcode(raw: Source, encoding: string): Generator<Buffer> {
  const iconv = lazy('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    throw mustBe('encoding', 'a name such as "utf-8", "windows-1252" or "gbk"', encoding);
  }
  const decoder = iconv.getDecoder(encoding);
  // A character of two code units can straddle two pieces.
  const encoder = iconv.getEncoder('utf8');
  for (const piece of piecesOf(raw)) yield encoder.write(decoder.write(piece));
  yield encoder.write(decoder.end() ?? '');
}

/** For files whose lines end in a carriage return alone. */
function withLineFeeds(text: Source): Source {
  const read = (target: Buffer, position: number): number => {
    const count = text.read(target, position);
    for (let at = 0; at < count; at++) if (target[at] === Byte.CR) target[at] = Byte.LF;
    return count;
  };
  return { size: text.size, read };
}
