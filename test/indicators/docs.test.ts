import { readFileSync } from 'node:fs';
import { ALL, byName, type IndicatorClass, make, play, walk } from './support.js';

const PAGE = readFileSync('docs/indicators.md', 'utf8');
const AVERAGES = /^(.*) each have two more forms/m.exec(PAGE)![1].split(/, | and /);
const FORMS = AVERAGES.flatMap((name) => [byName[`${name}Envelope`], byName[`${name}Oscillator`]]);

function linesOf(Class: IndicatorClass): string[] {
  return Object.keys(play(walk(2), (data) => make(Class, data).lines).values);
}

function describeDefault(value: unknown): string {
  if (typeof value === 'function') return ` ${AVERAGES.find((name) => byName[name] === value)}`;
  return value === null ? '' : ` ${JSON.stringify(value).replaceAll(',', ' ')}`;
}

function rowOf([name, Class]: (typeof ALL)[number]): string[] {
  const aliases = Object.keys(byName).filter((alias) => alias !== name && byName[alias] === Class);
  const params = Object.entries(Class.params ?? {}).map(([key, value]) => key + describeDefault(value));
  return [[name], aliases.sort(), params, linesOf(Class)].map((cell) => cell.join(', '));
}

test('the table lists every indicator with its aliases, params and lines', () => {
  const table = /^\| Name +\| Aliases.*\n.*\n((?:\|.*\n)*)/m.exec(PAGE)![1].trim().split('\n');
  const written = table.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('\\', '')),
  );
  const rows = ALL.filter(([, Class]) => !FORMS.includes(Class)).map(rowOf);
  expect(written).toEqual(rows.sort(([a], [b]) => a.localeCompare(b, 'en')));
});

test.each(AVERAGES)('%s has the forms that the page describes', (name) => {
  const Average = byName[name];
  const [Envelope, Oscillator] = [byName[`${name}Envelope`], byName[`${name}Oscillator`]];
  expect([Envelope.name, Oscillator.name]).toEqual([`${Average.name}Envelope`, `${Average.name}Oscillator`]);
  expect([byName[`${name}Osc`], byName[`${Average.name}Osc`]]).toEqual([Oscillator, Oscillator]);
  expect([Envelope.params, Oscillator.params]).toEqual([{ ...Average.params, perc: 2.5 }, Average.params]);
  expect([linesOf(Envelope), linesOf(Oscillator)]).toEqual([
    [...linesOf(Average), 'top', 'bot'],
    linesOf(Average),
  ]);
});
