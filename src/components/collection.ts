import { BacktestError } from '../base/errors.js';
import { unknownName } from '../checks/suggest.js';

/** Plug-ins by name. Each is also a property, and iterating gives them in the order in which they were added. */
export class Collection<Item> implements Iterable<Item> {
  readonly #items = new Map<string, Item>();
  readonly #kind: string;

  /** @internal */
  constructor(kind: string) {
    this.#kind = kind;
  }

  /** @internal The name, with 1, 2, … appended if it is taken. */
  freeName(wanted: string): string {
    let name = wanted;
    for (let repeat = 1; name in this; repeat++) name = `${wanted}${repeat}`;
    return name;
  }

  /** @internal */
  attach(name: string, item: Item): void {
    this.#items.set(name, item);
    Object.defineProperty(this, name, { value: item, enumerable: true });
  }

  /** The item with a name. An unknown name throws. */
  getbyname(name: string): Item {
    const item = this.#items.get(name);
    if (item === undefined) throw unknownName(this.#kind, name, this.getnames());
    return item;
  }

  /** The first item of a class, with that class's type. With several, `name` says which. */
  getbyclass<Wanted>(Class: abstract new () => Wanted, name?: string): Wanted {
    const items = name === undefined ? [...this.#items.values()] : [this.getbyname(name)];
    const found = items.find((item): item is Item & Wanted => item instanceof Class);
    if (found) return found;
    throw new BacktestError(
      name === undefined
        ? `There is no ${this.#kind} of the class ${Class.name}. Add one.`
        : `The ${this.#kind} "${name}" is no ${Class.name}.`,
    );
  }

  /** The names. */
  getnames(): string[] {
    return [...this.#items.keys()];
  }

  /** Pairs of name and item. */
  getitems(): [string, Item][] {
    return [...this.#items];
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.#items.values();
  }
}

/** A collection whose names are not known to the compiler. */
export type Named<Item> = Collection<Item> & Readonly<Record<string, Item>>;

/** @internal */
export function createNamed<Item>(kind: string): Named<Item> {
  return new Collection<Item>(kind) as Named<Item>;
}
