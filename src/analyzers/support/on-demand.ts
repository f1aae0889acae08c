import { Analyzer, type AnyAnalyzer } from '../../components/analyzer.js';

/** Has `rets` worked out when it is read, so that the steps in between cost nothing. It can still be assigned. */
export function retsOnDemand(analyzer: AnyAnalyzer, get: () => unknown): void {
  const set = (value: unknown): void =>
    void Object.defineProperty(analyzer, 'rets', { value, writable: true });
  Object.defineProperty(analyzer, 'rets', { get, set });
}

/** Takes the reason why a figure is null, and what would give it a value. */
export type Explain = (reason: string) => void;

/** An analyzer whose result is a function of the journal, and which therefore needs no hook on any step. */
export abstract class Summary<Class, Result> extends Analyzer<Class, Result> {
  #latest: { steps: number; result: Result; reasons: string[] } | undefined;

  constructor() {
    super();
    retsOnDemand(this, () => this.#current().result);
  }

  /** The result so far. */
  protected abstract summarise(explain: Explain): Result;

  stop(): void {
    for (const reason of this.#current().reasons) this.warn(reason);
  }

  #current(): { result: Result; reasons: string[] } {
    const { steps } = this.strategy.journal;
    if (this.#latest?.steps === steps) return this.#latest;
    const reasons: string[] = [];
    this.#latest = { steps, reasons, result: this.summarise((reason) => reasons.push(reason)) };
    return this.#latest;
  }
}

/** A result keyed by time. Entries are counted from 0, and get their string keys only when it is read. */
export class Keyed<Value> {
  private done = 0;

  constructor(
    private readonly keyOf: (index: number) => string,
    private readonly entryOf: (index: number) => Value,
    private readonly result: Record<string, Value> = {},
  ) {}

  /** The result with `count` entries. The newest is always made again, since its period may have gone on. */
  upTo(count: number): Record<string, Value> {
    for (let i = this.done; i < count; i++) this.result[this.keyOf(i)] = this.entryOf(i);
    this.done = Math.max(0, count - 1);
    return this.result;
  }
}

/** Makes `rets` a figure for each step, from the journal's value and cash. */
export function retsPerStep(
  analyzer: AnyAnalyzer,
  figure: (value: number, cash: number) => number | null,
): void {
  const { journal } = analyzer.strategy;
  const keyed = new Keyed(
    (step) => journal.key(step),
    (step) => figure(journal.value[step], journal.cash[step]),
  );
  retsOnDemand(analyzer, () => keyed.upTo(journal.steps));
}
