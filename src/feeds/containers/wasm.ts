// Runs the decoders in dist/wasm, which work only on bytes in their own memory.
import { type Room, WasmModule } from '#platform/wasm';

/** A decoder may read and write this far past the ends of its bytes. */
const SPARE = 16;
/** Memory never shrinks, so more than this is let go after its one block. */
const MOST_KEPT = 2 ** 24;

/** A module with room for one block, packed and unpacked. */
export class Wasm<Exports> extends WasmModule<Exports> {
  private kept?: Room<Exports>;

  /**
   * Has `decode` fill `to` from `from`, a copy of `packed`, and gives `to`, which holds until the next call.
   * Nothing where the module cannot run.
   */
  unpack(
    packed: Uint8Array,
    size: number,
    decode: (exports: Exports, from: Uint8Array, to: Uint8Array) => void,
  ): Uint8Array | undefined {
    const needed = packed.length + size + 2 * SPARE;
    // Room that is never touched costs nothing.
    const room = needed <= (this.kept?.size ?? -1) ? this.kept : this.withRoom(Math.max(needed, MOST_KEPT));
    if (!room) return undefined;
    const { exports, start } = room;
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
}
