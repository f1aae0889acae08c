import { LogReturnsRolling } from '../analyzers/log-returns-rolling.js';
import { requireSwitches } from '../analyzers/support/checks.js';
import { feedOf, FUND, SOURCE } from '../analyzers/support/gauge.js';
import { periodParams } from '../analyzers/support/periods.js';
import { TimeReturn as TimeReturnAnalyzer } from '../analyzers/time-return.js';
import { Observer } from '../components/observer.js';

const PARAMS = { ...periodParams(null), ...FUND };

function sharedOf({ timeframe, compression, fund }: typeof PARAMS): typeof PARAMS {
  return { timeframe, compression, fund };
}

/** The return of the current period so far. */
export class TimeReturn extends Observer<typeof TimeReturn> {
  static params = { ...PARAMS };

  readonly lines = { timereturn: this.line() };
  readonly #source = this.addchild(TimeReturnAnalyzer, sharedOf(this.p));

  next(): void {
    this.lines.timereturn.set(this.#source.current);
  }
}

/** The log return of the last `compression` periods so far. */
export class LogReturns extends Observer<typeof LogReturns> {
  static params = { ...PARAMS };

  readonly lines = { logret1: this.line() };
  readonly #source = this.addchild(LogReturnsRolling, sharedOf(this.p));

  next(): void {
    this.lines.logret1.set(this.#source.current);
  }
}

/** The return of the current period so far, beside that of a feed's closes. The feed is the first by default. */
export class Benchmark extends Observer<typeof Benchmark> {
  static params = { ...PARAMS, data: SOURCE.data, firstopen: false, _doprenext: false };

  readonly lines = { timereturn: this.line(), benchmark: this.line() };
  readonly #ours = this.addchild(TimeReturnAnalyzer, sharedOf(this.p));
  readonly #theirs = this.addchild(TimeReturnAnalyzer, {
    ...sharedOf(this.p),
    data: feedOf(this.strategy, this.p.data),
    firstopen: this.p.firstopen,
  });

  start(): void {
    requireSwitches(this.p, '_doprenext');
  }

  prenext(): void {
    if (this.p._doprenext) this.next();
  }

  next(): void {
    this.lines.timereturn.set(this.#ours.current);
    this.lines.benchmark.set(this.#theirs.current);
  }
}
