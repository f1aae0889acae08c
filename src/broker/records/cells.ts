// How a row of numbers holds what is not a number.

/** Values of which there are few, such as feeds and reasons. A cell holds a value's place among them, or −1 for null. */
export class Choices<Value> {
  private readonly values: Value[] = [];
  private places: Map<Value, number> | undefined = undefined;

  placeOf(value: Value): number {
    if (value === null) return -1;
    return this.values.length > 0 && value === this.values[0] ? 0 : this.lookUp(value);
  }

  at(place: number): Value {
    return place < 0 ? (null as Value) : this.values[place];
  }

  private lookUp(value: Value): number {
    const places = (this.places ??= new Map<Value, number>());
    if (!places.has(value)) places.set(value, this.values.push(value) - 1);
    return places.get(value)!;
  }
}

/** A cell holds null as NaN. */
export function nullable(cell: number): number | null {
  return Number.isNaN(cell) ? null : cell;
}
