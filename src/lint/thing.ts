import { isObject, tryMember } from '../checks/members.js';
import { Component } from '../components/component.js';
import { Strategy } from '../components/strategy.js';
import { DataFeed } from '../feeds/data-feed.js';
import { Indicator } from '../indicators/indicator.js';
import { Line } from '../lines/line.js';
import type { ClassNode } from './classes.js';
import { isCollection } from './specimens.js';

export type Sort =
  // An export of the library, and a class of the user's.
  | 'library'
  | 'class'
  // Instances. A plug-in is an analyzer, an observer or a sizer, and a helper extends nothing of the library.
  | 'strategy'
  | 'plug-in'
  | 'helper'
  | 'broker'
  | 'position'
  | 'notified'
  // Lines. An input is what an indicator reads: a feed, or any other line.
  | 'line'
  | 'feed'
  | 'indicator'
  | 'input'
  | 'datetime'
  // What holds other things. Entries are those of `datas`, and columns a feed's `lines`.
  | 'feeds'
  | 'entries'
  | 'entry'
  | 'inputs'
  | 'columns'
  | 'lines'
  | 'params'
  | 'collection'
  | 'list'
  // Plain values. A time and a date are the texts that a datetime line gives.
  | 'number'
  | 'text'
  | 'time'
  | 'date';

/** What an expression is known to be, whenever it is not null or undefined. */
export interface Thing {
  readonly sort: Sort;
  /** Real values that it can have. There may be none to hand. */
  readonly samples: readonly unknown[];
  /** Whether it may be missing, so that testing for it makes sense. */
  readonly optional?: boolean;
  /** The user's class that it is, or is an instance of. */
  readonly owner?: ClassNode;
  /** What made it. Lines with two different makers are never the same object. */
  readonly maker?: unknown;
}

export function isLine(thing: Thing | undefined): boolean {
  return thing !== undefined && ['line', 'feed', 'indicator', 'input', 'datetime'].includes(thing.sort);
}

export function perhaps(thing: Thing | undefined): Thing | undefined {
  return thing && { ...thing, optional: true };
}

/** The sort of an instance, or of a class's prototype. */
export function sortOf(value: unknown): Sort | undefined {
  const is = ({ prototype }: { prototype: object }): boolean =>
    value === prototype || Object.prototype.isPrototypeOf.call(prototype, value as object);
  if (is(Strategy)) return 'strategy';
  if (is(Component)) return 'plug-in';
  if (is(DataFeed)) return 'feed';
  if (is(Indicator)) return 'indicator';
  if (is(Line)) return 'line';
  return isCollection(value) ? 'collection' : undefined;
}

/** What real values show: lines, or collections. Under other params they may be missing. */
export function seen(values: readonly unknown[]): Thing | undefined {
  const samples = values.filter((value) => value != null);
  const sorts = [...new Set(samples.map(sortOf))];
  const things = sorts.map((sort) => sort && { sort, samples: sorts.length === 1 ? samples : [] });
  const thing = anyOf(things);
  return isLine(thing) || thing?.sort === 'collection' ? perhaps(thing) : undefined;
}

/** What can be said of a value that is one of several things. */
export function anyOf(things: readonly (Thing | undefined)[]): Thing | undefined {
  const [first] = things;
  if (things.length <= 1 || first === undefined) return first;
  const optional = things.some((each) => each?.optional);
  if (!things.every((each) => each?.sort === first.sort && each.owner === first.owner))
    return things.every(isLine) ? { sort: 'line', samples: [], optional } : undefined;
  const isComplete = things.every((each) => each!.samples.length > 0);
  const samples = isComplete ? things.flatMap((each) => each!.samples) : [];
  return { sort: first.sort, owner: first.owner, samples, optional };
}

/** That member of each sample that has it. */
export function membersOf({ samples }: Thing, name: string): object[] {
  return samples.map((sample) => tryMember(sample, name)).filter(isObject);
}
