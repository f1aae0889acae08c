import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import ts from 'typescript';
import { defaultsOf } from '../../src/checks/params.js';
import { ROOT } from '../support.js';

const DECLARATIONS = join(ROOT, 'dist/types/index.d.ts');

/** Each exported value and type, with the public members that it declares and the params that it has. */
export function publicApi(): Record<string, string[]> {
  const program = ts.createProgram([DECLARATIONS], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = program.getTypeChecker();
  const api: Record<string, string[]> = {};
  const seen = new Set<ts.Symbol>();

  const visit = (module: ts.Symbol, prefix: string, values) => {
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const value = values[exported.name];
      const isRepeat = seen.has(symbol);
      seen.add(symbol);
      const params = typeof value === 'function' && !isRepeat ? Object.keys(defaultsOf(value)) : [];
      api[prefix + exported.name] = isRepeat
        ? []
        : [...membersOf(symbol), ...params.map((name) => `p.${name}`)];
      if (symbol.flags & ts.SymbolFlags.ValueModule && !isRepeat) visit(symbol, `${exported.name}.`, value);
    }
  };
  visit(checker.getSymbolAtLocation(program.getSourceFile(DECLARATIONS)), '', bt);
  return api;
}

function membersOf(symbol: ts.Symbol): string[] {
  const statics = symbol.flags & ts.SymbolFlags.Class ? [...symbol.exports.values()] : [];
  const isPrivate = (member: ts.Symbol) =>
    member.declarations?.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Private);
  const names = [...(symbol.members?.values() ?? []), ...statics]
    .filter((member) => !isPrivate(member) && !(member.flags & ts.SymbolFlags.TypeParameter))
    .map((member) => member.name);
  return [...new Set(names)].filter((name) => !/^(__|#|prototype$|params$|plotinfo$|inputs$)/.test(name));
}
