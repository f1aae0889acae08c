import { writeSync } from 'node:fs';
import { messageOf } from '../base/errors.js';

const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [0.05, 10];

/**
 * Writes every byte before it returns, however slow the reader, so that nothing piles up in memory.
 * It gives false if the reader has gone, as `head` does, which is no fault.
 */
export function writeAll(handle: number, content: string | Uint8Array): boolean {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0, wait = SHORTEST_WAIT_MS; done < bytes.length;) {
    try {
      // A disk that fills up takes a part, and only refuses the next write.
      done += writeSync(handle, bytes, done);
      wait = SHORTEST_WAIT_MS;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') return false;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
      wait = Math.min(2 * wait, LONGEST_WAIT_MS);
    }
  }
  return true;
}

/** Why the system refused, without the call and the path that its message ends with. */
export function reasonOf(error: unknown): string {
  return messageOf(error).replace(/, \w+( '.*)?$/s, '');
}

/** The message for a write that failed. */
export function cannotWrite(what: string, error: unknown): string {
  const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((error as NodeJS.ErrnoException).code ?? '');
  const fix = full ? 'Make room, or write to another disk' : 'Choose a file that you can write to';
  return `Cannot write ${what} (${reasonOf(error)}). ${fix}.`;
}
