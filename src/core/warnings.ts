import { formatCount } from './text.js';

/** Collects warnings, keeping of each kind the first instance and a count. */
export class Warnings {
  private readonly groups = new Map<string, { first: string; count: number }>();

  /** Counts one warning. Pass a function where the text is costly: it is called for the first only. */
  add(kind: string, describe: string | (() => string) = kind): void {
    const group = this.groups.get(kind);
    if (group) group.count += 1;
    else this.groups.set(kind, { first: typeof describe === 'string' ? describe : describe(), count: 1 });
  }

  list(): string[] {
    return [...this.groups.values()].map(({ first, count }) =>
      count === 1 ? first : `${first} (This was the first of ${formatCount(count)} times.)`,
    );
  }
}
