import { Byte } from './bytes.js';
import { NotPrices } from './refusal.js';
import { bytesAt, latin1Of, type Source, stringOf } from './source.js';

const SAVE_AS_CSV = 'Save or export the prices as CSV.';
const OPEN = 'Read it with await feeds.open(path).';
const START = 4096;

/** Files by their first bytes, read as Latin-1. */
const SIGNATURES: readonly (readonly [start: string, kind: string, fix: string])[] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook', OPEN],
  [
    '\xd0\xcf\x11\xe0',
    'an Excel workbook in the old .xls format, or one that is encrypted',
    'Save it as .xlsx or CSV, with no password.',
  ],
  ['%PDF-', 'a PDF document', SAVE_AS_CSV],
  ['PAR1', 'a Parquet file', OPEN],
  ['ARROW1', 'a Feather file', OPEN],
  ['FEA1', 'a Feather file of version 1', 'Save it again as version 2, or as Parquet or CSV.'],
  ['\x89HDF', 'an HDF5 file', SAVE_AS_CSV],
  ['SQLite format', 'an SQLite database', SAVE_AS_CSV],
  ['\x80\x04\x95', 'a Python pickle', SAVE_AS_CSV],
  ['\x80\x05\x95', 'a Python pickle', SAVE_AS_CSV],
  ['{\\rtf', 'an RTF document', 'Save it as plain text.'],
  ['\x89PNG', 'an image', SAVE_AS_CSV],
  ['\xff\xd8\xff', 'an image', SAVE_AS_CSV],
  ['BZh9', 'a bzip2 archive', 'Unpack it first.'],
  ['\xfd7zXZ', 'an xz archive', 'Unpack it first.'],
  ['\x28\xb5\x2f\xfd', 'a Zstandard archive', 'Unpack it first.'],
  ['7z\xbc\xaf', 'a 7-Zip archive', 'Unpack it first.'],
  ['Rar!', 'a RAR archive', 'Unpack it first.'],
  ['\x1f\x8b', 'a gzip archive inside another', 'Unpack it first.'],
];

export function refuseBinaryFormats(head: Uint8Array): void {
  const start = latin1Of(head.subarray(0, 262));
  const [, kind, fix] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  if (kind) throw new NotPrices(`this is ${kind}, not CSV text. ${fix}`);
  if (start.endsWith('\0ustar')) throw new NotPrices('this is a tar archive, not CSV text. Unpack it first.');
}

function startOf(source: Source): string {
  return stringOf(bytesAt(source, 0, START)).trim();
}

export function isJson(source: Source): boolean {
  return /^(\{\s*["}]|\[\s*[[{"\]])/.test(startOf(source).replace(/^((```|\/\/|#).*\s+)+/, ''));
}

/** Failed downloads leave pages and messages where the prices should be. */
export function refuseTextFormats(source: Source): void {
  const text = startOf(source);
  if (/^<(!doctype html|!--|(html|head|body|table|div|script|meta|h1|p|pre|title)[\s>])/i.test(text)) {
    const title = /<(?:title|h1)[^>]*>([^<]+)/i.exec(text)?.[1];
    throw new NotPrices(
      `this is an HTML page${title ? ` (${excerpt(title)})` : ''}, not price data. ` +
        'The download may have failed: fetch the CSV file itself.',
    );
  }
  if (/^<\?xml/i.test(text)) throw new NotPrices(`this is XML, not CSV. ${SAVE_AS_CSV}`);
  if (isJson(source)) {
    throw new NotPrices(
      `this is JSON, not CSV. It says: ${excerpt(text)} If that is an error, download the file again. ` +
        'Otherwise read it with await feeds.open(path), or give its rows to ArrayData.',
    );
  }
  if (text.startsWith('version https://git-lfs')) {
    throw new NotPrices('this is a Git LFS pointer, not the data. Run "git lfs pull" to fetch the file.');
  }
  // One stray control character is a bad cell, which is better named with its line.
  if (text.includes('\0') && text.slice(0, 400).replace(/[\P{Cc}\s]/gu, '').length > 8) {
    throw new NotPrices(`this is binary data, not CSV text. ${SAVE_AS_CSV}`);
  }
}

/** Text whose lines end in a carriage return alone gets line feeds. */
export function asLines(text: Source): Source {
  if (!/^[^\r\n]*\r+[^\r\n]/.test(stringOf(bytesAt(text, 0, 2 ** 16)))) return text;
  const read = (target: Uint8Array, position: number): number => {
    const count = text.read(target, position);
    for (let at = 0; at < count; at++) if (target[at] === Byte.CR) target[at] = Byte.LF;
    return count;
  };
  return { size: text.size, read };
}

export function excerpt(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > 200 ? `${line.slice(0, 200)}…` : line;
}
