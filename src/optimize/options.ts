import type { AllParams, Given } from '../checks/params.js';
import type { DurationInput } from '../time/time-input.js';
import type { AnalyzerClass } from '../components/analyzer.js';
import type { SizerClass } from '../components/sizer.js';
import type { StrategyClass } from '../components/strategy.js';
import type { DataFeed } from '../feeds/data-feed.js';
import type { RunSettings } from '../setup/run-settings.js';

/** A class, the name of a built-in one, or the path or URL of a file that exports one. */
export type Source<Class> = Class | string | URL;

/** A plug-in alone, or with its params. */
export type PlugIn<Class> = Source<Class> | readonly [Source<Class>, Readonly<Record<string, unknown>>];

/** Numbers from one to another, both included: `'5..50:5'`. The step is 1 unless it is given. */
export type NumberRange = `${number}..${number}` | `${number}..${number}:${number}`;

/** The params of a strategy, as far as the compiler knows them. */
export type ParamsFor<Chosen> = Chosen extends StrategyClass ? AllParams<Chosen> : Record<string, unknown>;

/** For each param: one value, the values to try, or a range. */
export type ValuesFor<Params> = Given<{
  [Key in keyof Params]:
    Params[Key] | (Iterable<Params[Key]> & object) | (number extends Params[Key] ? NumberRange : never);
}>;

/** A number of bars, or a duration such as `{ years: 2 }` or `'6mo'`. */
export type WindowLength = number | DurationInput | `${number}${'y' | 'mo' | 'w' | 'd' | 'h' | 'm' | 'min'}`;

/** The windows of a walk-forward. */
export interface WalkForwardOptions {
  train: WindowLength;
  test: WindowLength;
  /** Whether each test window starts without positions. Default: false, so one account trades them all. */
  flat_windows?: boolean;
  /** Whether every training window starts at the first bar. Default: false, so they roll. */
  anchored?: boolean;
}

/** How a sweep searches, and where it runs. */
export interface SweepOptions<Params = Record<string, unknown>> {
  /** Which combinations may run: a comparison such as `'fast < slow'`, or a function. */
  constraint?: string | ((params: Params) => boolean);
  /** Runs this many combinations, drawn at random, and not the whole grid. */
  samples?: number;
  /** How the `samples` are drawn: `'guided'` looks where the results so far promise most. Default: `'random'`. */
  search?: 'random' | 'guided';
  /** Decides the draw, and the verdict's resamples. Default: 1. */
  seed?: number;
  /** The figure to rank by, such as `'sharpe'` or `'drawdown.max.len'`. Default: `'end_value'`. */
  maximize?: string;
  /** The same, lowest first. */
  minimize?: string;
  /** A run with fewer closed trades cannot win. */
  min_trades?: number;
  /** Nor can one whose figures fail this test, such as `'max_drawdown < 0.2'`. */
  require?: string;
  /** Also chooses params on each training window, and trades the test window after it with them. */
  walk_forward?: WalkForwardOptions;
  /** The number of threads. Default: one for each core. */
  jobs?: number;
  /** The seconds that one run may take. A run that takes longer fails alone. */
  timeout?: number;
  /** The URL of a Redis server, through which `bt worker` processes do the runs. */
  redis?: string;
  /** A file to which each run is added as it ends. */
  out?: string;
  /** Whether to do only the runs that `out` lacks. */
  resume?: boolean;
  /** Called as runs end. */
  progress?: (done: number, total: number) => void;
  /** Stops the sweep, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of `optimize`. */
export interface OptimizeOptions<Chosen extends Source<StrategyClass> = Source<StrategyClass>>
  extends SweepOptions<ParamsFor<Chosen>>, RunSettings {
  /** A file or a bundled strategy runs on threads. A class of your own runs on this thread. */
  strategy: Chosen;
  /** Feeds, or paths as `feeds.open` takes them. */
  data: Source<DataFeed> | readonly Source<DataFeed>[];
  /** The values to try. */
  params?: ValuesFor<ParamsFor<Chosen>>;
  /** Analyzers by the names of their results. Default: those of `bt run`. */
  analyzers?: Readonly<Record<string, PlugIn<AnalyzerClass>>>;
  /** The sizer. */
  sizer?: PlugIn<SizerClass>;
}
