// One declaration of TypeDoc's model as Markdown.
import { ReflectionKind as Kind } from 'typedoc';

/** A doc comment on one line. */
export function commentOf(reflection) {
  const { comment } = [reflection, reflection.signatures?.[0], reflection.getSignature].find(
    (part) => part?.comment,
  ) ?? { comment: null };
  const text = comment?.summary.map((part) => (part.kind === 'inline-tag' ? code(part.text) : part.text));
  return (text ?? []).join('').replace(/\s+/g, ' ').trim();
}

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const typeText = (type) => (type?.toString() ?? 'unknown').replace(/\s+/g, ' ');
const generics = ({ typeParameters }) =>
  typeParameters?.length ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';

function callText(name, signature) {
  const args = (signature.parameters ?? []).map(({ name, flags, type }) => {
    const label = name === '__namedParameters' ? 'options' : name;
    return `${flags.isRest ? '...' : ''}${label}${flags.isOptional ? '?' : ''}: ${typeText(type)}`;
  });
  if (signature.kindOf(Kind.ConstructorSignature))
    return `${signature.name.replace(/^(new )?/, 'new ')}(${args.join(', ')})`;
  return `${name}${generics(signature)}(${args.join(', ')}): ${typeText(signature.type)}`;
}

/** The members of an object type that is written in place, if any has a comment of its own. */
function fieldsOf({ type }) {
  const fields = (type?.name === 'Readonly' ? type.typeArguments[0] : type)?.declaration?.children ?? [];
  return fields.some(commentOf) ? fields : [];
}

function declarationsOf(member) {
  const { flags, name, signatures, getSignature, type } = member;
  const start = `${flags.isProtected ? 'protected ' : ''}${flags.isStatic ? 'static ' : ''}${name}`;
  if (signatures) return signatures.map((signature) => callText(start, signature));
  const label = `${start}${flags.isOptional ? '?' : ''}`;
  return [fieldsOf(member).length > 0 ? label : `${label}: ${typeText(getSignature?.type ?? type)}`];
}

function bullet(member, links, indent = '') {
  const declarations = declarationsOf(member);
  const words = [commentOf(member), links.see(declarations.join())].filter(Boolean).join(' ');
  return [
    `${indent}- ${declarations.map(code).join(', ')}${words && ` — ${words}`}`,
    ...fieldsOf(member).flatMap((field) => bullet(field, links, `${indent}  `)),
  ];
}

function headOf(entry) {
  const name = `${entry.name}${generics(entry)}`;
  const parents = entry.extendedTypes?.map(typeText).join(', ');
  const lineage = `${name}${parents ? ` extends ${parents}` : ''}`;
  if (entry.kindOf(Kind.Class)) return [`${entry.flags.isAbstract ? 'abstract ' : ''}class ${lineage}`];
  if (entry.kindOf(Kind.Namespace))
    return [`namespace ${name} { ${entry.children.map((child) => child.name).join(', ')} }`];
  if (entry.kindOf(Kind.Interface)) return [`interface ${lineage}`];
  if (entry.kindOf(Kind.TypeAlias)) return [`type ${name}${entry.type ? ` = ${typeText(entry.type)}` : ''}`];
  return declarationsOf(entry).map((text) => `${entry.signatures ? 'function' : 'const'} ${text}`);
}

/** An entry's paragraphs, below its heading. `links.see` gives links to the types that some code names. */
export function describe(entry, aliases, members, links) {
  const head = headOf(entry);
  const also = aliases.length > 0 && `Also named ${aliases.map(code).join(', ')}.`;
  return [
    [head.map(code).join(', '), entry.kindOf(Kind.Namespace) ? '' : links.see(head.join())]
      .filter(Boolean)
      .join(' — '),
    [commentOf(entry), also].filter(Boolean).join(' '),
    [...members, ...fieldsOf(entry)].flatMap((member) => bullet(member, links)).join('\n'),
  ].filter(Boolean);
}
