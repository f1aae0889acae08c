import { messageOf } from '../../base/errors.js';
import { lazy } from '../../platform/lazy.js';
import { Allowance } from './allowance.js';
import { MOST_HELD } from './limits.js';
import { Refusal } from './refusal.js';
import { bytesAt, hold, PIECE, type Source, tooLarge } from './source.js';

/** Deflate cannot pack tighter than this. */
const BEST_PACKING = 1032;

export function isGzip(source: Source): boolean {
  const [first, second] = bytesAt(source, 0, 2);
  return first === 0x1f && second === 0x8b;
}

export function gunzip(source: Source, allowance = new Allowance(source.size)): Source {
  if (source.size >= MOST_HELD) throw tooLarge();
  const packed = bytesAt(source, 0, source.size);
  // The last four bytes state the unpacked size, unless the file is cut off.
  const stated = packed.length < 4 ? 0 : new DataView(packed.buffer).getUint32(packed.length - 4, true);
  const credible = stated <= packed.length * BEST_PACKING;
  const most = Math.max(PIECE, allowance.left);
  const overLimit = (): Refusal => allowance.exceeded('the gzip file is cut off, or');
  if (credible && stated > most) throw overLimit();
  let bytes: Uint8Array;
  try {
    const chunkSize = Math.min(most - 1, credible ? stated + 2 ** 16 : PIECE);
    bytes = lazy('node:zlib').gunzipSync(packed, { maxOutputLength: most, chunkSize });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw overLimit();
    throw new Refusal(`the gzip file is damaged or cut off (${messageOf(error)}). Download it again.`);
  }
  allowance.spend(bytes.length, 'the gzip file');
  return hold([bytes]);
}
