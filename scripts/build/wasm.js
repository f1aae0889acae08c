import { Buffer } from 'node:buffer';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const BLOCKS = 'src/feeds/containers/blocks.wat';
const ZSTD = 'node_modules/zstddec/dist/zstddec.mjs';

/** Writes the decoders of Parquet's and Feather's blocks to dist/wasm. It gives the paths of all that it read. */
export async function buildWasm() {
  mkdirSync('dist/wasm');
  const blocks = (await loadWabt()).parseWat(BLOCKS, readFileSync(BLOCKS, 'utf8'));
  blocks.validate();
  writeFileSync('dist/wasm/blocks.wasm', blocks.toBinary({}).buffer);
  // Only the module is taken: the package's own wrapper starts through fetch(), and allocates for every block.
  const [, base64] = /"(AGFzbQ[^"]+)"/.exec(readFileSync(ZSTD, 'utf8')) ?? [];
  if (!base64) throw new Error(`${ZSTD} no longer holds its WebAssembly as base64.`);
  writeFileSync('dist/wasm/zstd.wasm', Buffer.from(base64, 'base64'));
  return [BLOCKS, ZSTD];
}
