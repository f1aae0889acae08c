import type { ParamsOf } from '../checks/params.js';
import { Scope } from '../base/scope.js';
import type { Strategy } from './strategy.js';

/** A class that extends `Writer`. */
export type WriterClass = new () => Writer;

/** @internal */
export const writerScope = new Scope<{
  params: object;
  strategies: readonly Strategy[];
  combination: number | null;
}>('A writer is made by Cerebro: pass the class to addwriter(), without "new".');

/** A plug-in that writes a run out. It gets each hook after everything else has. */
export abstract class Writer<Class = unknown> {
  /** The values of the params. */
  readonly p = writerScope.current.params as Readonly<ParamsOf<Class>>;
  /** The strategies of the run. */
  readonly strategies = writerScope.current.strategies;
  /** Under `optstrategy`, which combination this run is, from 1. Otherwise null. */
  readonly combination = writerScope.current.combination;

  /** The same as `p`. */
  get params(): Readonly<ParamsOf<Class>> {
    return this.p;
  }

  /** Runs before the first step. */
  start(): void {}

  /** Runs at the end of each step. */
  next(): void {}

  /** Runs once the analyzers have stopped. */
  stop(): void {}

  /** Runs instead of `stop` when the run fails. */
  abort(): void {}
}
