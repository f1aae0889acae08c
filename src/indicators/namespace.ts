// The public `indicators` namespace.
export * from './index.js';
/** The moving averages, under backtrader's names for a `movav` param. */
export * as MovAv from './average-names.js';
/** The same as `MovAv`. */
export * as MovingAverage from './average-names.js';
