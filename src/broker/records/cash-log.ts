/** The cash at each step's close. It seldom changes, so only its changes are kept. */
export class CashLog {
  /** Pairs of a step and the cash from then on. The part that is never written takes no memory. */
  private readonly changes: Float64Array;
  private end = 0;
  private latest = NaN;

  constructor(steps: number) {
    this.changes = new Float64Array(2 * steps);
  }

  note(step: number, cash: number): void {
    if (cash === this.latest) return;
    this.changes[this.end++] = step;
    this.changes[this.end++] = this.latest = cash;
  }

  /** A function that writes the cash of the steps from `from` up to `to`, for ever later steps. */
  reader(): (cashes: Float64Array, from: number, to: number) => void {
    const { changes } = this;
    let next = 0;
    return (cashes, from, to) => {
      for (let step = from; step < to; step++) {
        if (next < this.end && changes[next] === step) next += 2;
        cashes[step] = changes[next - 1];
      }
    };
  }
}
