/** The cash at each step's close. It seldom changes, so only its changes are kept. */
export class CashLog {
  /** Pairs of a step and the cash from then on. */
  private changes = new Float64Array(8);
  private end = 0;
  private latest = NaN;

  note(step: number, cash: number): void {
    if (cash !== this.latest) this.add(step, cash);
  }

  /** A function that writes the cash of the steps from `from` up to `to`, for ever later steps. */
  reader(): (cashes: Float64Array, from: number, to: number) => void {
    let next = 0;
    return (cashes, from, to) => {
      const { changes } = this;
      for (let step = from; step < to; step++) {
        if (next < this.end && changes[next] === step) next += 2;
        cashes[step] = changes[next - 1];
      }
    };
  }

  private add(step: number, cash: number): void {
    const { changes, end } = this;
    if (end === changes.length) (this.changes = new Float64Array(8 * end)).set(changes);
    this.changes[this.end++] = step;
    this.changes[this.end++] = this.latest = cash;
  }
}
