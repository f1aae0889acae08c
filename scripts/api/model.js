// Reads the built declarations with TypeDoc. They hold the doc comments, and nothing that is `@internal`.
import { Application, Converter, LiteralType, ReflectionKind, TypeScript as ts, UnionType } from 'typedoc';
import { ENTRY } from './fingerprint.js';

/** The package's exports, and the types that they name without the package exporting them. */
export async function readModel() {
  const app = await Application.bootstrap({
    entryPoints: [ENTRY],
    tsconfig: 'scripts/api/tsconfig.json',
    readme: 'none',
    disableSources: true,
    excludeInternal: true,
    excludePrivate: true,
    excludeExternals: true,
    skipErrorChecking: true,
    sort: ['source-order'],
    logLevel: 'Error',
  });
  let unexported;
  app.converter.on(Converter.EVENT_BEGIN, (context) => (unexported = watchReferences(app, context)));
  const project = await app.convert();
  if (!project) throw new Error(`Cannot read ${ENTRY}. Run "npm run build" first.`);
  return { project, unexported };
}

/** Users meet such types as `order.executed` or an option's value, so the reference needs them too. */
function watchReferences(app, context) {
  const named = new Set();
  const prototype = Object.getPrototypeOf(context);
  const create = prototype.createSymbolReference;
  prototype.createSymbolReference = function (symbol, ...rest) {
    named.add(symbol);
    return create.call(this, symbol, ...rest);
  };

  const unexported = [];
  const convertMissing = () => {
    context.setActiveProgram(context.programs[0]);
    const scope = context.project;
    const exported = new Set(scope.children);
    // Converting a type may name more, which this loop then reaches.
    for (const symbol of named)
      if (isOwnType(symbol) && !context.getReflectionFromSymbol(symbol))
        app.converter.convertSymbol(context.withScope(scope), symbol);
    const isType = (child) => child.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]);
    unexported.push(...scope.children.filter((child) => !exported.has(child) && isType(child)));
    for (const alias of scope.getReflectionsByKind(ReflectionKind.TypeAlias)) spellOut(alias, context);
    context.setActiveProgram(undefined);
    prototype.createSymbolReference = create;
  };
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, convertMissing, 1e9);
  return unexported;
}

/** A type such as `(typeof RULE_SETS)[number]` says nothing until its strings are listed. */
function spellOut(alias, context) {
  const { types = [] } = context.checker.getDeclaredTypeOfSymbol(context.getSymbolFromReflection(alias));
  if (types.length > 0 && types.every((type) => type.isStringLiteral()))
    alias.type = new UnionType(types.map(({ value }) => new LiteralType(value)));
}

function isOwnType({ flags, declarations }) {
  const isType = flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
  const isValue = flags & ts.SymbolFlags.Value;
  const isOwn = declarations?.[0].getSourceFile().fileName.includes('/dist/types/');
  return isType && !isValue && isOwn;
}
