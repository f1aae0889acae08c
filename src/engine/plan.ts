import type { RuleSet } from '../base/rules.js';
import type { TimeInput } from '../time/time-input.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import type { ObserverClass } from '../components/observer.js';
import type { SignalPlan } from './signals.js';
import type { SizerClass } from '../components/sizer.js';
import type { StrategyClass } from '../components/strategy.js';
import type { WriterClass } from '../components/writer.js';

/** The options of `Cerebro`. */
export interface CerebroParams {
  /** `'market'` gives a real account's numbers, and `'backtrader'` that library's. Default: `'market'`. */
  rules: RuleSet;
  /** Whether `run` keeps its warnings off standard error. They are in `notices` either way. */
  quiet: boolean;
  /** Whether `next_open` runs before the broker, so that market orders can fill at the current open. */
  cheat_on_open: boolean;
  /** Whether `cheat_on_open` also turns on the broker's `set_coo`. Default: true. */
  broker_coo: boolean;
  /** Whether each trade keeps its `history`. */
  tradehistory: boolean;
  /** Whether the Broker, BuySell and Trades observers are added. Default: false. */
  stdstats: boolean;
  /** Bars before this time only warm the indicators up: no hook runs on them, and no result counts them. */
  startdate: TimeInput | null;
  /** With false, indicators are computed step by step instead of in one pass. The values are the same. */
  runonce: boolean;
  /** The same as `runonce`. Feeds are always read whole. */
  preload: boolean;
  /** Whether `optstrategy` keeps only params and results, and not whole strategies. Default: true. */
  optreturn: boolean;
  /** Accepted for ported programs. `optstrategy` uses one core; `optimize` uses them all. */
  maxcpus: number | null;
}

/** A class with its checked params. */
export interface Recipe<Class> {
  readonly Class: Class;
  readonly params: object;
  /** The name that the user gave. */
  readonly name?: string;
}

/** Everything that was added to a Cerebro. */
export interface Plan {
  readonly feeds: DataFeed[];
  /** For each strategy, the param sets to try. Without `optstrategy` there is one. */
  readonly strategies: Recipe<StrategyClass>[][];
  readonly analyzers: Recipe<AnalyzerClass>[];
  readonly observers: Recipe<ObserverClass>[];
  readonly writers: Recipe<WriterClass>[];
  /** By the strategy's position, or under `'all'`. */
  readonly sizers: Map<number | 'all', Recipe<SizerClass>>;
  readonly signals: SignalPlan;
}

export function emptyPlan(): Plan {
  const signals = { sources: [], accumulate: false, concurrent: false };
  return { feeds: [], strategies: [], analyzers: [], observers: [], writers: [], sizers: new Map(), signals };
}
