// Every built-in indicator under each of its names. An alias is the same class.
export {
  AdaptiveMovingAverage,
  AdaptiveMovingAverage as KAMA,
  AdaptiveMovingAverage as MovingAverageAdaptive,
  ZeroLagIndicator,
  ZeroLagIndicator as ZLIndicator,
  ZeroLagIndicator as ZLInd,
  ZeroLagIndicator as EC,
  ZeroLagIndicator as ErrorCorrecting,
  DicksonMovingAverage,
  DicksonMovingAverage as DMA,
  DicksonMovingAverage as DicksonMA,
} from './adaptive-averages.js';
export {
  AroonUp,
  AroonDown,
  AroonUpDown,
  AroonUpDown as AroonIndicator,
  AroonOscillator,
  AroonOscillator as AroonOsc,
  AroonUpDownOscillator,
  AroonUpDownOscillator as AroonUpDownOsc,
} from './aroon.js';
export * from './average-form-names.js';
export {
  MovingAverageSimple,
  MovingAverageSimple as SMA,
  MovingAverageSimple as SimpleMovingAverage,
  Average,
  Average as ArithmeticMean,
  Average as Mean,
  ExponentialMovingAverage,
  ExponentialMovingAverage as EMA,
  ExponentialMovingAverage as MovingAverageExponential,
  SmoothedMovingAverage,
  SmoothedMovingAverage as SMMA,
  SmoothedMovingAverage as WilderMA,
  SmoothedMovingAverage as MovingAverageSmoothed,
  SmoothedMovingAverage as MovingAverageWilder,
  SmoothedMovingAverage as ModifiedMovingAverage,
  ExponentialSmoothing,
  ExponentialSmoothing as ExpSmoothing,
  WeightedMovingAverage,
  WeightedMovingAverage as WMA,
  WeightedMovingAverage as MovingAverageWeighted,
  WeightedAverage,
  WeightedAverage as AverageWeighted,
  DoubleExponentialMovingAverage,
  DoubleExponentialMovingAverage as DEMA,
  DoubleExponentialMovingAverage as MovingAverageDoubleExponential,
  TripleExponentialMovingAverage,
  TripleExponentialMovingAverage as TEMA,
  TripleExponentialMovingAverage as MovingAverageTripleExponential,
  ZeroLagExponentialMovingAverage,
  ZeroLagExponentialMovingAverage as ZLEMA,
  ZeroLagExponentialMovingAverage as ZeroLagEma,
  HullMovingAverage,
  HullMovingAverage as HMA,
  HullMovingAverage as HullMA,
} from './averages.js';
export {
  BollingerBands,
  BollingerBands as BBands,
  BollingerBandsPct,
  DonchianChannels,
  DonchianChannels as Donchian,
  KeltnerChannels,
  KeltnerChannels as Keltner,
} from './channels.js';
export { CrossOver, CrossUp, CrossDown, NonZeroDifference, NonZeroDifference as NZD } from './crossover.js';
export {
  StandardDeviation,
  StandardDeviation as StdDev,
  MeanDeviation,
  MeanDeviation as MeanDev,
  CommodityChannelIndex,
  CommodityChannelIndex as CCI,
} from './deviation.js';
export {
  DirectionalIndicator,
  DirectionalIndicator as DI,
  PlusDirectionalIndicator,
  PlusDirectionalIndicator as PlusDI,
  MinusDirectionalIndicator,
  MinusDirectionalIndicator as MinusDI,
  AverageDirectionalMovementIndex,
  AverageDirectionalMovementIndex as ADX,
  AverageDirectionalMovementIndexRating,
  AverageDirectionalMovementIndexRating as ADXR,
  DirectionalMovementIndex,
  DirectionalMovementIndex as DMI,
  DirectionalMovement,
  DirectionalMovement as DM,
  Vortex,
} from './directional.js';
export { Envelope, Oscillator } from './envelope.js';
export { HeikinAshi, haDelta, haDelta as haD } from './heikin-ashi.js';
export { HurstExponent, HurstExponent as Hurst } from './hurst.js';
export { Ichimoku } from './ichimoku.js';
export { LaguerreFilter, LaguerreFilter as LAGF, LaguerreRSI, LaguerreRSI as LRSI } from './laguerre.js';
export { All, And, Any, Cmp, CmpEx, DivByZero, DivZeroByZero, If, Max, Min, Or, Sum } from './logic.js';
export {
  MACD,
  MACDHisto,
  MACDHisto as MACDHistogram,
  PriceOscillator,
  PriceOscillator as PriceOsc,
  PriceOscillator as AbsolutePriceOscillator,
  PriceOscillator as APO,
  PriceOscillator as AbsPriceOsc,
  PercentagePriceOscillator,
  PercentagePriceOscillator as PPO,
  PercentagePriceOscillator as PercPriceOsc,
  PercentagePriceOscillatorShort,
  PercentagePriceOscillatorShort as PPOShort,
  PercentagePriceOscillatorShort as PercPriceOscShort,
} from './macd.js';
export {
  Momentum,
  MomentumOscillator,
  MomentumOscillator as MomentumOsc,
  RateOfChange,
  RateOfChange as ROC,
  RateOfChange100,
  RateOfChange100 as ROC100,
  PercentChange,
  PercentChange as PctChange,
  UpMove,
  DownMove,
  UpDay,
  DownDay,
  UpDayBool,
  DownDayBool,
} from './momentum.js';
export {
  AwesomeOscillator,
  AwesomeOscillator as AwesomeOsc,
  AwesomeOscillator as AO,
  AccelerationDecelerationOscillator,
  AccelerationDecelerationOscillator as AccDeOsc,
  DetrendedPriceOscillator,
  DetrendedPriceOscillator as DPO,
  PrettyGoodOscillator,
  PrettyGoodOscillator as PGO,
  PrettyGoodOscillator as PrettyGoodOsc,
  KnowSureThing,
  KnowSureThing as KST,
  Trix,
  Trix as TRIX,
  TrixSignal,
  TrueStrengthIndicator,
  TrueStrengthIndicator as TSI,
  UltimateOscillator,
} from './oscillators.js';
export { PivotPoint, FibonacciPivotPoint, DemarkPivotPoint } from './pivots.js';
export { PercentRank, PercentRank as PctRank, DV2 } from './rank.js';
export { OLS_Slope_InterceptN, OLS_TransformationN } from './regression.js';
export {
  RelativeStrengthIndex,
  RelativeStrengthIndex as RSI,
  RelativeStrengthIndex as RSI_SMMA,
  RelativeStrengthIndex as RSI_Wilder,
  RSI_Safe,
  RSI_SMA,
  RSI_SMA as RSI_Cutler,
  RSI_EMA,
  RelativeMomentumIndex,
  RelativeMomentumIndex as RMI,
} from './rsi.js';
export {
  StochasticFast,
  Stochastic,
  Stochastic as StochasticSlow,
  StochasticFull,
  WilliamsR,
} from './stochastic.js';
export { ParabolicSAR, ParabolicSAR as PSAR, SuperTrend } from './stops.js';
export {
  TrueHigh,
  TrueLow,
  TrueRange,
  TrueRange as TR,
  AverageTrueRange,
  AverageTrueRange as ATR,
} from './true-range.js';
export {
  OnBalanceVolume,
  OnBalanceVolume as OBV,
  MoneyFlowIndex,
  MoneyFlowIndex as MFI,
  VolumeWeightedAveragePrice,
  VolumeWeightedAveragePrice as VWAP,
  WilliamsAD,
} from './volume.js';
export {
  Highest,
  Highest as MaxN,
  Lowest,
  Lowest as MinN,
  FindFirstIndexHighest,
  FindFirstIndexLowest,
  FindLastIndexHighest,
  FindLastIndexLowest,
  SumN,
  Accum,
  Accum as CumSum,
  Accum as CumulativeSum,
  AnyN,
  AllN,
  ApplyN,
} from './windows.js';
export type { MovingAverageClass } from './built-in.js';
