// Runs the decoders in dist/wasm, which work only on bytes in their own memory.
import { readFileSync } from 'node:fs';
import { packageFile } from '../../platform/package.js';

/** The part that is used. TypeScript has its types only with the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

interface Allocator {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(size: number): number;
}

/** A decoder may read and write this far past the ends of its bytes. */
const SPARE = 16;
/** Memory never shrinks, so more than this is let go after its one block. */
const MOST_KEPT = 2 ** 24;
const MOST = 2 ** 30;
const IMPORTS = { env: { emscripten_notify_memory_growth(): void {} } };

/** A module with room for one block, packed and unpacked. */
export class Wasm<Exports> {
  private module?: object;
  private kept?: { readonly exports: Exports & Allocator; readonly start: number; readonly size: number };
  private unavailable = false;

  constructor(private readonly name: string) {}

  /**
   * Has `decode` fill `to` from `from`, a copy of `packed`, and gives `to`, which holds until the next call.
   * Nothing where the module cannot run: under `--jitless` or a limit on address space, or in a bundle.
   */
  unpack(
    packed: Uint8Array,
    size: number,
    decode: (exports: Exports, from: Uint8Array, to: Uint8Array) => void,
  ): Uint8Array | undefined {
    const room = this.roomFor(packed.length + size + 2 * SPARE);
    if (!room) return undefined;
    const { exports, start } = room;
    // The start is a multiple of 8, as typed arrays need.
    const to = new Uint8Array(exports.memory.buffer, start, size);
    const from = new Uint8Array(exports.memory.buffer, start + size + SPARE, packed.length);
    from.set(packed);
    // Damaged bytes may leave the module in any state.
    this.kept = undefined;
    decode(exports, from, to);
    if (room.size <= MOST_KEPT) this.kept = room;
    // A decoder that allocates may have moved the memory.
    return new Uint8Array(exports.memory.buffer, start, size);
  }

  private roomFor(needed: number): typeof this.kept {
    if (this.kept && needed <= this.kept.size) return this.kept;
    if (this.unavailable || needed > MOST) return undefined;
    try {
      this.module ??= new WebAssembly.Module(readFileSync(packageFile(`dist/wasm/${this.name}.wasm`)));
      const exports = new WebAssembly.Instance(this.module, IMPORTS).exports as Exports & Allocator;
      // Room that is never touched costs nothing.
      const size = Math.max(needed, MOST_KEPT);
      const start = exports.malloc(size);
      return start + size <= exports.memory.buffer.byteLength && start >= 0
        ? { exports, start, size }
        : undefined;
    } catch {
      this.unavailable = true;
      return undefined;
    }
  }
}
