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
  if (typeof value === 'number') return ` ${value}`;
  return value === null ? '' : ` ${JSON.stringify(value).replaceAll(',', ' ')}`;
}

const TABLE = /^\| Name +\| What it does.*\n.*\n((?:\|.*\n)*)/m
  .exec(PAGE)![1]
  .trim()
  .split('\n')
  .map((row) => row.split('|').slice(1, -1))
  .map((cells) => cells.map((cell) => cell.trim().replaceAll('\\', '')));
const NAMES = TABLE.map(([name]) => name);

/** Which of a class's names leads its row is the page's choice. */
function rowOf([className, Class]: (typeof ALL)[number]): string[] {
  const name = NAMES.find((each) => byName[each] === Class) ?? className;
  const aliases = Object.keys(byName).filter((alias) => alias !== name && byName[alias] === Class);
  const params = Object.entries(Class.params ?? {}).map(([key, value]) => key + describeDefault(value));
  return [[name], params, linesOf(Class), aliases.sort()].map((cell) => cell.join(', '));
}

test('the table lists every indicator in order, with its params, lines and other names', () => {
  const rows = ALL.filter(([, Class]) => !FORMS.includes(Class)).map(rowOf);
  const written = TABLE.map(([name, , ...rest]) => [name, ...rest]);
  expect(written).toEqual(rows.sort(([a], [b]) => a.localeCompare(b, 'en')));
});

test('the table says what each does, under the name that people use', () => {
  expect(TABLE.filter(([, does]) => does.length < 9)).toEqual([]);
  expect(NAMES).toEqual(expect.arrayContaining([...AVERAGES, 'RSI', 'ATR', 'ADX', 'VWAP']));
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
