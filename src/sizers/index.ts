export { FixedReverser, FixedSize, FixedSize as SizerFix, FixedSizeTarget } from './fixed.js';
export { AllInSizer, AllInSizerInt, PercentSizer, PercentSizerInt } from './percent.js';
