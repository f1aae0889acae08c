import { type Line, SERIES } from './line.js';

/** An indicator whose `lines` are the last field that its constructor sets. */
interface Maker {
  readonly lines?: Readonly<Record<string, Line>>;
}

/**
 * The arrays of computed lines. A built-in indicator makes several on the way to its own, which nobody can read once it
 * is complete. Later lines get those, since fresh memory costs more than most formulas.
 */
export class Spares {
  /** The built-in indicators that are being made, outermost first, each with the arrays made within it. */
  private makers: { maker: Maker; made: Float64Array[] }[] = [];
  private free = new Map<number, Float64Array[]>();

  /** The arrays taken from now until `maker` has its lines are its own. */
  enter(maker: Maker): void {
    this.reclaim();
    this.makers.push({ maker, made: [] });
  }

  /** Nothing made so far is given away: a stepped line or a user's code may read it later. */
  keepAll(): void {
    this.reclaim();
    this.makers = [];
  }

  /** An array that may hold anything. */
  take(length: number): Float64Array {
    this.reclaim();
    const values = this.free.get(length)?.pop() ?? new Float64Array(length);
    this.makers.at(-1)?.made.push(values);
    return values;
  }

  /** Lets go of the arrays that no line has taken. */
  clear(): void {
    this.makers = [];
    this.free = new Map();
  }

  private reclaim(): void {
    const { makers, free } = this;
    while (makers.at(-1)?.maker.lines) {
      const { maker, made } = makers.pop()!;
      const results = Object.values(maker.lines!).map((line) => line[SERIES].values);
      for (const values of made) {
        if (results.includes(values)) makers.at(-1)?.made.push(values);
        else free.set(values.length, [...(free.get(values.length) ?? []), values]);
      }
    }
  }
}
