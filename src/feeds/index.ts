export { ArrayData, type ArrayOptions, type BarInput } from './array-data.js';
export * from './csv/index.js';
