import { Refusal } from './refusal.js';

const SAVE_AS_CSV = 'Save or export the prices as CSV.';

/** Files by their first bytes, read as Latin-1. */
const SIGNATURES: readonly (readonly [start: string, kind: string, fix: string])[] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook', 'Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', 'Save the sheet as CSV.'],
  ['%PDF-', 'a PDF document', SAVE_AS_CSV],
  ['PAR1', 'a Parquet file', SAVE_AS_CSV],
  ['ARROW1', 'a Feather file', SAVE_AS_CSV],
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

export function refuseBinaryFormats(head: Buffer): void {
  const start = head.toString('latin1', 0, 262);
  const [, kind, fix] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  if (kind) throw new Refusal(`this is ${kind}, not CSV text. ${fix}`);
  if (start.endsWith('\0ustar')) throw new Refusal('this is a tar archive, not CSV text. Unpack it first.');
}

/** Failed downloads leave pages and messages where the prices should be. `start` is the file's first text. */
export function refuseTextFormats(start: string): void {
  const text = start.trim();
  if (/^<(!doctype html|!--|(html|head|body|table|div|script|meta|h1|p|pre|title)[\s>])/i.test(text)) {
    const title = /<(?:title|h1)[^>]*>([^<]+)/i.exec(text)?.[1];
    throw new Refusal(
      `this is an HTML page${title ? ` (${excerpt(title)})` : ''}, not price data. ` +
        'The download may have failed: fetch the CSV file itself.',
    );
  }
  if (/^<\?xml/i.test(text)) throw new Refusal(`this is XML, not CSV. ${SAVE_AS_CSV}`);
  if (/^(\{\s*["}]|\[\s*[[{\]])/.test(text)) {
    throw new Refusal(
      `this is JSON, not CSV. It says: ${excerpt(text)} If that is an error, download the file again; otherwise ask for CSV.`,
    );
  }
  if (text.startsWith('version https://git-lfs')) {
    throw new Refusal('this is a Git LFS pointer, not the data. Run "git lfs pull" to fetch the file.');
  }
  // One stray control character is a bad cell, which is better named with its line.
  if (text.includes('\0') && text.slice(0, 400).replace(/[\P{Cc}\s]/gu, '').length > 8) {
    throw new Refusal(`this is binary data, not CSV text. ${SAVE_AS_CSV}`);
  }
}

export function excerpt(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > 200 ? `${line.slice(0, 200)}…` : line;
}
