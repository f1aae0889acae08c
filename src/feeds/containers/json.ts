import { messageOf } from '../../base/errors.js';
import { DEEPEST_JSON, MOST_PARSED } from '../csv/limits.js';
import { excerpt } from '../csv/other-formats.js';
import { NotPrices, Refusal } from '../csv/refusal.js';
import { bytesAt, type Source, stringOf } from '../csv/source.js';
import { findTables, type JsonTable } from './json-tables.js';

const [QUOTE, BACKSLASH, LF, SPACE, COMMA, OPEN, CLOSE, ...REMARKS] = [...'"\\\n ,{}/#`'].map((character) =>
  character.charCodeAt(0),
);
/** An empty list takes two bytes of text and thirty of memory. A bar takes more text than this. */
const LEAST_BYTES_TO_A_LIST = 8;

/** The tables in a JSON document or in JSON Lines. */
export function readJson(source: Source): JsonTable[] {
  if (source.size > MOST_PARSED) {
    throw new Refusal(
      `the JSON is larger than the limit of ${MOST_PARSED / 2 ** 20} MiB. Split it, or save it as Parquet or CSV.`,
    );
  }
  const bytes = bytesAt(source, 0, source.size);
  const documents = documentsIn(bytes);
  const values = documents.map(({ start, end, line }) =>
    parse(stringOf(bytes, start, end), documents.length > 1 ? line : undefined),
  );
  const oneToALine = documents.length > 1 && documents.every(({ line }, i) => line === i + 1);
  const tables = findTables(values.length > 1 ? values : values[0], oneToALine ? 'line' : 'row');
  if (tables.length > 0) return tables;
  throw new NotPrices(
    `this is JSON with no table of prices in it. It says: ${excerpt(stringOf(bytes, 0, 4096))} ` +
      'If that is an error, download the file again.',
  );
}

/**
 * Where each outermost value lies. This one pass also refuses what would take too much memory to parse,
 * and blanks out what people leave in JSON: comments, Markdown's fences, and commas before a closing bracket.
 */
function documentsIn(bytes: Uint8Array): { start: number; end: number; line: number }[] {
  const documents = [{ start: 0, end: bytes.length, line: 1 }];
  let [depth, lists, line, last] = [0, 0, 1, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte <= SPACE) {
      if (byte === LF) line += 1;
      continue;
    }
    if (byte === REMARKS[0] || byte === REMARKS[1] || byte === REMARKS[2]) {
      // Straight after a value it is damage, which must not cut a number short.
      if (at === 0 || bytes[at - 1] <= SPACE || lists === 0) {
        while (at < bytes.length && bytes[at] !== LF) bytes[at++] = SPACE;
        at -= 1;
        continue;
      }
    }
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE && bytes[at] !== LF; at++)
        if (bytes[at] === BACKSLASH) at++;
    } else if ((byte | 32) === CLOSE) {
      // Square brackets differ from braces by one bit.
      depth -= 1;
      if (bytes[last] === COMMA) bytes[last] = SPACE;
    } else if ((byte | 32) === OPEN) {
      if (depth === 0 && lists > 0) {
        documents.at(-1)!.end = at;
        documents.push({ start: at, end: bytes.length, line });
      }
      if (++depth > DEEPEST_JSON)
        throw new Refusal(
          `the JSON is damaged, or nested deeper than the limit of ${DEEPEST_JSON} levels.`,
          line,
        );
      if (++lists > 100_000 + at / LEAST_BYTES_TO_A_LIST)
        throw new Refusal('the JSON is made of empty lists and objects, not of prices.');
    }
    last = at;
  }
  return documents;
}

function parse(document: string, line: number | undefined): unknown {
  const text = document.trim().replace(/,$/, '');
  try {
    // Python writes NaN for a missing number, which JSON does not allow.
    return JSON.parse(
      /NaN|Infinity/.test(text)
        ? text.replace(/"(?:[^"\\\n]|\\.)*"|NaN|-?Infinity/g, (found) =>
            found[0] === '"' ? found : `"${found}"`,
          )
        : text,
    );
  } catch (error) {
    const cause = excerpt(messageOf(error));
    const position = /position (\d+)/.exec(cause)?.[1];
    const within = position && text.includes('\n') ? text.slice(0, +position).split('\n').length : undefined;
    throw new Refusal(
      `the JSON is damaged or cut off (${cause}). Correct it, or download it again.`,
      line ?? within,
    );
  }
}
