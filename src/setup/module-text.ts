// The imports and exports of a bundle, which esbuild writes in a few fixed forms.
import { PROVIDED } from './provided.js';

/** A name that a bundle takes from a provided module. `exported` may be `default` or `*`. */
export interface Import {
  readonly local: string;
  readonly from: string;
  readonly exported: string;
}

/** A bundle taken apart. Each line of `body` is where it was. */
export interface ModuleText {
  readonly imports: readonly Import[];
  readonly body: string;
  /** An expression that gives the exports. */
  readonly exports: string;
}

const IMPORT = new RegExp(`^(?:import (?:([^;"]*) from )?|export \\* from )"${PROVIDED}([^"]+)";$`, 'gm');
const EXPORT = /\nexport (?:\{([^}]*)\}|default (.*));\s*$/;

export function moduleText(code: string): ModuleText {
  const imports: Import[] = [];
  const [exporting = '', names = '', commonJs] = EXPORT.exec(code) ?? [];
  const body = code
    .slice(0, code.length - exporting.length)
    .replace(/^#!.*/, '')
    .replace(IMPORT, (statement, clause: string | undefined, from: string) => {
      const [, bare = '', braced = ''] = /^([^{]*)(?:\{(.*)\})?$/s.exec(clause ?? '')!;
      for (const [name, alias] of namesIn(bare))
        imports.push({ from, local: alias ?? name, exported: alias ? name : 'default' });
      for (const [name, alias] of namesIn(braced))
        imports.push({ from, local: alias ?? name, exported: name });
      return statement.replace(/[^\n]/g, '');
    });
  const exports = commonJs
    ? `((all) => ({ default: all, ...(typeof all === 'object' && all) }))(${commonJs})`
    : `{ ${namesIn(names).map(([name, alias]) => `${alias ?? name}: ${name}`)} }`;
  return { imports, body, exports };
}

/** Splits `a, b as c`. */
function namesIn(list: string): string[][] {
  return list.split(',').flatMap((item) => (item.trim() === '' ? [] : [item.trim().split(' as ')]));
}
