import { AdaptiveMovingAverage, DicksonMovingAverage, ZeroLagIndicator } from './adaptive-averages.js';
import {
  DoubleExponentialMovingAverage,
  ExponentialMovingAverage,
  HullMovingAverage,
  MovingAverageSimple,
  SmoothedMovingAverage,
  TripleExponentialMovingAverage,
  WeightedMovingAverage,
  ZeroLagExponentialMovingAverage,
} from './averages.js';
import { envelopeOf, oscillatorOf } from './envelope.js';

/** SMA with bands `perc` percent above and below it. */
export class MovingAverageSimpleEnvelope extends envelopeOf(MovingAverageSimple) {}
/** The input less its SMA. */
export class MovingAverageSimpleOscillator extends oscillatorOf(MovingAverageSimple) {}

/** EMA with bands `perc` percent above and below it. */
export class ExponentialMovingAverageEnvelope extends envelopeOf(ExponentialMovingAverage) {}
/** The input less its EMA. */
export class ExponentialMovingAverageOscillator extends oscillatorOf(ExponentialMovingAverage) {}

/** SMMA with bands `perc` percent above and below it. */
export class SmoothedMovingAverageEnvelope extends envelopeOf(SmoothedMovingAverage) {}
/** The input less its SMMA. */
export class SmoothedMovingAverageOscillator extends oscillatorOf(SmoothedMovingAverage) {}

/** WMA with bands `perc` percent above and below it. */
export class WeightedMovingAverageEnvelope extends envelopeOf(WeightedMovingAverage) {}
/** The input less its WMA. */
export class WeightedMovingAverageOscillator extends oscillatorOf(WeightedMovingAverage) {}

/** DEMA with bands `perc` percent above and below it. */
export class DoubleExponentialMovingAverageEnvelope extends envelopeOf(DoubleExponentialMovingAverage) {}
/** The input less its DEMA. */
export class DoubleExponentialMovingAverageOscillator extends oscillatorOf(DoubleExponentialMovingAverage) {}

/** TEMA with bands `perc` percent above and below it. */
export class TripleExponentialMovingAverageEnvelope extends envelopeOf(TripleExponentialMovingAverage) {}
/** The input less its TEMA. */
export class TripleExponentialMovingAverageOscillator extends oscillatorOf(TripleExponentialMovingAverage) {}

/** ZLEMA with bands `perc` percent above and below it. */
export class ZeroLagExponentialMovingAverageEnvelope extends envelopeOf(ZeroLagExponentialMovingAverage) {}
/** The input less its ZLEMA. */
export class ZeroLagExponentialMovingAverageOscillator extends oscillatorOf(
  ZeroLagExponentialMovingAverage,
) {}

/** HMA with bands `perc` percent above and below it. */
export class HullMovingAverageEnvelope extends envelopeOf(HullMovingAverage) {}
/** The input less its HMA. */
export class HullMovingAverageOscillator extends oscillatorOf(HullMovingAverage) {}

/** KAMA with bands `perc` percent above and below it. */
export class AdaptiveMovingAverageEnvelope extends envelopeOf(AdaptiveMovingAverage) {}
/** The input less its KAMA. */
export class AdaptiveMovingAverageOscillator extends oscillatorOf(AdaptiveMovingAverage) {}

/** ZLIndicator with bands `perc` percent above and below it. */
export class ZeroLagIndicatorEnvelope extends envelopeOf(ZeroLagIndicator) {}
/** The input less its ZLIndicator. */
export class ZeroLagIndicatorOscillator extends oscillatorOf(ZeroLagIndicator) {}

/** DMA with bands `perc` percent above and below it. */
export class DicksonMovingAverageEnvelope extends envelopeOf(DicksonMovingAverage) {}
/** The input less its DMA. */
export class DicksonMovingAverageOscillator extends oscillatorOf(DicksonMovingAverage) {}
