import { Analyzer } from '../../components/analyzer.js';
import { rets_on_demand } from '../exports.js';
import { type Reason, tell } from './reasons.js';

/** An analyzer that needs no hook on any step: when it is read, it catches up with the journal. */
export abstract class Summary<Class, Result> extends Analyzer<Class, Result> {
  #steps = -1;
  #result: Result | undefined;

  constructor() {
    super();
    rets_on_demand(this as Analyzer<unknown, Result>, () => this.#latest());
  }

  /** The result so far. It is asked for at most once a step. */
  protected abstract summarise(): Result;

  /** Why a figure of the final result is null, or otherwise limited. */
  protected reasonFor(_result: Result): Reason | undefined {
    return undefined;
  }

  /** Completes a result that was worked out before it was known that the run is over. */
  protected finalise(_result: Result): void {}

  stop(): void {
    const result = this.#latest();
    this.finalise(result);
    tell(this, this.reasonFor(result));
  }

  #latest(): Result {
    const { steps } = this.strategy.journal;
    if (this.#steps !== steps) {
      this.#result = this.summarise();
      this.#steps = steps;
    }
    return this.#result as Result;
  }
}
