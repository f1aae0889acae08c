// Reads of a member that is not there. They give undefined, with which every comparison is false.
import { isObject, memberNames, tryMember } from '../checks/members.js';
import { nearest } from '../checks/suggest.js';
import { sameWord } from '../checks/unknown-call.js';
import { isExpected } from './expected.js';
import type { Reader } from './reader.js';
import { nameOf } from './script.js';
import type { Slip } from './slip.js';
import { fieldOf } from './specimens.js';
import type { Sort, Thing } from './thing.js';

const LACKS: Partial<Record<Sort, string>> = {
  strategy: 'the strategy has no member',
  'plug-in': 'the class has no member',
  feed: 'a feed has no member',
  input: "an indicator's input has no member",
  indicator: 'the indicator has no member',
  line: 'a line has no member',
  datetime: 'a datetime line has no member',
  position: 'a position has no member',
  broker: 'the broker has no member',
  lines: 'the indicator has no line',
  columns: 'no feed has the line',
};

/** Without `realPrices` it is not known which extra columns the feeds have. */
export function unknownMembers(reader: Reader, realPrices: boolean): Slip[] {
  const { script } = reader;
  return script.all('MemberExpression').flatMap((node) => {
    const [name, holder] = [nameOf(node), reader.thingAt(node.object)];
    if (name === undefined || name.startsWith('#') || !holder || !LACKS[holder.sort]) return [];
    if (holder.samples.length === 0 || holder.samples.some((each) => has(each as object, name))) return [];
    if (holder.sort === 'columns' && !realPrices) return [];
    if (reader.lineage.writesTo(holder, name).length > 0 || isExpected(node, holder, name, script)) return [];
    const advice = adviceFor(holder, name, script.text(node.object), realPrices);
    const message = `${script.text(node)} is undefined, since ${LACKS[holder.sort]} "${name}". ${advice}`;
    return [{ node: node.property, message }];
  });
}

/** The bare name of a built-in indicator's line is there only to throw. */
function has(sample: object, name: string): boolean {
  const isBareLine =
    fieldOf(fieldOf(sample, 'lines'), name) !== undefined && tryMember(sample, name) === undefined;
  return name in sample && !isBareLine;
}

function adviceFor({ sort, samples }: Thing, name: string, holder: string, realPrices: boolean): string {
  const sample = samples[0] as object;
  if (sort === 'lines' || sort === 'columns') return `The lines are ${Object.keys(sample).join(', ')}.`;
  if (sort === 'strategy' && /^(length|len)$/.test(name)) return `Write ${holder}.datetime.length.`;
  const spelt = (owner: object, path: string, member: string): string =>
    `${path}.${member}${typeof tryMember(owner, member) === 'function' ? '()' : ''}`;
  for (const part of ['lines', '', 'p', 'broker']) {
    for (const owner of samples.map((each) => (part ? tryMember(each, part) : each)).filter(isObject)) {
      const same = sameWord(owner, name);
      // A feed has its prices as members too.
      const path = part && !(sort === 'feed' && same! in sample) ? `${holder}.${part}` : holder;
      if (same !== undefined) return `Write ${spelt(owner, path, same)}.`;
    }
  }
  if (sort === 'line' || (sort === 'indicator' && /^(value|current)$/.test(name)))
    return `Its value is ${holder}.get(0).`;
  if (sort === 'feed' && name === 'position') return `Write this.getposition(${holder}).`;
  const near = nearest(
    name,
    memberNames(sample).filter((each) => each.length > name.length / 2),
  );
  const guess = near === undefined ? '' : `Did you mean ${spelt(sample, holder, near)}?`;
  if (sort === 'position') return guess || `It has ${memberNames(sample).join(', ')}.`;
  if (sort !== 'feed') return guess || 'Check its spelling, or give it a value first.';
  if (!realPrices) return `${guess} An extra column is ${holder}.lines.${name}.`.trim();
  return guess || `Its lines are ${Object.keys(tryMember(sample, 'lines') as object).join(', ')}.`;
}
