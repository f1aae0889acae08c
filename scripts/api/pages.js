// Sorts TypeDoc's model into a few Markdown pages, linked to one another.
import { ReflectionKind as Kind } from 'typedoc';
import { commentOf, describe } from './entries.js';

const TITLES = {
  'core.md': 'Classes, functions and constants',
  'types.md': 'Types',
  'feeds.md': 'Feeds and filters',
  'indicators.md': 'Indicators',
  'analyzers.md': 'Analyzers and statistics',
  'plug-ins.md': 'Other plug-ins',
  'shapes.md': 'Types that are not exported',
};
const LEADS = {
  'feeds.md': 'A feed also has the members of [DataFeed](types.md#datafeed).',
  'indicators.md':
    'Each also has the members of [Indicator](core.md#indicator). The [table](../indicators.md#built-in-indicators) has the defaults.',
  'analyzers.md': 'An analyzer also has the members of [Analyzer](core.md#analyzer).',
  'shapes.md': 'These describe arguments and results, and cannot be imported.',
};
const PAGE_OF_NAMESPACE = {
  feeds: 'feeds.md',
  filters: 'feeds.md',
  indicators: 'indicators.md',
  analyzers: 'analyzers.md',
  statistics: 'analyzers.md',
};
/** Namespaces that only repeat another. TypeDoc would describe whichever it met first. */
const SHORT_NAMES = { ind: 'indicators' };

const INTRO = `Every export of \`cerebro-ts\`, from the doc comments that your editor shows too. The
[tutorial](../tutorial.md) and the [recipes](../recipes/README.md) show them at work, and \`bt list\` gives the defaults
of params. Inherited members stand under the parent class. In a clone, \`npm run docs\` writes these pages.`;

const isType = (entry) => entry.kindOf([Kind.Interface, Kind.TypeAlias]);
const targetOf = (entry) => (entry.kindOf(Kind.Reference) ? entry.getTargetReflectionDeep() : entry);
const byName = (a, b) => a.name.localeCompare(b.name, 'en');

/** Each declaration once, with its name, its other names and its page. */
function entriesOf(project, unexported) {
  const entries = new Map();
  const visit = (parent, path) => {
    for (const child of parent.children ?? []) {
      if (unexported.includes(child) || (path.length === 0 && child.name in SHORT_NAMES)) continue;
      const [target, names] = [targetOf(child), [...path, child.name]];
      if (target.kindOf(Kind.Namespace) && path.length === 0) visit(target, names);
      else entries.set(target, [...(entries.get(target) ?? []), names]);
    }
  };
  visit(project, []);
  const exported = [...entries].map(([target, paths]) => {
    const own = (path) => Number(path.at(-1) === target.name);
    const [path, ...others] = paths.sort((a, b) => a.length - b.length || own(b) - own(a));
    const atTop = isType(target) ? 'types.md' : 'core.md';
    const page = path.length === 1 ? atTop : (PAGE_OF_NAMESPACE[path[0]] ?? 'plug-ins.md');
    return { target, name: path.join('.'), aliases: others.map((other) => other.join('.')).sort(), page };
  });
  const shapes = unexported.map((target) => ({ target, name: target.name, aliases: [], page: 'shapes.md' }));
  return withAnchors([...exported, ...shapes].sort(byName));
}

/** As GitHub makes them: a heading that repeats, but for its case, gets a number. */
function withAnchors(entries) {
  const counts = new Map();
  return entries.map((entry) => {
    const place = `${entry.page}#${entry.name.toLowerCase().replaceAll('.', '')}`;
    const count = counts.get(place) ?? 0;
    counts.set(place, count + 1);
    return { ...entry, href: count === 0 ? place : `${place}-${count}` };
  });
}

/** Gives the members to show under an entry. What a class inherits stands once, under the class that users extend. */
function memberChooser(project, all) {
  const placeOf = (member) => {
    const { packagePath, qualifiedName } = project.getSymbolIdFromReflection(member) ?? {};
    return `${packagePath}:${qualifiedName}`;
  };
  const childrenOf = (entries) => entries.flatMap(({ target }) => target.children ?? []);
  const declared = new Set(
    childrenOf(all)
      .filter((member) => !member.inheritedFrom)
      .map(placeOf),
  );
  const inCore = new Set(childrenOf(all.filter(({ page }) => page === 'core.md')).map(({ name }) => name));

  return ({ target, page }) => {
    if (target.kindOf(Kind.Namespace)) return [];
    const isBuiltIn = page !== 'core.md' && page !== 'types.md' && target.kindOf(Kind.Class);
    return (target.children ?? []).filter((member) => {
      const { name, flags, inheritedFrom, overwrites } = member;
      if (member.kindOf(Kind.Constructor)) return !inheritedFrom && member.signatures?.[0].parameters?.length;
      if (name.startsWith('[') || (isBuiltIn && flags.isProtected)) return false;
      if (name === 'lines' || (name === 'params' && flags.isStatic)) return true;
      if (!inheritedFrom) return !(isBuiltIn && overwrites);
      return !inheritedFrom.reflection && !(isBuiltIn ? inCore.has(name) : declared.has(placeOf(member)));
    });
  };
}

/** Links each type where an entry first names it. */
function linksFrom(entry, named) {
  return {
    see(text) {
      const found = [...new Set(text.match(/(?<![."\w])[A-Z]\w+/g))].flatMap((name) => named.get(name) ?? []);
      const others = found.filter((other) => other !== entry && !entry.names.has(other));
      for (const other of others) entry.names.add(other);
      const links = others.map(({ target, href }) => `[${target.name}](${href})`);
      return links.length > 0 ? `See ${links.join(', ')}.` : '';
    },
  };
}

/** The text of each page by its file's name, and the exports that have no doc comment. */
export function pagesOf({ project, unexported }) {
  const all = entriesOf(project, unexported).map((entry) => ({ ...entry, names: new Set() }));
  const named = new Map();
  for (const page of Object.keys(TITLES))
    for (const entry of all)
      if (entry.page === page && !named.has(entry.target.name)) named.set(entry.target.name, entry);

  const membersOf = memberChooser(project, all);
  for (const entry of all)
    entry.text = describe(entry.target, entry.aliases, membersOf(entry), linksFrom(entry, named));

  // Of the types that are not exported, only those that some entry leads to.
  const shown = new Set(all.filter(({ page }) => page !== 'shapes.md'));
  const bare = [...shown].filter(({ target }) => !commentOf(target));
  for (const entry of shown) for (const other of entry.names) shown.add(other);

  const pages = {};
  const index = ['# API reference', INTRO];
  for (const [page, title] of Object.entries(TITLES)) {
    const entries = all.filter((entry) => entry.page === page && shown.has(entry));
    const sections = entries.flatMap(({ name, text }) => [`## ${name}`, ...text]);
    pages[page] = [
      `# ${title}`,
      `Part of the [API reference](README.md). ${LEADS[page] ?? ''}`.trim(),
      ...sections,
    ];
    const names = entries.flatMap((entry) =>
      [entry.name, ...entry.aliases].map((name) => ({ ...entry, name })),
    );
    const links = names.sort(byName).map(({ name, href }) => `[${name}](${href})`);
    index.push(`## ${title}`, links.join(',\n'));
  }
  const texts = Object.entries({ 'README.md': index, ...pages }).map(([page, parts]) => [
    page,
    `${parts.join('\n\n')}\n`,
  ]);
  return { pages: Object.fromEntries(texts), uncommented: bare.map(({ name }) => name) };
}
