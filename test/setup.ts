import { setFlagsFromString } from 'node:v8';

// A run prints its warnings, and many tests provoke them. Those that are about the printing spy on this.
console.warn = () => {};

// Each test file gets the source afresh, so V8 would spend a fifth of the suite's time optimising it again and again.
if (process.versions.node.startsWith('20.'))
  setFlagsFromString('--interrupt-budget=500000 --max-inlined-bytecode-size-cumulative=150');

// These large tools are loaded once for a worker, and stay warm.
for (const name of ['typescript', 'playwright-core'])
  jest.doMock(name, () => (globalThis as any).requireOutside(name));
