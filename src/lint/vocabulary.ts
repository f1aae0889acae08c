// What the library's members and methods give.
import { isObject, tryMember } from '../checks/members.js';
import { fieldOf, itemsOf } from './specimens.js';
import { isLine, membersOf, perhaps, seen, type Sort, type Thing } from './thing.js';

const PRICES = /^(open|high|low|close|volume|openinterest)$/;
const LINE_METHODS = /^(add|sub|mul|div|abs|gt|ge|lt|le|eq|ne|delay)$/;
const COMPONENT = { data: 'feed', datas: 'feeds', broker: 'broker', p: 'params', params: 'params' } as const;

const MEMBERS: Partial<Record<Sort, Record<string, Sort>>> = {
  strategy: { ...COMPONENT, position: 'position', datetime: 'datetime' },
  'plug-in': { ...COMPONENT, strategy: 'strategy' },
  indicator: { data: 'input', datas: 'inputs', lines: 'lines', p: 'params', params: 'params' },
  feed: { datetime: 'datetime', lines: 'columns' },
  input: { datetime: 'datetime', lines: 'columns' },
  columns: { datetime: 'datetime' },
};

/** A member that the library gives. */
export function memberOf(holder: Thing, name: string, feeds: readonly object[]): Thing | undefined {
  const { sort, samples } = holder;
  const known = MEMBERS[sort] && Object.hasOwn(MEMBERS[sort], name) ? MEMBERS[sort][name] : undefined;
  if (known) return { sort: known, samples: membersOf(holder, name) };
  const line = (): Thing => ({ sort: 'line', samples: membersOf(holder, name) });
  switch (sort) {
    case 'library': {
      const value = tryMember(samples[0], name);
      return typeof value === 'function' || isObject(value) ? { sort, samples: [value] } : undefined;
    }
    case 'strategy':
      return /^data\d+$/.test(name) ? { sort: 'feed', samples: feeds } : undefined;
    case 'notified':
      return name === 'data' ? { sort: 'feed', samples: feeds } : undefined;
    case 'feed':
      return PRICES.test(name) ? { ...line(), maker: name } : undefined;
    case 'input':
      return PRICES.test(name) ? { sort: 'line', samples: [] } : undefined;
    case 'columns':
    case 'lines':
      // A column may be in some files only, and an indicator may be of several classes.
      if (name in Object.prototype) return undefined;
      return sort === 'lines' && !holder.optional && line().samples.length === samples.length
        ? line()
        : perhaps(line());
    case 'params': {
      const values = samples.map((params) => fieldOf(params, name));
      if (typeof values[0] === 'number') return { sort: 'number', samples: [] };
      return values.every((value) => typeof value === 'string')
        ? { sort: 'text', samples: values }
        : undefined;
    }
    case 'collection':
      return seen(samples.map((each) => fieldOf(each, name)));
    default:
      return undefined;
  }
}

/** An item of a list, a map or a record. */
export function elementOf({ sort, samples }: Thing): Thing | undefined {
  const items = (): unknown[] => samples.flatMap((each) => itemsOf(each as object));
  if (sort === 'feeds') return { sort: 'feed', samples: samples.flat() };
  if (sort === 'entries') return { sort: 'entry', samples: samples.flat() };
  if (sort === 'inputs') return { sort: 'input', samples: samples.flat() };
  if (sort === 'columns' || sort === 'lines') return { sort: 'line', samples: [], optional: true };
  return sort === 'collection' ? seen(items()) : undefined;
}

/** What a method of the library gives. */
export function resultOf(receiver: Thing, method: string, strategy: Thing): Thing | undefined {
  const { sort, samples } = receiver;
  const trades = sort === 'strategy' || sort === 'broker';
  if (trades && /^getposition(byname)?$/.test(method))
    return { sort: 'position', samples: membersOf(strategy, 'position') };
  if (sort === 'strategy' && method === 'getdatabyname')
    return { sort: 'feed', samples: membersOf(strategy, 'datas').flat() };
  if (sort === 'feeds' && /^(filter|slice|toSorted|toReversed)$/.test(method)) return receiver;
  if (sort === 'feeds' && method === 'entries') return { sort: 'entries', samples };
  if (sort === 'datetime' && (method === 'time' || method === 'date')) return { sort: method, samples: [] };
  if (sort === 'collection' && method === 'get' && samples.every((each) => each instanceof Map))
    return elementOf(receiver);
  if (!isLine(receiver)) return undefined;
  if (method === 'get') return { sort: 'number', samples: [] };
  const isNew = LINE_METHODS.test(method) || (sort === 'indicator' && method === 'line');
  return isNew ? { sort: 'line', samples: [] } : undefined;
}
