import { BacktestError } from './errors.js';

/**
 * A value that constructors can reach without an argument. It is how `this.data` and `this.p` are ready in
 * field initialisers, with no constructor to write.
 */
export class Scope<Value> {
  private value: Value | undefined;

  /** `outside` is the error message for a use while the scope is closed. */
  constructor(private readonly outside: string) {}

  get isOpen(): boolean {
    return this.value !== undefined;
  }

  get current(): Value {
    if (this.value === undefined) throw new BacktestError(this.outside);
    return this.value;
  }

  with<Result>(value: Value | undefined, action: () => Result): Result {
    const outer = this.value;
    this.value = value;
    try {
      return action();
    } finally {
      this.value = outer;
    }
  }
}
