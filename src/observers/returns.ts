import { LogReturnsRolling } from '../analyzers/log-returns-rolling.js';
import { requireSwitches } from '../analyzers/support/checks.js';
import { feedOf, FUND, SOURCE } from '../analyzers/support/gauge.js';
import { periodParams } from '../analyzers/support/sampling.js';
import { TimeReturn as TimeReturnAnalyzer } from '../analyzers/time-return.js';
import { BacktestError } from '../base/errors.js';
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

/** The log return of the first feed's closes over the last `compression` periods so far, from its first open. */
export class LogReturns extends Observer<typeof LogReturns> {
  static params = { ...PARAMS };

  readonly lines = { logret1: this.line() };
  readonly #source = this.addchild(LogReturnsRolling, { ...sharedOf(this.p), data: this.data });

  next(): void {
    this.lines.logret1.set(this.#source.current);
  }
}

/** The same for the first two feeds. */
export class LogReturns2 extends Observer<typeof LogReturns2> {
  static params = { ...PARAMS };

  readonly lines = { logret1: this.line(), logret2: this.line() };
  readonly #sources = this.datas
    .slice(0, 2)
    .map((data) => this.addchild(LogReturnsRolling, { ...sharedOf(this.p), data }));

  start(): void {
    if (this.datas.length < 2)
      throw new BacktestError('LogReturns2 needs two feeds. Add another, or use LogReturns.');
  }

  next(): void {
    this.lines.logret1.set(this.#sources[0].current);
    this.lines.logret2.set(this.#sources[1].current);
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
