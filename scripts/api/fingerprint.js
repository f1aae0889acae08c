// Tells whether docs/api is stale in a fraction of the time that TypeDoc takes to write it.
import { createHash } from 'node:crypto';
import ts from 'typescript';

export const ENTRY = 'dist/types/index.d.ts';

/** A hash of the exports' names, and of the declarations and doc comments of all that they lead to. */
export function fingerprint() {
  const program = ts.createProgram([ENTRY], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const texts = [];
  const symbols = new Set([checker.getSymbolAtLocation(program.getSourceFile(ENTRY))]);
  const reach = (symbol) => {
    if (symbol) symbols.add(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  };
  const reachNamed = (node) => {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, reachNamed);
  };

  for (const symbol of symbols)
    for (const node of symbol.declarations ?? []) {
      if (node.getSourceFile().fileName.includes('/node_modules/')) continue;
      if (ts.isSourceFile(node)) {
        const exports = checker.getExportsOfModule(symbol);
        texts.push(
          exports
            .map(({ name }) => name)
            .sort()
            .join(),
        );
        exports.forEach(reach);
      } else if (ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node)) {
        const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
        texts.push(statement.getFullText().replace(PRIVATE, '').replace(/\s+/g, ' ').trim());
        reachNamed(node);
      }
    }
  return createHash('sha256').update(texts.sort().join('\n')).digest('hex').slice(0, 16);
}

/** A private member with its comment. */
const PRIVATE = /(\/\*\*((?!\*\/).)*\*\/\s*)?(#private|\bprivate [\w ]+\??);/gs;
