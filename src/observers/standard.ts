import { Broker, BuySell, Trades } from './index.js';

/** What `stdstats` adds. */
export const STANDARD_OBSERVERS = [Broker, BuySell, Trades];
