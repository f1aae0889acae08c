// The twin of wasm.node.ts, for where the modules' files cannot be read.

export class WasmModule {
  withRoom(): undefined {
    return undefined;
  }
}
