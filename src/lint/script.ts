import { type AnyNode, type MemberExpression, parse, type Program } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import type { Bundle } from '../setup/bundle.js';
import { type Import, moduleText } from '../setup/module-text.js';
import { isInPackage, locator, type SourceLocation, sourcesOf } from '../setup/source-map.js';

export type NodeOf<Type extends AnyNode['type']> = Extract<AnyNode, { type: Type }>;

/** esbuild starts each file's code with a comment that names it. */
const FILE_START = /(?<=\n)(?=\/\/ \S.*\.\w+\n)/;

/** The user's own code in a bundle, parsed. */
export class Script {
  readonly imports: readonly Import[];
  private readonly code: string;
  private written: string | undefined;
  private readonly declared = new Map<string, boolean>();
  private readonly parents = new Map<AnyNode, AnyNode>();
  private readonly byType = new Map<string, AnyNode[]>();

  constructor(readonly bundle: Bundle) {
    const { imports, body } = moduleText(bundle.code);
    this.imports = imports;
    this.code = body;
    fullAncestor(parseOwn(body), (node, _, ancestors) => {
      if (this.parents.has(node)) return;
      this.parents.set(node, ancestors.at(-2) as AnyNode);
      if (!this.byType.has(node.type)) this.byType.set(node.type, []);
      this.byType.get(node.type)!.push(node);
    });
  }

  all<Type extends AnyNode['type']>(...types: Type[]): NodeOf<Type>[] {
    return types.flatMap((type) => this.byType.get(type) ?? []) as NodeOf<Type>[];
  }

  /** What holds a node. The wrappers around `a?.b` and around a named function do not count. */
  parentOf(node: AnyNode): AnyNode {
    const parent = this.parents.get(node)!;
    return parent && unwrap(parent) === node ? this.parentOf(parent) : parent;
  }

  /** The nearest node around this one that passes a test. */
  around<Found extends AnyNode>(node: AnyNode, test: (each: AnyNode) => each is Found): Found | undefined {
    let outer = this.parents.get(node);
    while (outer && !test(outer)) outer = this.parents.get(outer);
    return outer;
  }

  text(node: AnyNode): string {
    return this.code.slice(node.start, node.end);
  }

  /** Whether a function is written in this bundle. */
  holds(written: object): boolean {
    return this.code.includes(Function.prototype.toString.call(written));
  }

  /** Whether the files as they were written, with their types, have a member's declaration in this form. */
  declares(name: string, before: string, after: string): boolean {
    const pattern = `${before}(?<![\\w$.])${name.replaceAll('$', '\\$')}(?![\\w$])${after}`;
    this.written ??= [...sourcesOf(this.bundle.map)]
      .flatMap(([file, text]) => (isInPackage(file) ? [] : text))
      .join('\n');
    if (!this.declared.has(pattern)) this.declared.set(pattern, new RegExp(pattern).test(this.written));
    return this.declared.get(pattern)!;
  }

  /** The code of the packages in the bundle, which is not parsed. */
  get packages(): string {
    return this.code.split(FILE_START).filter(isPackage).join('');
  }

  /** Where a node was written, unless that is in a package. */
  locate(node: AnyNode): SourceLocation | undefined {
    const lines = this.code.slice(0, node.start).split('\n');
    const place = locator(this.bundle.map)(lines.length, lines.at(-1)!.length + 1);
    return place && !isInPackage(place.file) ? place : undefined;
  }
}

function isPackage(piece: string): boolean {
  return isInPackage(/^\/\/ (.*)/.exec(piece)?.[1] ?? '');
}

/** Packages can be far larger than the user's files, so their code is blanked out. */
function parseOwn(code: string): Program {
  const read = (text: string): Program => parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  try {
    return read(
      code
        .split(FILE_START)
        .map((piece) => (isPackage(piece) ? ' '.repeat(piece.length) : piece))
        .join(''),
    );
  } catch {
    // Some text only looked like the start of a file.
    return read(code);
  }
}

/** The expression inside an optional chain, or inside the call with which esbuild keeps a function's name. */
export function unwrap(node: AnyNode): AnyNode {
  if (node.type === 'ChainExpression') return node.expression;
  return isCallOf(node, '__name') ? node.arguments[0] : node;
}

export function isCallOf(node: AnyNode, name: string): node is NodeOf<'CallExpression'> {
  return node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === name;
}

/** The name of a member or of a key, unless it is computed while the code runs. */
export function nameOf(node: MemberExpression | { key: AnyNode; computed: boolean }): string | undefined {
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'Literal') return typeof key.value === 'string' ? key.value : undefined;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** The receiver and the method of a call such as `orders.includes(order)`. */
export function methodCall(
  node: AnyNode,
): { receiver: AnyNode; method: string; args: AnyNode[] } | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  return { receiver: node.callee.object, method: nameOf(node.callee) ?? '', args: node.arguments };
}

export function isNullish(node: AnyNode): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'Literal'
    ? node.raw === 'null'
    : node.type === 'Identifier' && node.name === 'undefined';
}

export type FunctionNode = NodeOf<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;

export function isFunction(node: AnyNode): node is FunctionNode {
  return node.type.includes('Function');
}

export function isInside(inner: AnyNode, outer: AnyNode): boolean {
  return inner.start >= outer.start && inner.end <= outer.end;
}
