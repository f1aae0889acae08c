import type { Symbols } from '../csv/symbols.js';

/** Something that can be opened: a file, a member of an archive, a sheet, or a table in a JSON document. */
export interface Part {
  /** The symbol that it stands for. */
  readonly name: string;
  /** As messages call it. */
  readonly label: string;
  /** The file on disk that it is, or is in. */
  readonly path: string;
  /** Whether it may be something else than prices, such as a note, and is then passed over. */
  readonly doubtful?: boolean;
  /** Its extension, if it is a file. Files of one kind are all prices, or none is. */
  readonly kind?: string;
  open(): Promise<Content>;
}

export type Content = Leaf | Group;

/** One table. A plain text file is not read until its table is asked for. */
export interface Leaf {
  readonly deferred?: boolean;
  table(): Symbols;
}

export interface Group {
  readonly of: 'folder' | 'archive' | 'tables';
  readonly parts: readonly Part[];
}

/** Has `make` run at most once. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
