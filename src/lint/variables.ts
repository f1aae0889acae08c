import type { AnyNode, Identifier, Pattern } from 'acorn';
import { type FunctionNode, isFunction, nameOf, type NodeOf, type Script } from './script.js';

/** Where a variable's value comes from. */
export type Origin =
  | { readonly value: AnyNode }
  | { readonly elementOf: AnyNode }
  | { readonly argument: number; readonly of: FunctionNode };

export interface Variable {
  /** Unknown for a variable that is assigned again, or has a default. */
  origin: Origin | undefined;
  /** The keys by which it is destructured from there. */
  readonly path: readonly string[];
}

const BLOCKS = /^(Program|BlockStatement|StaticBlock|SwitchStatement|For(In|Of)?Statement)$/;

/** Finds the declaration that a name refers to. */
export class Variables {
  private readonly scopes = new Map<AnyNode, Map<string, Variable>>();

  constructor(private readonly script: Script) {
    for (const declaration of script.all('VariableDeclaration')) this.declareAll(declaration);
    for (const of of script.all('FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'))
      of.params.forEach((param, argument) => this.declare(of, param, { argument, of }));
    for (const value of script.all('FunctionDeclaration', 'ClassDeclaration'))
      this.declare(this.blockAround(value), value.id, { value });
    for (const value of script.all('FunctionExpression', 'ClassExpression'))
      this.declare(value, value.id, { value });
    for (const clause of script.all('CatchClause')) this.declare(clause, clause.param, undefined);
    for (const { target } of assignments(script)) {
      const variable = target.type === 'Identifier' ? this.find(target) : undefined;
      if (variable) variable.origin = undefined;
    }
  }

  find(use: Identifier): Variable | undefined {
    const declares = (node: AnyNode): node is AnyNode => this.scopes.get(node)?.has(use.name) ?? false;
    return this.scopes.get(this.script.around(use, declares)!)?.get(use.name);
  }

  private declareAll(declaration: NodeOf<'VariableDeclaration'>): void {
    const loop = this.script.parentOf(declaration);
    const isWhole = (node: AnyNode): node is AnyNode => isFunction(node) || node.type === 'Program';
    const scope =
      declaration.kind === 'var' ? this.script.around(declaration, isWhole)! : this.blockAround(declaration);
    for (const { id, init } of declaration.declarations) {
      const isElement = loop.type === 'ForOfStatement' && loop.left === declaration;
      this.declare(scope, id, isElement ? { elementOf: loop.right } : init ? { value: init } : undefined);
    }
  }

  private declare(scope: AnyNode, pattern: Pattern | null | undefined, origin: Origin | undefined): void {
    if (!this.scopes.has(scope)) this.scopes.set(scope, new Map());
    const names = this.scopes.get(scope)!;
    for (const { target, path } of targetsOf(pattern)) {
      const { name } = target as Identifier;
      names.set(name, { origin: names.has(name) || !path ? undefined : origin, path: path ?? [] });
    }
  }

  private blockAround(node: AnyNode): AnyNode {
    return this.script.around(node, (each): each is AnyNode => BLOCKS.test(each.type))!;
  }
}

interface Target {
  readonly target: AnyNode;
  /** Unknown behind a default, a rest or a computed key. */
  readonly path: Variable['path'] | undefined;
}

function targetsOf(pattern: AnyNode | null | undefined, path: Variable['path'] | null = []): Target[] {
  switch (pattern?.type) {
    case undefined:
      return [];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => {
        if (each.type === 'RestElement') return targetsOf(each, null);
        return targetsOf(each.value, path && nameOf(each) !== undefined ? [...path, nameOf(each)!] : null);
      });
    case 'ArrayPattern':
      return pattern.elements.flatMap((each, i) => targetsOf(each, path && [...path, String(i)]));
    case 'AssignmentPattern':
      return targetsOf(pattern.left, null);
    case 'RestElement':
      return targetsOf(pattern.argument, null);
    default:
      return [{ target: pattern!, path: path ?? undefined }];
  }
}

/** Every variable or member that the code changes. `value` is known where it is simply assigned. */
export function assignments(script: Script): { target: AnyNode; value?: AnyNode }[] {
  const changed = (pattern: AnyNode): { target: AnyNode }[] =>
    targetsOf(pattern).map(({ target }) => ({ target }));
  return [
    ...script.all('AssignmentExpression').flatMap(({ left, operator, right }) => {
      const isSimple = left.type === 'MemberExpression' && ['=', '??=', '||='].includes(operator);
      return isSimple ? [{ target: left, value: right }] : changed(left);
    }),
    ...script.all('UpdateExpression').flatMap(({ argument }) => changed(argument)),
    ...script
      .all('UnaryExpression')
      .flatMap(({ operator, argument }) => (operator === 'delete' ? changed(argument) : [])),
    ...script.all('ForInStatement', 'ForOfStatement').flatMap(({ left }) => changed(left)),
  ];
}
