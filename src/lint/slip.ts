import type { AnyNode } from 'acorn';

/** A place in the code that does not do what it seems to. The message names the right spelling. */
export interface Slip {
  readonly node: AnyNode;
  readonly message: string;
}
