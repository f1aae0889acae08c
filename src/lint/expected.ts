import type { AnyNode, MemberExpression } from 'acorn';
import { guardedUses, isCondition } from './conditions.js';
import { isNullish, type Script, unwrap } from './script.js';
import type { Thing } from './thing.js';

/** Whether the code knows that a member may be missing, or may get it in a way that cannot be seen. */
export function isExpected(node: MemberExpression, holder: Thing, name: string, script: Script): boolean {
  const plain = (each: AnyNode): string => script.text(each).replaceAll('?.', '.');
  const reads = script.all('MemberExpression').filter((each) => plain(each) === plain(node));
  const asks = (operator: string, text: string): boolean =>
    script
      .all('BinaryExpression')
      .some((each) => each.operator === operator && script.text(each.left) === text);
  if (asks('in', `"${name}"`) || asks('instanceof', script.text(node.object))) return true;
  if (
    reads.some((each) => isProbed(each, script)) &&
    !/^(feed|line|datetime|position|broker)$/.test(holder.sort)
  )
    return true;
  switch (holder.sort) {
    case 'columns':
    case 'lines':
      // Columns differ by file. A missing line that is only tested, or put aside, may be an optional one.
      return reads.some((each) => !/^(Member|Binary)Expression$/.test(script.parentOf(each).type));
    case 'input':
      return reads.some((each) => isCondition(each, script));
    case 'strategy':
    case 'plug-in':
    case 'indicator':
      return isDeclared(name, script) || reads.some((each) => isTestedFirst(each, holder, script));
    default:
      return false;
  }
}

/** `a?.b`, `a ?? b`, `typeof a` and `a === undefined` all allow for a missing `a`. */
function isProbed(node: AnyNode, script: Script): boolean {
  const parent = script.parentOf(node);
  switch (parent.type) {
    case 'MemberExpression':
    case 'CallExpression':
      return parent.optional;
    case 'LogicalExpression':
      return parent.operator !== '&&' && unwrap(parent.left) === node && !isCondition(parent, script);
    case 'UnaryExpression':
      return parent.operator === 'typeof';
    case 'BinaryExpression':
      return isNullish(parent.left) || isNullish(parent.right);
    default:
      return false;
  }
}

/** As a type that leaves no code, or by a base class in a package. */
function isDeclared(name: string, script: Script): boolean {
  return (
    script.declares(name, '', '\\?\\s*[:(;]') ||
    script.declares(name, '\\b(abstract|declare) [\\w ]*', '') ||
    (name !== 'length' &&
      ['=', '??=', '||='].some((sign) => script.packages.includes(`this.${name} ${sign} `)))
  );
}

/** Code that serves other classes too tests for what only some have. So does `if (this.hook) this.hook()`. */
function isTestedFirst(read: AnyNode, { sort, owner, samples }: Thing, script: Script): boolean {
  if (!isCondition(read, script)) return false;
  const servesOthers = owner
    ? samples.some((each) => String((each as object).constructor) !== script.text(owner))
    : sort === 'strategy';
  const isUsed = ['(', '.'].some((sign) =>
    script.text(script.parentOf(read)).includes(script.text(read) + sign),
  );
  return servesOthers || isUsed || guardedUses(read, script).length > 0;
}
