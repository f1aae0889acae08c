// How a row of numbers holds what is not a number.

/** Values of which there are few, such as feeds and statuses. A cell holds a value's place among them. */
export class Choices {
  private readonly values: unknown[] = [];
  private readonly places = new Map<unknown, number>();

  placeOf(value: unknown): number {
    let place = this.places.get(value);
    if (place === undefined) this.places.set(value, (place = this.values.push(value) - 1));
    return place;
  }

  at<Value>(place: number): Value {
    return this.values[place] as Value;
  }
}

/** A cell holds null as NaN. */
export function nullable(cell: number): number | null {
  return Number.isNaN(cell) ? null : cell;
}
