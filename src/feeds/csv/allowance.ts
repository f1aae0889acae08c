import { formatCount } from '../../base/text.js';
import { ALWAYS_UNPACKED, MOST_HELD, MOST_PACKING } from './limits.js';
import { Refusal } from './refusal.js';

/** How many bytes a file may unpack to. Whatever is packed inside it draws on the same allowance. */
export class Allowance {
  left: number;
  readonly whole: number;

  constructor(packedSize: number) {
    this.left = this.whole = Math.min(MOST_HELD, Math.max(ALWAYS_UNPACKED, packedSize * MOST_PACKING));
  }

  /** Call it before the bytes are allocated. `what` reads like "the zip archive". */
  spend(bytes: number, what: string): void {
    if (!(bytes >= 0 && bytes <= this.left)) throw this.exceeded(`${what} is damaged, or`);
    this.left -= bytes;
  }

  exceeded(subject: string): Refusal {
    return new Refusal(
      `${subject} unpacks to more than the limit of ${formatCount(this.whole / 2 ** 20)} MiB for its size. ` +
        'Download it again, or unpack it yourself and give the prices as CSV.',
    );
  }
}
