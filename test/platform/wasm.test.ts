import { WasmModule } from '../../src/platform/wasm.node.js';

// A memory that grows would slow every typed array in the process.
test.each(['alike-rows', 'block-sums', 'blocks', 'windows'])('%s starts with all its room', (name) => {
  for (const size of [0, 2 ** 16, 1_000_000]) {
    const { exports, start } = new WasmModule(name).withRoom(size)!;
    expect([start, exports.malloc]).toEqual([0, undefined]);
    expect(exports.memory.buffer.byteLength).toBeGreaterThan(size);
  }
});
