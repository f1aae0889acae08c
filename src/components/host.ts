import type { Notices } from '../base/notices.js';
import type { Broker } from '../broker/broker.js';
import type { Trader } from '../broker/trader.js';
import type { Line } from '../lines/line.js';
import type { Timeline } from '../timeline/timeline.js';
import type { Named } from './collection.js';
import type { Journal } from './journal.js';
import type { SignalKind } from './signals.js';
import type { Timer } from './timer.js';

/**
 * The types that point back up: a plug-in has its `strategy`, and a strategy its `cerebro`. Each class adds itself
 * where it is declared, so that no file imports one that imports it.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Owners {}

/** @internal All that strategies, analyzers, observers and sizers know of the run that they are in. */
export interface Host {
  readonly cerebro: Owners['cerebro'];
  readonly strategy: Owners['strategy'];
  readonly timeline: Timeline;
  readonly broker: Broker;
  readonly trader: Trader;
  readonly journal: Journal;
  readonly notices: Notices;
  /** The lines that the strategy's signals read. */
  readonly signalLines: readonly Line[];
  readonly analyzers: Named<object>;
  readonly observers: Named<object>;
  /** Makes an analyzer that gets each hook just before `parent`. */
  addChild(parent: object, Class: new () => object, params: object | undefined): object;
  setSizer(Class: new () => object, params: object): object;
  addTimer(timer: Timer): void;
  addSignal(kind: SignalKind, line: Line): void;
  /** Has the first `next()` wait for this many bars of the first feed. */
  holdBack(bars: number): void;
}
