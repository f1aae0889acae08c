import { Buffer } from 'node:buffer';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import loadWabt from 'wabt';

const OWN = [
  'src/feeds/containers/blocks.wat',
  'src/feeds/csv/alike-rows.wat',
  'src/indicators/kernels/windows.wat',
  'src/statistics/block-sums.wat',
];
const ZSTD = 'node_modules/zstddec/dist/zstddec.mjs';

/** Writes the modules of dist/wasm. It gives the paths of all that it read. */
export async function buildWasm() {
  mkdirSync('dist/wasm');
  const wabt = await loadWabt();
  for (const path of OWN) {
    const module = wabt.parseWat(path, readFileSync(path, 'utf8'));
    module.validate();
    writeFileSync(`dist/wasm/${basename(path, '.wat')}.wasm`, module.toBinary({}).buffer);
  }
  // Only the module is taken: the package's own wrapper starts through fetch(), and allocates for every block.
  const [, base64] = /"(AGFzbQ[^"]+)"/.exec(readFileSync(ZSTD, 'utf8')) ?? [];
  if (!base64) throw new Error(`${ZSTD} no longer holds its WebAssembly as base64.`);
  writeFileSync('dist/wasm/zstd.wasm', Buffer.from(base64, 'base64'));
  return [...OWN, ZSTD];
}
