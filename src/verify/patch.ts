type Method = (...args: unknown[]) => unknown;

/** Gets a call in place of the method. `call` passes it on. */
type Interceptor = (name: string, args: unknown[], call: () => unknown) => unknown;

/** Stands in for some methods for as long as any work needs it. Works may overlap. */
export class Patch {
  private users = 0;
  private undo: (() => void)[] = [];

  /** `changed` is called once the methods are replaced, and once they are back. */
  constructor(
    private readonly methods: () => readonly (readonly [owner: object, name: string])[],
    private readonly intercept: Interceptor,
    private readonly changed = (): void => {},
  ) {}

  async during<Value>(work: () => Promise<Value>): Promise<Value> {
    if (this.users++ === 0) {
      this.undo = this.methods().map(([owner, name]) => this.replace(owner as Record<string, Method>, name));
      this.changed();
    }
    try {
      return await work();
    } finally {
      if (--this.users === 0) {
        for (const undo of this.undo) undo();
        this.changed();
      }
    }
  }

  private replace(owner: Record<string, Method>, name: string): () => void {
    const original = owner[name];
    owner[name] = (...args) => this.intercept(name, args, () => original.apply(owner, args));
    return () => (owner[name] = original);
  }
}
