// A bundle is one script, but `import.meta`, `__dirname`, `require` and `import()` belong to the file that has them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Node, parse } from 'acorn';
import { simple } from 'acorn-walk';
import type * as Esbuild from 'esbuild';
import { SCOPES } from './file-scope.js';
import { isInPackage, locator } from './source-map.js';

/** Stands for a file's scope until the file is known. */
const HERE = '__btFile';
/** The import of a relative path that is partly computed, with its fixed start and the rest of the argument. */
const COMPUTED_IMPORT =
  /(?<![\w$.])import(?=\(\s*(?:`(\.[^`$]*)\$\{([^`]*)`|['"](\.[^'"]*)['"]\s*\+([^)]*)))/g;

/** The files of one bundle that need a scope of their own. */
export class Places {
  static readonly DEFINES = {
    'import.meta': `${HERE}.meta`,
    __filename: `${HERE}.meta.filename`,
    __dirname: `${HERE}.meta.dirname`,
  };

  /** esbuild bundles every file that such an import could mean. Where that goes wrong, it is left to run time. */
  static readonly computedImports: Esbuild.Plugin = {
    name: 'computed imports',
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, ({ path }) => {
        if (isInPackage(path)) return null;
        const source = readFileSync(path, 'utf8');
        const contents = source.replace(COMPUTED_IMPORT, (word, ...parts: (string | undefined)[]) => {
          const [start, rest] = parts.filter((part) => part !== undefined);
          return canBundle(dirname(path), start, rest) ? word : `${HERE}.import`;
        });
        return contents === source ? null : { contents, loader: 'default' };
      });
    },
  };

  private readonly files: string[] = [];

  /** The code that gives a file's scope. */
  scopeOf(file: string): string {
    if (!this.files.includes(file)) this.files.push(file);
    return `${SCOPES}[${this.files.indexOf(file)}]`;
  }

  /** Points each use in esbuild's output at the scope of the file that it came from. */
  link(code: string, map: string): { code: string; map: string; places: string[] } {
    const pieces = [];
    let done = 0;
    if (new RegExp(`${HERE}|__require\\b|\\bimport\\(`).test(code)) {
      const locate = locator(map);
      for (const [{ start, loc }, word, member] of usesIn(code)) {
        const source = locate(loc!.start.line, loc!.start.column + 1);
        if (source === undefined) continue;
        pieces.push(code.slice(done, start), this.scopeOf(resolve(source.file)), member);
        done = start + word.length;
      }
    }
    // What is left was only text that looked like an import.
    const restore = (text: string): string => text.replaceAll(`${HERE}.import`, 'import');
    return { code: restore(pieces.join('') + code.slice(done)), map: restore(map), places: this.files };
  }
}

/** Whether the import names a folder of its own and an ending, and there are such files. */
function canBundle(folder: string, start: string, rest: string): boolean {
  const own = /^(?:\.\.?\/)+[^.].*\//.exec(start)?.[0];
  const ending = /(\.\w+)['"]?\s*$/.exec(rest)?.[1];
  if (own === undefined || ending === undefined || !existsSync(resolve(folder, own))) return false;
  return readdirSync(resolve(folder, own)).some((name) => name.endsWith(ending));
}

function usesIn(code: string): [node: Node, word: string, member: string][] {
  const uses: [Node, string, string][] = [];
  simple(parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true }), {
    Identifier(node) {
      if (node.name === HERE) uses.push([node, HERE, '']);
      if (node.name === '__require') uses.push([node, node.name, '.require']);
    },
    ImportExpression: (node) => void uses.push([node, 'import', '.import']),
  });
  return uses.sort(([a], [b]) => a.start - b.start);
}
