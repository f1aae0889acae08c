import { join } from 'node:path';
import * as bt from 'cerebro-ts';
import ts from 'typescript';
import { defaultsOf } from '../../src/checks/params.js';
import { ROOT } from '../support.js';

const DECLARATIONS = join(ROOT, 'dist/types/index.d.ts');

type Api = Record<string, string[]>;

/**
 * Each exported value and type, with its public members and params. `declared` lists a member only where it is
 * declared, and `whole` also where it is inherited.
 */
export function publicApi(): { declared: Api; whole: Api } {
  const program = ts.createProgram([DECLARATIONS], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = program.getTypeChecker();
  const api = { declared: {} as Api, whole: {} as Api };
  const seen = new Set<ts.Symbol>();

  const visit = (module: ts.Symbol, prefix: string, values) => {
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const value = values[exported.name];
      const isRepeat = seen.has(symbol);
      seen.add(symbol);
      const params =
        typeof value === 'function' ? Object.keys(defaultsOf(value)).map((name) => `p.${name}`) : [];
      const own = namesOf([
        ...(symbol.members?.values() ?? []),
        ...(symbol.flags & ts.SymbolFlags.Class ? symbol.exports.values() : []),
      ]);
      const inherited = symbol.members
        ? namesOf(checker.getDeclaredTypeOfSymbol(symbol).getProperties())
        : [];
      api.declared[prefix + exported.name] = isRepeat ? [] : [...own, ...params];
      api.whole[prefix + exported.name] = [...own, ...inherited, ...params];
      if (symbol.flags & ts.SymbolFlags.ValueModule && !isRepeat) visit(symbol, `${exported.name}.`, value);
    }
  };
  visit(checker.getSymbolAtLocation(program.getSourceFile(DECLARATIONS)), '', bt);
  return api;
}

function namesOf(members: ts.Symbol[]): string[] {
  const isPrivate = (member: ts.Symbol) =>
    member.declarations?.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Private);
  const names = members
    .filter((member) => !isPrivate(member) && !(member.flags & ts.SymbolFlags.TypeParameter))
    .map((member) => member.name);
  return [...new Set(names)].filter((name) => !/^(__|#|prototype$|params$|plotinfo$|inputs$)/.test(name));
}
