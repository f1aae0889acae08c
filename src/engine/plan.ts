import type { RuleSet } from '../base/rules.js';
import type { TimeInput } from '../time/time-input.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import type { ObserverClass } from '../components/observer.js';
import type { SignalKind } from '../components/signals.js';
import type { TimerOptions } from '../components/timer.js';
import type { History } from '../broker/simulator.js';
import type { Line } from '../lines/line.js';
import type { Calendar } from '../time/trading-hours.js';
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
  /** Whether order and trade events come right after the broker's work, before timers. */
  quicknotify: boolean;
  /** Whether each trade keeps its `history`. */
  tradehistory: boolean;
  /** Whether the Broker, BuySell and Trades observers are added. Default: false. */
  stdstats: boolean;
  /** Bars before this time only warm the indicators up: no hook runs on them, and no result counts them. `'auto'` is the first step on which all are warm. */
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

export interface SignalPlan {
  readonly sources: { kind: SignalKind; make: (data: DataFeed) => Line }[];
  /** Whether a signal adds to a position that it agrees with. */
  accumulate: boolean;
  /** Whether signals act while their last entry order is still alive. */
  concurrent: boolean;
}

/** The options of Cerebro's `add_timer`. */
export interface CerebroTimerOptions extends TimerOptions {
  /** Whether every strategy's `notify_timer` gets it, besides Cerebro's. */
  strats?: boolean;
}

/** From the first step at or after a time, a new instance of the first strategy trades the account with these params. */
export interface Handover {
  readonly from: number;
  readonly params: object;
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
  readonly timers: CerebroTimerOptions[];
  readonly history: History;
  readonly handovers: readonly Handover[];
  calendar: Calendar | undefined;
}

export function emptyPlan(): Plan {
  const signals = { sources: [], accumulate: false, concurrent: false };
  return {
    feeds: [],
    strategies: [],
    analyzers: [],
    observers: [],
    writers: [],
    sizers: new Map(),
    signals,
    timers: [],
    history: { orders: [], fund: undefined },
    handovers: [],
    calendar: undefined,
  };
}
