export { optimize } from './optimize.js';
export type { OptimizeOptions } from './options.js';
export type { OptimizeResult, OptimizeRun } from './result.js';
