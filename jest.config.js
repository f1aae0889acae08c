// Node would read these certificates at the start of each process that a test spawns, and no test leaves the machine.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  setupFiles: ['<rootDir>/test/setup.ts'],
  testEnvironment: '<rootDir>/test/environment.cjs',
  testTimeout: 60_000,
  maxWorkers: '100%',
  testSequencer: '<rootDir>/test/slowest-first.cjs',
  // A worker that has done half the suite takes a while to free its heap.
  workerGracefulExitTimeout: 5000,
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          parser: { syntax: 'typescript' },
          target: 'es2022',
          transform: { useDefineForClassFields: false },
        },
      },
    ],
  },
  moduleNameMapper: {
    '^cerebro-ts$': '<rootDir>/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};
