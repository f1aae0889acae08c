import { full, simple } from 'acorn-walk';

const isNaming = (node) => node?.type === 'CallExpression' && node.callee.name === '__name';

/** Gives a class its name in the plain way. Set afterwards, it would make V8 look up each static member slowly. */
function naming(Class) {
  const block = Class.body.body.find(
    ({ type, body }) => type === 'StaticBlock' && isNaming(body[0]?.expression),
  );
  if (block?.body.length !== 1) return [];
  const name = block.body[0].expression.arguments[1].value;
  const words = [];
  full(Class, (node) => node.type === 'Identifier' && words.push(node));
  // The name would hide something else that the class uses.
  if (words.some((word) => word.name === name)) return [];
  const afterKeyword = Class.start + 'class'.length;
  const renamed = Class.id ? new Set([Class.id, ...words.filter((word) => word.name === Class.id.name)]) : [];
  return [
    { start: block.start, end: block.end, text: '' },
    ...(Class.id ? [] : [{ start: afterKeyword, end: afterKeyword, text: ` ${name}` }]),
    ...[...renamed].map(({ start, end }) => ({ start, end, text: name.padEnd(end - start) })),
  ];
}

/** Edits that make esbuild's output quicker to load, and move no code to another line. */
export function trimmings(code, program, comments) {
  const edits = comments
    .filter(({ type, value, end }) => (type === 'Block' ? code[end] === '\n' : !value.startsWith(' src/')))
    .map(({ start, end }) => ({ start, end, text: '' }));
  const blank = (start, end) => edits.push({ start, end, text: ' '.repeat(end - start) });
  // Only classes are known by their names. A function has its own without help, and naming it again is slow.
  simple(program, {
    ExpressionStatement({ start, end, expression }) {
      const [named, name] = isNaming(expression) ? expression.arguments : [];
      if (named && named.name === name.value) edits.push({ start, end, text: '' });
    },
    CallExpression(call) {
      const [named] = call.arguments;
      if (!isNaming(call) || !named.type.endsWith('FunctionExpression')) return;
      blank(call.start, named.start);
      blank(named.end, call.end);
    },
    ClassExpression: (Class) => edits.push(...naming(Class)),
    // One character beyond ASCII would double the memory that the file takes.
    Literal({ start, end, regex, raw }) {
      const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
      if (regex && /[^ -~]/.test(raw)) edits.push({ start, end, text: raw.replace(/[^ -~]/g, escape) });
    },
  });
  return edits;
}
