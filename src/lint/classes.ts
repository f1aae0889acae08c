import type { AnyNode, MemberExpression } from 'acorn';
import { isFunction, methodCall, nameOf, type NodeOf, type Script, unwrap } from './script.js';
import { assignments } from './variables.js';

export type ClassNode = NodeOf<'ClassDeclaration' | 'ClassExpression'>;

/** One place that gives a member a value. */
export interface Write {
  /** Undefined if it is computed while the code runs. */
  readonly name: string | undefined;
  /** The class whose instances get it, or else the expression whose member is set. */
  readonly on: AnyNode;
  readonly value?: AnyNode;
  /** Whether every instance has it from its construction on. */
  readonly always?: boolean;
}

/** Functions that set the members of their first argument. The last is esbuild's, for decorated fields. */
const SETTERS =
  /^(Object\.(assign|defineProperty|defineProperties)|Reflect\.(set|defineProperty)|__publicField)$/;

export function isClass(node: AnyNode): node is ClassNode {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** The class whose instance `this` is at a node. */
export function classOfThis(script: Script, node: AnyNode): ClassNode | undefined {
  const rebinds = (each: AnyNode): each is AnyNode =>
    /^(Function|PropertyDefinition|StaticBlock)/.test(each.type);
  const holder = script.around(node, rebinds);
  const member = holder && isFunction(holder) ? script.parentOf(holder) : holder;
  const isMember = member?.type === 'MethodDefinition' || member?.type === 'PropertyDefinition';
  return isMember && !member.static ? script.around(member, isClass) : undefined;
}

/** Every place where the code gives a member a value. */
export function writesIn(script: Script): Write[] {
  const holderOf = (node: AnyNode): AnyNode =>
    (node.type === 'ThisExpression' && classOfThis(script, node)) || node;
  const isInConstructor = (target: MemberExpression): boolean => {
    const statement = script.parentOf(script.parentOf(target));
    if (statement.type !== 'ExpressionStatement') return false;
    const method = script.parentOf(script.parentOf(script.parentOf(statement)) ?? statement);
    return method?.type === 'MethodDefinition' && method.kind === 'constructor';
  };
  const assigned = assignments(script).flatMap(({ target, value }): Write[] =>
    target.type === 'MemberExpression'
      ? [{ name: nameOf(target), on: holderOf(target.object), value, always: isInConstructor(target) }]
      : [],
  );
  const declared = script.all('PropertyDefinition', 'MethodDefinition').flatMap((member): Write[] => {
    if (member.static || (member.computed && member.type === 'MethodDefinition')) return [];
    const write = { name: nameOf(member), on: script.around(member, isClass)! };
    if (member.type === 'MethodDefinition') return [{ ...write, value: getterValue(member), always: true }];
    return member.value ? [{ ...write, value: member.value, always: true }] : [];
  });
  const copied = script.all('CallExpression').flatMap((call): Write[] => {
    if (call.callee.end - call.callee.start > 30 || !SETTERS.test(script.text(call.callee))) return [];
    const [holder, ...rest] = call.arguments;
    const sources = methodCall(call)?.method === 'assign' ? rest : rest.slice(0, 1);
    return sources.flatMap(keysOf).map((name) => ({ name, on: holderOf(holder) }));
  });
  return [...assigned, ...declared, ...copied];
}

/** What a getter of one line gives. */
function getterValue({ kind, value }: NodeOf<'MethodDefinition'>): AnyNode | undefined {
  const [first] = value.body.body;
  return kind === 'get' && first?.type === 'ReturnStatement' ? (first.argument ?? undefined) : undefined;
}

function keysOf(node: AnyNode): (string | undefined)[] {
  const source = unwrap(node);
  if (source.type === 'Literal') return [String(source.value)];
  if (source.type !== 'ObjectExpression') return [undefined];
  return source.properties.map((each) => (each.type === 'Property' ? nameOf(each) : undefined));
}
