// esbuild splits only ES modules, so its files are rewritten as CommonJS here. Lines stay where they are, which
// keeps the source maps true.
import { isBuiltin } from 'node:module';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { trimmings } from './trimmings.js';

/** The expression that loads a module. Each is named literally, so that a user's bundler finds it. */
function loading(name) {
  if (isBuiltin(name)) return `($host.require?.("${name}") ?? require("${name}"))`;
  return `require("${name === 'cerebro-ts' ? './index.cjs' : name}")`;
}

function pairs(entries) {
  return `{ ${entries.map(([key, value]) => (key === value ? key : `${key}: ${value}`)).join(', ')} }`;
}

function importing({ source, specifiers }) {
  const load = loading(source.value);
  const named = specifiers.filter(({ imported }) => imported);
  const statements = specifiers
    .filter(({ imported }) => !imported)
    .map(({ local }) => `const ${local.name} = ${load};`);
  if (named.length > 0)
    statements.push(
      `const ${pairs(named.map(({ imported, local }) => [imported.name, local.name]))} = ${load};`,
    );
  return statements.join(' ') || `void ${load};`;
}

/** A thread's entry stays an ES module (`asModule`), and only takes its imports from the code cache. */
export function toCommonJs(code, asModule) {
  const edits = [];
  const hoisted = [];
  const replace = ({ start, end }, text) => edits.push({ start, end, text });
  const comments = [];
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', onComment: comments });
  simple(program, {
    ImportDeclaration(node) {
      hoisted.push(importing(node));
      replace(node, '');
    },
    ExportNamedDeclaration(node) {
      const entries = node.specifiers.map(({ exported, local }) => [exported.name, local.name]);
      if (!asModule) replace(node, `module.exports = ${pairs(entries)};`);
    },
    ImportExpression(node) {
      const name = node.source.value;
      if (name?.startsWith('./') || isBuiltin(name ?? '')) replace(node, `(async () => ${loading(name)})()`);
      else {
        const argument = code.slice(node.source.start, node.source.end);
        replace(node, `($host.import?.(${argument}) ?? import(${argument}))`);
      }
    },
    CallExpression(node) {
      const name = node.callee.name === '__require' ? node.arguments[0].value : undefined;
      if (name !== undefined) replace(node, loading(name));
    },
    MetaProperty(node) {
      if (node.meta.name === 'import') replace(node, '$host.meta');
    },
  });
  refuseLiveBindings(program);
  edits.push(...trimmings(code, program, comments));
  const head = asModule
    ? `import $cache from "./code-cache.cjs"; const require = $cache.load;`
    : `"use strict";`;
  let [rewritten, done] = [`${head} const $host = require("./host.cjs"); ${hoisted.join(' ')}`, 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    // One inside another, such as a comment in an import.
    if (start < done) continue;
    rewritten += code.slice(done, start) + text + code.slice(start, end).replace(/[^\n]/g, '');
    done = end;
  }
  return rewritten + code.slice(done);
}

/** Imports become constants, which would miss a later change. */
function refuseLiveBindings(program) {
  const exported = program.body.flatMap(({ type, specifiers }) =>
    type === 'ExportNamedDeclaration' ? specifiers.map(({ local }) => local.name) : [],
  );
  const refuse = ({ name }) => {
    if (exported.includes(name))
      throw new Error(`${name} is exported and reassigned. Export a function that gives it.`);
  };
  simple(program, {
    AssignmentExpression: ({ left }) => refuse(left),
    UpdateExpression: ({ argument }) => refuse(argument),
  });
}
