import type { AnyNode } from 'acorn';
import { isClass } from './classes.js';
import { type FunctionNode, isCallOf, nameOf, type Script, unwrap } from './script.js';
import type { Variables } from './variables.js';

/** The arguments of each call of a function, a method or a constructor. Unknown if it is also passed around. */
export function argumentsOf(
  called: FunctionNode,
  script: Script,
  variables: Variables,
): AnyNode[][] | undefined {
  const member = script.parentOf(called);
  const isMember = member.type === 'MethodDefinition' || member.type === 'PropertyDefinition';
  const isConstructor = member.type === 'MethodDefinition' && member.kind === 'constructor';
  const value = isConstructor ? script.around(member, isClass) : called;
  const uses: AnyNode[] =
    isMember && !isConstructor
      ? script.all('MemberExpression').filter((each) => nameOf(each) === nameOf(member))
      : script.all('Identifier').filter((each) => {
          const origin = variables.find(each)?.origin;
          return origin && 'value' in origin && unwrap(origin.value) === value && !isNaming(each, script);
        });
  const calls = uses.map((use) => {
    const call = script.parentOf(use);
    const isCall = (call.type === 'CallExpression' || call.type === 'NewExpression') && call.callee === use;
    return isCall && call.arguments.every(({ type }) => type !== 'SpreadElement')
      ? call.arguments
      : undefined;
  });
  return calls.every((each) => each !== undefined) ? calls : undefined;
}

/** Whether a name stands in its own declaration, or in the call with which esbuild keeps it. */
function isNaming(name: AnyNode, script: Script): boolean {
  const parent = script.parentOf(name);
  return (
    ('id' in parent && parent.id === name) ||
    parent.type === 'ExpressionStatement' ||
    isCallOf(parent, '__name')
  );
}
