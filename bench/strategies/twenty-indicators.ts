import { ind } from 'cerebro-ts';
import SmaCross from './sma-cross.js';

/** The headline workload with seventeen more indicators, all read on every bar. */
export default class TwentyIndicators extends SmaCross {
  others = [
    new ind.EMA(this.data),
    new ind.WMA(this.data),
    new ind.HMA(this.data),
    new ind.KAMA(this.data),
    new ind.RSI(this.data),
    new ind.MACD(this.data),
    new ind.BollingerBands(this.data),
    new ind.ATR(this.data),
    new ind.ADX(this.data),
    new ind.Stochastic(this.data),
    new ind.CCI(this.data),
    new ind.WilliamsR(this.data),
    new ind.Momentum(this.data),
    new ind.ParabolicSAR(this.data),
    new ind.Donchian(this.data),
    new ind.OBV(this.data),
    new ind.VWAP(this.data),
  ];
  total = 0;

  next(): void {
    for (const indicator of this.others) this.total += indicator.get(0) || 0;
    super.next();
  }
}
