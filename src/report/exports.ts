export { type ResultOptions, run_result, run_summary } from './run-functions.js';
export type { RunResult } from './run-result.js';
export { WriterFile } from './writer-file.js';
