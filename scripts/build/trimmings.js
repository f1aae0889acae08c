import { simple } from 'acorn-walk';

/** Edits that make esbuild's output quicker to load, and move no code to another line. */
export function trimmings(code, program, comments) {
  const edits = comments
    .filter(({ type, value, end }) => (type === 'Block' ? code[end] === '\n' : !value.startsWith(' src/')))
    .map(({ start, end }) => ({ start, end, text: '' }));
  const blank = (start, end) => edits.push({ start, end, text: ' '.repeat(end - start) });
  const isNaming = (node) => node?.type === 'CallExpression' && node.callee.name === '__name';
  // Only classes are known by their names. A function that was not renamed has its own without help.
  simple(program, {
    ExpressionStatement({ start, end, expression }) {
      const [named, name] = isNaming(expression) ? expression.arguments : [];
      if (named && named.name === name.value) edits.push({ start, end, text: '' });
    },
    VariableDeclarator({ id, init }) {
      if (!isNaming(init) || id.name !== init.arguments[1].value) return;
      blank(init.start, init.arguments[0].start);
      blank(init.arguments[0].end, init.end);
    },
    // One character beyond ASCII would double the memory that the file takes.
    Literal({ start, end, regex, raw }) {
      const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
      if (regex && /[^ -~]/.test(raw)) edits.push({ start, end, text: raw.replace(/[^ -~]/g, escape) });
    },
  });
  return edits;
}
