import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support.js';

const filesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(ROOT, folder, name));

const parse = (file: string) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);

/** What a file imports, for its types too. */
const importsOf = (file: string) =>
  ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);

/** The project's files among those. An import that starts with # has one for Node and one for browsers. */
function filesImportedBy(file: string, platforms = ['node', 'browser']): string[] {
  return importsOf(file).flatMap((path) => {
    if (path.startsWith('#'))
      return platforms.map((platform) => join(ROOT, 'src', `${path.slice(1)}.${platform}.ts`));
    return /^\..*\.js$/.test(path) ? [join(dirname(file), path.replace(/\.js$/, '.ts'))] : [];
  });
}

test('no file imports itself by way of others, not even for a type', () => {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) {
      const cycle = [...trail.slice(trail.indexOf(file)), file];
      cycles.push(cycle.map((each) => relative(ROOT, each)).join(' > '));
    } else if (!done.has(file)) {
      for (const next of filesImportedBy(file)) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of filesIn('src')) visit(file, []);
  expect(cycles).toEqual([]);
});

test('nothing that the engine leads to imports from node:, but for the adapters that a browser replaces', () => {
  const reached = new Set([join(ROOT, 'src/portable.ts'), ...filesIn('src/engine')]);
  for (const file of reached) for (const next of filesImportedBy(file, ['browser'])) reached.add(next);
  expect(reached).toContain(join(ROOT, 'src/broker/ledger.ts'));
  expect([...reached].filter((file) => importsOf(file).some((path) => path.startsWith('node:')))).toEqual([]);
});

test('the declarations have no `any`', () => {
  const hasAny = (node: ts.Node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);
  expect(filesIn('dist/types').filter((file) => hasAny(parse(file)))).toEqual([]);
});

test('every public export has a doc comment', () => {
  const index = join(ROOT, 'dist/types/index.d.ts');
  const program = ts.createProgram([index], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const undocumented = (module: ts.Symbol): string[] =>
    checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.ValueModule) return undocumented(symbol);
      return symbol.getDocumentationComment(checker).length > 0 ? [] : [exported.name];
    });
  expect(undocumented(checker.getSymbolAtLocation(program.getSourceFile(index)))).toEqual([]);
});
