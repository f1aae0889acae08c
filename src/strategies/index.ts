export { BuyAndHold } from './buy-and-hold.js';
export { DonchianBreakout } from './donchian-breakout.js';
export { MA_CrossOver, MA_CrossOver as SMA_CrossOver } from './ma-crossover.js';
export { MomentumRotation } from './momentum-rotation.js';
export { RsiReversion } from './rsi-reversion.js';
export { SmaCross } from './sma-cross.js';
