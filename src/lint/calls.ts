import type { AnyNode } from 'acorn';
import { isClass } from './classes.js';
import { type FunctionNode, nameOf, type Script, unwrap } from './script.js';
import type { Variables } from './variables.js';

/** Finds the calls of the user's functions, methods and constructors. */
export class Calls {
  /** Where each method's name, and each function or class, is mentioned. */
  private readonly uses = new Map<string | AnyNode | undefined, AnyNode[]>();

  constructor(
    private readonly script: Script,
    variables: Variables,
  ) {
    const add = (key: string | AnyNode | undefined, use: AnyNode): void => {
      if (!this.uses.get(key)?.push(use)) this.uses.set(key, [use]);
    };
    for (const member of script.all('MemberExpression')) add(nameOf(member), member);
    for (const name of script.all('Identifier')) {
      const origin = variables.find(name)?.origin;
      if (origin && 'value' in origin && !this.isNaming(name)) add(unwrap(origin.value), name);
    }
  }

  /** The arguments of each call. They are unknown if the function is also passed around. */
  argumentsOf(called: FunctionNode): AnyNode[][] | undefined {
    const calls = (this.uses.get(this.keyOf(called)) ?? []).map((use) => {
      const call = this.script.parentOf(use);
      const isCall = (call.type === 'CallExpression' || call.type === 'NewExpression') && call.callee === use;
      return isCall && call.arguments.every(({ type }) => type !== 'SpreadElement')
        ? call.arguments
        : undefined;
    });
    return calls.every((each) => each !== undefined) ? calls : undefined;
  }

  private keyOf(called: FunctionNode): string | AnyNode | undefined {
    const member = this.script.parentOf(called);
    if (member.type === 'MethodDefinition' && member.kind === 'constructor')
      return this.script.around(member, isClass);
    return member.type === 'MethodDefinition' || member.type === 'PropertyDefinition'
      ? nameOf(member)
      : called;
  }

  /** Whether a name stands in its own declaration, or in the statement with which esbuild keeps it. */
  private isNaming(name: AnyNode): boolean {
    const parent = this.script.parentOf(name);
    return ('id' in parent && parent.id === name) || parent.type === 'ExpressionStatement';
  }
}
