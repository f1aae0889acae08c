import { Byte } from './bytes.js';
import { LONGEST_LINE } from './limits.js';
import { Refusal } from './refusal.js';
import { type Source, stringOf } from './source.js';

/** Small enough to stay in the processor's cache between being read and being scanned. */
export const CHUNK = 2 ** 17;
/** A quote that stays open for longer than this is a stray one. */
const MOST_LINES_IN_RECORD = 50;
/** The scanner compares bytes four at a time, and may look a little past a line's end. */
const SLACK = 32;

/** Where a record starts. */
export interface Place {
  readonly position: number;
  readonly line: number;
}

/** Walks through a file's records, holding one chunk at a time. */
export class Cursor {
  /** Whole lines lie from `at` to `end`, each with its line feed. */
  bytes = new Uint8Array(CHUNK + SLACK);
  view = new DataView(this.bytes.buffer);
  at = 0;
  end = 0;
  /** The number of the line at `at`. */
  line: number;
  /** The position in the file of `bytes[0]`. */
  origin: number;

  constructor(
    private readonly source: Source,
    from: Place = { position: 0, line: 1 },
  ) {
    this.origin = from.position;
    this.line = from.line;
  }

  get place(): Place {
    return { position: this.origin + this.at, line: this.line };
  }

  /** Whether a line is left. If so, it is in `bytes`. */
  more(): boolean {
    if (this.at < this.end) return true;
    this.moveTo(this.place);
    if (this.origin >= this.source.size) return false;
    for (;;) {
      const room = this.bytes.length - SLACK;
      const count = this.source.read(this.bytes.subarray(0, room), this.origin);
      this.end = this.bytes.subarray(0, count).lastIndexOf(Byte.LF) + 1;
      if (this.end > 0 || count === 0) return count > 0;
      if (count < room) {
        this.bytes[count] = Byte.LF;
        this.end = count + 1;
        return true;
      }
      if (room > LONGEST_LINE) {
        const limit = `${LONGEST_LINE / 2 ** 20} MiB`;
        throw new Refusal(`the line is longer than ${limit}. A price file has one bar to a line.`, this.line);
      }
      this.bytes = new Uint8Array(LONGEST_LINE + 1 + SLACK);
      this.view = new DataView(this.bytes.buffer);
    }
  }

  /** The next line, or several where a quoted cell has line breaks in it. Call `more` first. */
  record(): string {
    const first = this.nextLine();
    if (!hasOddQuotes(first) || !/(^|[,;\t|]) *"([^"]|"")*$/.test(first)) return first;
    const second = this.place;
    let text = first;
    for (let lines = 1; lines < MOST_LINES_IN_RECORD && this.more(); lines++) {
      const next = this.nextLine();
      text += `\n${next}`;
      if (hasOddQuotes(next)) return text;
    }
    this.moveTo(second);
    return first;
  }

  nextLine(): string {
    const start = this.at;
    this.at = this.bytes.indexOf(Byte.LF, start) + 1;
    this.line += 1;
    return stringOf(this.bytes, start, this.at - 1);
  }

  private moveTo({ position, line }: Place): void {
    this.origin = position;
    this.line = line;
    this.at = this.end = 0;
  }
}

function hasOddQuotes(text: string): boolean {
  let odd = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) odd = !odd;
  return odd;
}
