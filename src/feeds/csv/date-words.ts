import { luxon } from '#platform/packages';
import { fold } from './header-names.js';

const MONTHS = 'january february march april may june july august september october november december';
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday';
const LOCALES = 'de de-AT fr es it pt nl sv da nb fi pl cs ro hu tr ru uk el id';
/** Words that join the parts of a date, or end its day or year. */
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'of', 'de', 'del', 'at', 't', 'r', 'г'];

/** What `meaningOf` gives for a word that adds nothing to a date, such as its weekday. */
export const FILLER = 0;

let foreign: [name: string, meaning: number][] | undefined;
const known = new Map<string, number | undefined>();

/** The month from 1 to 12 that a word names or abbreviates in any of twenty languages, or `FILLER`. */
export function meaningOf(word: string): number | undefined {
  if (!known.has(word)) {
    if (known.size > 1000) known.clear();
    known.set(word, lookUp(fold(word)));
  }
  return known.get(word);
}

function lookUp(word: string): number | undefined {
  if (FILLERS.includes(word)) return FILLER;
  const abbreviates = (name: string): boolean => name === word || (word.length > 2 && name.startsWith(word));
  const english = MONTHS.split(' ').findIndex(abbreviates);
  if (english >= 0) return english + 1;
  if (WEEKDAYS.split(' ').some(abbreviates)) return FILLER;
  if (word === 'mrz') return 3;
  const meanings = new Set(
    (foreign ??= foreignNames()).filter(([name]) => abbreviates(name)).map(([, is]) => is),
  );
  if (meanings.size > 1) meanings.delete(FILLER);
  return meanings.size === 1 ? [...meanings][0] : undefined;
}

function foreignNames(): [string, number][] {
  const bare = (name: string): string => fold(name).replace(/[.-].*/, '');
  return LOCALES.split(' ').flatMap((locale) =>
    (['long', 'short'] as const).flatMap((length) => [
      ...[luxon().Info.months(length, { locale }), luxon().Info.monthsFormat(length, { locale })].flatMap(
        (names) => names.map((name, index): [string, number] => [bare(name), index + 1]),
      ),
      ...luxon()
        .Info.weekdays(length, { locale })
        .map((name): [string, number] => [bare(name), FILLER]),
    ]),
  );
}
