// The public `indicators` namespace.
export * from './index.js';
export * as MovAv from './average-names.js';
export * as MovingAverage from './average-names.js';
