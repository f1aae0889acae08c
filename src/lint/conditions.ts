import type { AnyNode } from 'acorn';
import { isCallOf, isInside, type Script, unwrap } from './script.js';

/** Whether only the truth of an expression is used. */
export function isCondition(node: AnyNode, script: Script): boolean {
  const parent = script.parentOf(node);
  if (parent.type === 'LogicalExpression') {
    if (parent.operator === '&&' && unwrap(parent.left) === node) return true;
    return parent.operator !== '??' && isCondition(parent, script);
  }
  if (parent.type === 'UnaryExpression') return parent.operator === '!';
  if (isCallOf(parent, 'Boolean')) return true;
  return parent.type !== 'SwitchCase' && 'test' in parent && !!parent.test && unwrap(parent.test) === node;
}

/** The other uses of an expression that a test of it guards, as in `a && a.b` and `a ? a.b : 0`. */
export function guardedUses(node: AnyNode, script: Script): AnyNode[] {
  let whole = node;
  while (/^(Logical|Unary)Expression$/.test(script.parentOf(whole).type)) whole = script.parentOf(whole);
  if (script.parentOf(whole).type === 'ConditionalExpression') whole = script.parentOf(whole);
  return script
    .all(node.type)
    .filter(
      (each) => each.start > node.start && isInside(each, whole) && script.text(each) === script.text(node),
    );
}
