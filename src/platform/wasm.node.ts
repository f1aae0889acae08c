// Loads the modules in dist/wasm. Each has a twin in JavaScript, for where it cannot run.
import { readFileSync } from 'node:fs';
import { packageFile } from './package.js';

/** The part that is used. TypeScript has its types only with the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

interface Allocator {
  readonly memory: { readonly buffer: ArrayBuffer };
  /** Only Zstandard's has a memory of its own. Ours take all of the one that they are given. */
  malloc?(size: number): number;
}

/** A running module, and `size` bytes of its memory from `start`, which is a multiple of 8. */
export interface Room<Exports> {
  readonly exports: Exports & Allocator;
  readonly start: number;
  readonly size: number;
}

const MOST = 2 ** 30;
const PAGE = 2 ** 16;

/** A memory that grows detaches its buffer, and from then on V8 checks every use of any typed array for that. */
function importsWith(size: number): object {
  const env = {
    get memory(): object {
      return new WebAssembly.Memory({ initial: Math.floor(size / PAGE) + 1 });
    },
    emscripten_notify_memory_growth(): void {},
  };
  return { env };
}

export class WasmModule<Exports> {
  private compiled?: object;
  private unavailable = false;

  constructor(private readonly name: string) {}

  /** A new instance. Nothing where it cannot run: under `--jitless` or a limit on address space, or in a bundle. */
  withRoom(size: number): Room<Exports> | undefined {
    if (this.unavailable || size > MOST) return undefined;
    try {
      this.compiled ??= new WebAssembly.Module(readFileSync(packageFile(`dist/wasm/${this.name}.wasm`)));
      const exports = new WebAssembly.Instance(this.compiled, importsWith(size)).exports as Exports &
        Allocator;
      const start = exports.malloc?.(size) ?? 0;
      return start >= 0 && start + size <= exports.memory.buffer.byteLength
        ? { exports, start, size }
        : undefined;
    } catch {
      this.unavailable = true;
      return undefined;
    }
  }
}
