/** A binary heap of numbers with the least on top. */
class Heap {
  readonly items: number[] = [];

  /** The least, or Infinity. */
  get top(): number {
    return this.items.length > 0 ? this.items[0] : Infinity;
  }

  /** The least but one, or Infinity. */
  get second(): number {
    return Math.min(this.items[1] ?? Infinity, this.items[2] ?? Infinity);
  }

  push(value: number): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1] > value; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = value;
  }

  pop(): number {
    const { items, top } = this;
    const moved = items.pop()!;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1] < items[child]) child++;
      if (items[child] >= moved) break;
      items[at] = items[child];
      at = child;
    }
    if (items.length > 0) items[at] = moved;
    return top;
  }
}

/** A sum with its rounding error kept apart (Neumaier), so that taking a term out again leaves no trace. */
class Sum {
  private rounded = 0;
  private error = 0;

  add(term: number): void {
    const { rounded } = this;
    const next = (this.rounded += term);
    this.error += Math.abs(rounded) >= Math.abs(term) ? rounded - next + term : term - next + rounded;
  }

  get value(): number {
    return this.rounded + this.error;
  }
}

/** Numbers parted into the low and the high. Adding one, or moving the cut past one, takes logarithmic time. */
export class Split {
  /** Negated, so that the highest is on top. */
  private readonly lows = new Heap();
  readonly highs = new Heap();
  readonly lowSum = new Sum();
  readonly lowSquares = new Sum();

  get lowCount(): number {
    return this.lows.items.length;
  }

  /** −Infinity if there is none. */
  get highestLow(): number {
    return -this.lows.top;
  }

  add(value: number): void {
    if (value < this.highestLow) this.addLow(value);
    else this.highs.push(value);
  }

  /** Makes the `count` lowest the low ones. */
  cutAtRank(count: number): void {
    while (this.lowCount < count) this.addLow(this.highs.pop());
    while (this.lowCount > count) this.dropLow();
  }

  /** Makes those under `level` the low ones. */
  cutAtLevel(level: number): void {
    while (this.highs.top < level) this.addLow(this.highs.pop());
    while (this.highestLow >= level) this.dropLow();
  }

  private addLow(value: number): void {
    this.lows.push(-value);
    this.lowSum.add(value);
    this.lowSquares.add(value * value);
  }

  private dropLow(): void {
    const value = -this.lows.pop();
    this.highs.push(value);
    this.lowSum.add(-value);
    this.lowSquares.add(-value * value);
  }
}
