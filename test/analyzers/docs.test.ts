import { readFileSync } from 'node:fs';
import * as bt from 'cerebro-ts';
import { defaultsOf, type ParamsClass } from '../../src/checks/params.js';
import { daily, play } from '../support.js';
import { analyze, ANALYZERS, orders } from './support.js';

function paramsOf(Class: ParamsClass): string {
  return Object.entries(defaultsOf(Class))
    .map(([name, value]) => `\`${name}\`${value === null ? '' : ` ${value}`}`)
    .join(', ');
}

/** Every key of a result, at any depth, that is not a time or an index. */
function keysOf(result: unknown): string[] {
  if (typeof result !== 'object' || result === null) return [];
  return Object.entries(result).flatMap(([key, inner]) => [
    ...(/^\d/.test(key) ? [] : [key]),
    ...keysOf(inner),
  ]);
}

describe('docs/analyzers.md', () => {
  const sections = readFileSync('docs/analyzers.md', 'utf8')
    .split('## Your own analyzer')[0]
    .split(/^(?=##+ )/m)
    .filter((section) => section.startsWith('### '));
  const namesIn = (section: string) => section.slice(4, section.indexOf('\n')).split(', ');

  test('names every analyzer and alias, and no other', () => {
    expect(sections.flatMap(namesIn).sort()).toEqual(Object.keys(bt.analyzers).sort());
  });

  test.each(ANALYZERS)('gives the params and result of %s', (name, Class) => {
    const section = sections.find((each) => namesIn(each)[0] === name)!;
    expect(/^Params: (.*)\.$/m.exec(section)?.[1] ?? '').toBe(paramsOf(Class));
    const { result } = analyze(Class, daily([10, 10, 8, 12]), { script: orders({ 1: 1, 3: -2 }) });
    // PyFolio's parts have their own sections.
    const keys = name === 'PyFolio' ? Object.keys(result) : keysOf(result);
    expect(keys.filter((key) => !section.includes(`\`${key}\``))).toEqual([]);
  });
});

describe('docs/observers.md', () => {
  const table = (heading: string) =>
    new RegExp(`^\\| ${heading} .*\\n.*\\n((?:\\|.*\\n)*)`, 'm')
      .exec(readFileSync('docs/observers.md', 'utf8'))![1]
      .trim()
      .split('\n')
      .map((row) =>
        row
          .split('|')
          .slice(1)
          .map((cell) => cell.trim()),
      );

  test('lists every observer with its params and lines', () => {
    const feeds = () => ['aapl', 'msft'].map((name) => daily([1], { name }));
    const rows = [...new Set(Object.values(bt.observers))].map((Class) => {
      const aliases = Object.keys(bt.observers).filter(
        (name) => bt.observers[name] === Class && name !== Class.name,
      );
      const [{ lines }] = play(feeds(), {}, (cerebro) => cerebro.addobserver(Class as any)).stats;
      return [
        [Class.name, ...aliases.sort()].join(', '),
        paramsOf(Class),
        Object.keys(lines)
          .map((line) => `\`${line}\``)
          .join(', '),
      ];
    });
    expect(table('Observer').map((row) => row.slice(0, 3))).toEqual(rows.sort());
  });

  test("lists WriterFile's params", () => {
    const rows = Object.entries(bt.WriterFile.params).map(([name, value]) => [`\`${name}\``, String(value)]);
    expect(table('Param').map((row) => row.slice(0, 2))).toEqual(rows);
  });
});
