import { isObject } from '../checks/members.js';
import type { Strategy } from '../components/strategy.js';
import type { Script } from './script.js';

const DEEPEST = 5;
/** Enough of a collection to know what it holds. */
const MOST_ITEMS = 200;

/** The real objects that a strategy holds: itself, its plug-ins, and what their fields lead to. */
export function specimensOf(strategy: Strategy, script: Script): object[] {
  const found = new Set<object>();
  const written = new Map<unknown, boolean>();
  const isUsers = ({ constructor }: object): boolean => {
    if (!written.has(constructor))
      written.set(constructor, typeof constructor === 'function' && script.holds(constructor));
    return written.get(constructor)!;
  };
  let level: unknown[] = [strategy, ...strategy.analyzers, ...strategy.stats, strategy.sizer];
  for (let depth = 0; depth < DEEPEST; depth++) {
    level = level.flatMap((value) => {
      if (!isObject(value) || found.has(value)) return [];
      if (isCollection(value)) return itemsOf(value).filter(isObject);
      found.add(value);
      return isUsers(value) ? itemsOf(value) : [];
    });
    // Records that a run has piled up could be millions.
    level = [...new Set(level)].slice(0, MOST_ITEMS * 10);
  }
  return [...found];
}

/** A list, a map or a plain object. */
export function isCollection(value: unknown): value is object {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || value instanceof Map || prototype === Object.prototype || prototype === null;
}

/** The first items of a collection, or the fields of an object. No getter is called. */
export function itemsOf(holder: object): unknown[] {
  if (Array.isArray(holder)) return holder.slice(0, MOST_ITEMS);
  if (!(holder instanceof Map))
    return Object.keys(holder)
      .slice(0, MOST_ITEMS)
      .map((key) => fieldOf(holder, key));
  const items = [];
  for (const item of holder.values()) if (items.push(item) === MOST_ITEMS) break;
  return items;
}

export function fieldOf(holder: unknown, name: string): unknown {
  return isObject(holder) ? Object.getOwnPropertyDescriptor(holder, name)?.value : undefined;
}
