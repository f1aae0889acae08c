export { BuyAndHold } from './buy-and-hold.js';
export { DonchianBreakout } from './donchian-breakout.js';
export { MomentumRotation } from './momentum-rotation.js';
export { RsiReversion } from './rsi-reversion.js';
export { SmaCross } from './sma-cross.js';
