export { ArrayData, type ArrayOptions, type BarInput } from './array-data.js';
export * from './csv/index.js';
export { open, type OpenOptions } from './containers/open.js';
