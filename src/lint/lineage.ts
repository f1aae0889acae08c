import type { AnyNode } from 'acorn';
import { type ClassNode, isClass, type Write, writesIn } from './classes.js';
import type { Script } from './script.js';
import { sortOf, type Thing } from './thing.js';

/** The user's classes: what each extends, its real instances, and the members that it is given. */
export class Lineage {
  private readonly writes: readonly Write[];
  private readonly instances = new Map<ClassNode, object[]>();

  constructor(
    script: Script,
    specimens: readonly object[],
    private readonly thingAt: (node: AnyNode) => Thing | undefined,
  ) {
    this.writes = writesIn(script);
    for (const each of script.all('ClassDeclaration', 'ClassExpression')) {
      // A class's text is the one thing that ties it to its place in the code, also if it has no name.
      const text = script.text(each);
      const isOne = (level: object | null): boolean =>
        level !== null && (String(level.constructor) === text || isOne(Object.getPrototypeOf(level)));
      this.instances.set(each, specimens.filter(isOne));
    }
  }

  instanceOf(owner: ClassNode): Thing {
    const samples = this.instances.get(owner)!;
    const { superClass } = this.ancestry(owner).at(-1)!;
    const base = superClass ? this.thingAt(superClass) : undefined;
    const prototype =
      base?.sort === 'library' ? (base.samples[0] as { prototype?: object }).prototype : undefined;
    const sort = sortOf(prototype ?? samples[0]);
    return { sort: sort === undefined || sort === 'collection' ? 'helper' : sort, samples, owner };
  }

  /** A class, then those of the user's that it extends. */
  ancestry(owner: ClassNode): ClassNode[] {
    const chain = [owner];
    for (const { superClass } of chain) {
      const base = superClass ? this.thingAt(superClass) : undefined;
      if (base?.sort === 'class' && !chain.includes(base.owner!)) chain.push(base.owner!);
    }
    return chain;
  }

  /** Whether one object can be an instance of both. Mixins show only in the real ones. */
  areRelated(one: ClassNode, other: ClassNode): boolean {
    const shared = this.instances.get(one)!.some((each) => this.instances.get(other)!.includes(each));
    return shared || this.ancestry(one).includes(other) || this.ancestry(other).includes(one);
  }

  /** The places that may give this member of this thing a value. */
  writesTo(holder: Thing, name: string): Write[] {
    return this.writes.filter((write) => {
      if (write.name !== name && write.name !== undefined) return false;
      if (isClass(write.on)) {
        if (holder.owner) return this.areRelated(holder.owner, write.on);
        return this.instanceOf(write.on).sort === holder.sort && holder.sort !== 'indicator';
      }
      const sort = this.thingAt(write.on)?.sort;
      // `list[i] = x` and `list.length = 0` are everywhere, and say nothing about the library's objects.
      return sort === undefined ? write.name !== undefined && name !== 'length' : sort === holder.sort;
    });
  }
}
