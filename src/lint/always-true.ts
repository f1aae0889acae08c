// Tests that cannot change. Each is right in Python, where objects have a truth and an equality of their own.
import type { AnyNode } from 'acorn';
import { guardedUses, isCondition } from './conditions.js';
import type { Reader } from './reader.js';
import { isNullish, methodCall, nameOf, type Script } from './script.js';
import type { Slip } from './slip.js';
import { isLine, type Thing } from './thing.js';

const FORMS = {
  time: { pattern: /^\d\d:\d\d:\d\d(\.\d{3})?$/, example: '15:30:00' },
  date: { pattern: /^\d{4}-\d\d-\d\d$/, example: '2024-01-31' },
};
const SNAPSHOT = 'a notified order is a snapshot, and not the object that buy() or sell() gave';

export function alwaysTrue(reader: Reader): Slip[] {
  const { script } = reader;
  const found = (node: AnyNode, message: string | undefined): Slip[] => (message ? [{ node, message }] : []);
  return [
    ...script
      .all('Identifier', 'MemberExpression', 'CallExpression')
      .flatMap((node) => (isCondition(node, script) ? found(node, asCondition(node, reader)) : [])),
    ...comparisons(reader).flatMap(({ one, other, operator }) =>
      found(one, compared(one, other, operator, reader) ?? compared(other, one, operator, reader)),
    ),
    ...script.all('CallExpression').flatMap((node) => found(node, searched(node, reader))),
  ];
}

function asCondition(node: AnyNode, reader: Reader): string | undefined {
  const { script } = reader;
  const text = script.text(node);
  if (node.type === 'MemberExpression' && /^(isbuy|issell|alive)$/.test(nameOf(node) ?? '')) {
    const isSlip = reader.thingAt(node.object)?.sort === 'notified' && guardedUses(node, script).length === 0;
    return isSlip ? `${text} is a method, so as a test it is always true. Write ${text}().` : undefined;
  }
  const thing = reader.thingAt(node);
  if (!thing || thing.optional) return undefined;
  if (thing.sort === 'position') {
    const readsSize = (use: AnyNode): boolean => script.text(script.parentOf(use)).endsWith('.size');
    if (guardedUses(node, script).some(readsSize)) return undefined;
    return `${text} is an object, so as a test it is always true, also when flat. Write ${text}.size.`;
  }
  // A test of a feed asks whether there is one.
  if (!isLine(thing) || ['feed', 'input'].includes(thing.sort) || guardedUses(node, script).length > 0)
    return undefined;
  return `${text} is a line, so as a test it is always true, whatever its value. Write ${text}.get(0).`;
}

/** The pairs that the code compares: by an operator, in a `switch`, or in `[…].includes(x)`. */
function comparisons(reader: Reader): { one: AnyNode; other: AnyNode; operator: string }[] {
  const { script } = reader;
  const each = (one: AnyNode, others: (AnyNode | null | undefined)[]): ReturnType<typeof comparisons> =>
    others.flatMap((other) => (other ? [{ one, other, operator: '===' }] : []));
  return [
    ...script
      .all('BinaryExpression')
      .map(({ left, right, operator }) => ({ one: left, other: right, operator })),
    ...script.all('SwitchStatement').flatMap(({ discriminant, cases }) =>
      each(
        discriminant,
        cases.map(({ test }) => test),
      ),
    ),
    ...script.all('CallExpression').flatMap((node) => {
      const call = methodCall(node);
      if (call?.method !== 'includes' || call.args.length !== 1) return [];
      const list = call.receiver.type === 'ArrayExpression' ? call.receiver : undefined;
      return list && reader.thingAt(call.args[0])?.sort !== 'notified'
        ? each(call.args[0], list.elements)
        : [];
    }),
  ];
}

function compared(one: AnyNode, other: AnyNode, operator: string, reader: Reader): string | undefined {
  const { script } = reader;
  if (operator === 'in') return one.start < other.start ? inList(one, other, reader) : undefined;
  if (!/^([=!]==?|[<>]=?)$/.test(operator)) return undefined;
  const [thing, against] = [reader.thingAt(one), reader.thingAt(other)];
  const [text, otherText] = [script.text(one), script.text(other)];
  if (thing?.sort === 'position' && against?.sort === 'number')
    return `${text} is an object, so comparing it with a number always gives the same. Write ${text}.size.`;
  if (!thing || /[<>]/.test(operator)) return undefined;
  if (
    thing.sort === 'notified' &&
    against?.sort !== 'notified' &&
    !isNullish(other) &&
    !isKeptIn(other, text, script)
  )
    return `${text} is never ${otherText}, since ${SNAPSHOT}. Write ${text}.ref ${operator} ${otherText}?.ref.`;
  if ((thing.sort === 'time' || thing.sort === 'date') && against?.sort === 'text')
    return misspeltTime(text, thing.sort, against);
  if (!isLine(thing)) return undefined;
  // Only `==` with a number takes a line's value.
  if (against?.sort === 'number' && operator.length === 3)
    return `${text} is a line, so it is never identical to a number. Write ${text}.get(0).`;
  if (isLine(against) && thing.maker && against!.maker && thing.maker !== against!.maker)
    return `${text} and ${otherText} are two lines, so they are never identical. Write ${text}.get(0) ${operator} ${otherText}.get(0).`;
  return undefined;
}

function inList(item: AnyNode, list: AnyNode, reader: Reader): string | undefined {
  const { script } = reader;
  const [text, listText] = [script.text(item), script.text(list)];
  const isSlip =
    list.type === 'ArrayExpression'
      ? item.type !== 'Literal'
      : /(status|exectype|ordtype)$/i.test(text) && holdsList(reader.thingAt(list));
  if (!isSlip) return undefined;
  return `"${text} in […]" asks whether the list has such an index, not such an item. Write ${listText}.includes(${text}).`;
}

function holdsList(thing: Thing | undefined): boolean {
  return thing?.sort === 'list' || (thing?.sort === 'collection' && thing.samples.every(Array.isArray));
}

function misspeltTime(text: string, sort: keyof typeof FORMS, { samples }: Thing): string | undefined {
  const { pattern, example } = FORMS[sort];
  const [given] = samples as string[];
  // Text without a digit, such as '' or 'never', switches a rule off.
  if (samples.length === 0 || !/\d/.test(given) || samples.some((each) => pattern.test(each as string)))
    return undefined;
  const parts = given.split(sort === 'time' ? ':' : /[-/.]/).map((part) => part.padStart(2, '0'));
  const meant = sort === 'time' ? [...parts, '00'].slice(0, 3).join(':') : parts.join('-');
  const fix = pattern.test(meant) ? `'${meant}'` : 'it in that form';
  return `${text} has the form '${example}', so it is never '${given}'. Write ${fix}.`;
}

/** `orders.includes(order)` and its kin compare by identity too. */
function searched(node: AnyNode, reader: Reader): string | undefined {
  const { script } = reader;
  const call = methodCall(node);
  if (!call || !/^(includes|indexOf|has|get|delete)$/.test(call.method) || call.args.length !== 1)
    return undefined;
  const [text, holder] = [script.text(call.args[0]), reader.thingAt(call.receiver)];
  if (reader.thingAt(call.args[0])?.sort !== 'notified' || isKeptIn(call.receiver, text, script))
    return undefined;
  // The user's own class may well look at the ref.
  const isBuiltIn = /^in/.test(call.method) ? !holder?.owner : holder?.sort === 'collection';
  if (!isBuiltIn) return undefined;
  return `${script.text(call.receiver)} never holds ${text}, since ${SNAPSHOT}. Look for ${text}.ref.`;
}

/** Whether the code stores the snapshot itself there. */
function isKeptIn(place: AnyNode, order: string, script: Script): boolean {
  const is = (node: AnyNode | undefined, text: string): boolean =>
    node !== undefined && script.text(node) === text;
  const where = script.text(place);
  return (
    script.all('AssignmentExpression').some(({ left, right }) => is(left, where) && is(right, order)) ||
    script.all('CallExpression').some((node) => {
      const call = methodCall(node);
      return (
        call &&
        /^(push|unshift|add|set)$/.test(call.method) &&
        is(call.receiver, where) &&
        is(call.args[0], order)
      );
    })
  );
}
